#include "sim/grey.h"

#include <string.h>

#define COLUMNS 64

enum remap {
	COLUMNS_REVERSED = 0x01,
	NIBBLES_SWAPPED = 0x02,
	VERTICAL = 0x04,
	COMMONS_SPLIT = 0x40,
};

/* The places of a scroll set-up's arguments. */
enum {
	SETUP_FIRST_ROW = 2,
	SETUP_INTERVAL,
	SETUP_LAST_ROW,
	SETUP_FIRST_COLUMN,
	SETUP_LAST_COLUMN,
	SETUP_SIZE = 8,
};

static int argument_count(const struct sim_dialect *dialect, int opcode)
{
	static const uint8_t with_none[] = { 0x2e, 0x2f, 0x84, 0x85, 0x86, 0xa4, 0xa5,
					     0xa6, 0xa7, 0xae, 0xaf, 0xb2, 0xb9, 0xbb };
	static const uint8_t with_one[] = { 0x81, 0xa0, 0xa1, 0xa2, 0xa8, 0xab, 0xb1,
					    0xb3, 0xb5, 0xb6, 0xbc, 0xbe, 0xd5, 0xfd };

	(void)dialect;
	if (memchr(with_none, opcode, sizeof(with_none)))
		return 0;
	if (memchr(with_one, opcode, sizeof(with_one)))
		return 1;
	if (opcode == GREY_COLUMNS || opcode == GREY_ROWS)
		return 2;
	if (opcode == OP_SCROLL_RIGHT || opcode == OP_SCROLL_LEFT)
		return SETUP_SIZE - 1;
	return opcode == GREY_TABLE ? GREY_TABLE_LEVELS : NO_SUCH_COMMAND;
}

/* Where scrolling has fetched the content of a column from. */
static int scrolled_column(const struct sim_chip *chip, int row, int column)
{
	const uint8_t *setup = chip->registers.scroll;
	int first = setup[SETUP_FIRST_COLUMN] % COLUMNS, last = setup[SETUP_LAST_COLUMN] % COLUMNS;
	int width = last - first + 1, moved;

	if (!chip->registers.scrolling || row < setup[SETUP_FIRST_ROW] ||
	    row > setup[SETUP_LAST_ROW] || column < first || column > last)
		return column;
	moved = (int)(sim_scroll_steps(chip, setup[SETUP_INTERVAL]) % (usec_t)width);
	if (setup[0] == OP_SCROLL_RIGHT)
		moved = width - moved;
	return first + (column - first + moved) % width;
}

/* Scrolling moves the RAM itself. */
static void stop_scrolling(struct sim_chip *chip)
{
	for (int row = 0; row < SIM_MAX_ROWS && chip->registers.scrolling; row++) {
		uint8_t moved[COLUMNS];

		for (int column = 0; column < COLUMNS; column++)
			moved[column] = chip->ram[row][scrolled_column(chip, row, column)];
		memcpy(chip->ram[row], moved, sizeof(moved));
	}
	chip->registers.scrolling = false;
}

static void execute(struct sim_chip *chip, const uint8_t *command, int arguments)
{
	if (arguments == SETUP_SIZE - 1) {
		if (chip->registers.scrolling)
			sim_chip_breach(chip, "a scroll set-up while scrolling");
		memcpy(chip->registers.scroll, command, SETUP_SIZE);
	} else if (command[0] == OP_SCROLL_START) {
		sim_start_scrolling(chip);
	} else if (command[0] == OP_SCROLL_STOP) {
		stop_scrolling(chip);
	} else {
		sim_grey_execute(chip, command, 0xa6);
	}
}

static void write_byte(struct sim_chip *chip, uint8_t byte)
{
	struct sim_registers *registers = &chip->registers;

	if (!sim_grey_takes_data(chip, COLUMNS))
		return;
	sim_chip_store(chip, registers->page, registers->column, byte);
	sim_grey_advance(registers, registers->value[GREY_REMAP] & VERTICAL, COLUMNS);
}

static void reset(struct sim_chip *chip)
{
	sim_grey_reset(chip, COLUMNS);
	chip->registers.value[OP_MULTIPLEX] = SIM_MAX_ROWS - 1;
}

/* The glass has its segments in reverse, and its even rows on one half of the commons. */
static bool locate(const struct sim_chip *chip, int x, int y, struct sim_place *place)
{
	const uint8_t *value = chip->registers.value;
	int common = value[GREY_REMAP] & COMMONS_SPLIT ? y : y / 2 + y % 2 * SIM_MAX_ROWS / 2;
	int pixel = chip->module.column + x;

	if (!(value[GREY_REMAP] & COLUMNS_REVERSED))
		pixel ^= 2 * COLUMNS - 2;
	if (value[GREY_REMAP] & NIBBLES_SWAPPED)
		pixel ^= 1;
	place->row = sim_row_on_common(chip, common, value[OP_MULTIPLEX], value[GREY_OFFSET]);
	sim_grey_place(place, pixel);
	place->byte = scrolled_column(chip, place->row, place->byte);
	return place->row >= 0 && (value[GREY_REGULATOR] & 1);
}

const struct sim_decoder sim_ssd1327 = { argument_count, execute, write_byte, reset, locate };
