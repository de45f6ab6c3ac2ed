#include "oled-run/chip.h"

#include <string.h>

#define BUS_HZ 400000
#define CLOCKS_A_BYTE 9
/* Waiting after every short message would cost a timer each. */
#define MAX_LEAD (5 * MSEC)
#define MAX_WAIT SEC

#define PAUSE (30 * MSEC)
#define MIN_PICTURE_INTERVAL (10 * MSEC)
#define MOVING_PICTURE_INTERVAL (50 * MSEC)

static void start_panel(struct chip *chip, const struct panel *panel, clock_fn clock)
{
	struct sim_module module = panel_as_sim_module(panel);

	memset(&chip->sim, 0, sizeof(chip->sim));
	sim_chip_init(&chip->sim, &module, clock);
	sim_chip_start_lit(&chip->sim);
	/* A program that sets no contrast is then shown with the real panel's. */
	chip->sim.registers.value[OP_CONTRAST] = UINT8_MAX;
}

void chip_init(struct chip *chip, const struct panel *panel, clock_fn clock)
{
	chip->is_guess = !panel;
	chip->picture_due = NEVER;
	start_panel(chip, panel ? panel : panel_find(PANEL_DEFAULT), clock);
}

void chip_set_panel(struct chip *chip, const struct panel *panel)
{
	chip->is_guess = false;
	/* Starting again would lose what the history had no room for. */
	if (panel == panel_find(PANEL_DEFAULT))
		return;
	start_panel(chip, panel, chip->sim.clock);
	for (size_t i = 0; i < chip->history_size; i++)
		sim_chip_receive(&chip->sim, chip->history[i].is_data, &chip->history[i].byte, 1);
	if (chip->history_size > 0)
		chip_take_picture(chip);
}

void chip_take_picture(struct chip *chip)
{
	free(chip->picture);
	chip->picture = sim_glass_picture(&chip->sim);
	chip->pictured_at = chip->busy_until;
	chip->frame_bytes = 0;
	chip->picture_due = sim_glass_is_moving(&chip->sim)
				    ? chip->sim.clock() + MOVING_PICTURE_INTERVAL
				    : NEVER;
}

/* Programs draw from the top down, or column by column, so going back starts another frame. */
static bool has_gone_back(const struct chip *chip)
{
	const struct sim_registers *at = &chip->sim.registers;

	if (at->page == chip->last_page)
		return at->column <= chip->last_column;
	return at->page < chip->last_page && at->column != chip->last_column + 1;
}

static void end_frame(struct chip *chip)
{
	if (chip->busy_until >= chip->pictured_at + MIN_PICTURE_INTERVAL)
		chip_take_picture(chip);
	chip->frame_bytes = 0;
}

static void take_data(struct chip *chip, uint8_t byte)
{
	const struct sim_module *glass = &chip->sim.module;

	if (chip->frame_bytes > 0 && has_gone_back(chip))
		end_frame(chip);
	chip->last_page = chip->sim.registers.page;
	chip->last_column = chip->sim.registers.column;
	chip->frame_bytes++;
	chip->picture_due = chip->busy_until + PAUSE;
	sim_chip_receive(&chip->sim, true, &byte, 1);
	/* A pointer that wraps after a whole screen shows at once that the frame is complete. */
	if (chip->frame_bytes >= (size_t)(glass->width * glass->height / 8) && has_gone_back(chip))
		end_frame(chip);
}

static void take_byte(struct chip *chip, bool is_data, uint8_t byte)
{
	if (chip->is_guess && chip->history_size < CHIP_HISTORY_SIZE) {
		chip->history[chip->history_size].is_data = is_data;
		chip->history[chip->history_size++].byte = byte;
	}
	if (is_data) {
		take_data(chip, byte);
		return;
	}
	sim_chip_receive(&chip->sim, false, &byte, 1);
	if (chip->picture_due == NEVER)
		chip->picture_due = chip->busy_until + PAUSE;
}

static void occupy_bus(struct chip *chip, size_t count)
{
	usec_t now = chip->sim.clock();
	usec_t duration = (count + 1) * CLOCKS_A_BYTE * SEC / BUS_HZ;

	chip->busy_until = MIN(MAX(chip->busy_until, now) + duration, now + MAX_WAIT);
}

void chip_write(struct chip *chip, const uint8_t *bytes, size_t count)
{
	occupy_bus(chip, count);
	for (size_t at = 0; at + 1 < count;) {
		uint8_t control = bytes[at++];
		/* With that bit, for data too, another control byte follows the next byte. */
		size_t end = control & I2C_CONTROL_ONE_COMMAND ? at + 1 : count;

		while (at < end)
			take_byte(chip, control & I2C_CONTROL_DATA, bytes[at++]);
	}
}

void chip_read(struct chip *chip, uint8_t *bytes, size_t count)
{
	occupy_bus(chip, count);
	memset(bytes, sim_chip_status(&chip->sim), count);
}

bool chip_is_behind(const struct chip *chip)
{
	return chip->busy_until > chip->sim.clock() + MAX_LEAD;
}
