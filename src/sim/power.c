#include "sim/chip.h"

#include <string.h>

#define SUPPLY_SETTLES (100 * MSEC)
#define LOGIC_SETTLES (20 * MSEC)
#define PUMP_ENABLE_BIT 0x04
#define DC_DC_ENABLE_BIT 0x01

void sim_chip_breach(struct sim_chip *chip, const char *rule)
{
	if (!chip->disturbed && chip->breaches++ == 0)
		chip->first_breach = rule;
}

static void require(struct sim_chip *chip, bool holds, const char *rule)
{
	if (!holds)
		sim_chip_breach(chip, rule);
}

void sim_chip_reset(struct sim_chip *chip)
{
	chip->registers = (struct sim_registers){
		.value[OP_ADDRESSING] = ADDRESSING_PAGE,
		.value[OP_CONTRAST] = 0x7f,
		.value[OP_MULTIPLEX] = PAGED_ROWS - 1,
		.value[OP_COM_PINS] = 0x12,
		.value[OP_PUMP] = PUMP_OFF,
		.value[OP_DC_DC] = chip->dialect->solomon ? IREF_EXTERNAL : DC_DC_ON,
		.value[OP_PUMP_VOLTAGE] = PUMP_VOLTAGE_DEFAULT,
		.value[OP_LOCK] = LOCK_OPEN,
		.last_column = WINDOW_LAST_COLUMN,
		.last_page = PAGED_PAGES - 1,
		.scroll_rows = PAGED_ROWS,
	};
}

void sim_chip_lose_power(struct sim_chip *chip)
{
	for (int page = 0; page < PAGED_PAGES; page++) {
		for (int segment = 0; segment < PAGED_MAX_COLUMNS; segment++) {
			chip->noise = chip->noise * 1664525 + 1013904223;
			chip->ram[page][segment] = (uint8_t)(chip->noise >> 24);
		}
	}
	memset(chip->written, 0, sizeof(chip->written));
	sim_chip_reset(chip);
}

bool sim_chip_is_pumping(const struct sim_chip *chip)
{
	if (chip->dialect->solomon)
		return chip->registers.value[OP_PUMP] & PUMP_ENABLE_BIT;
	return chip->registers.value[OP_DC_DC] & DC_DC_ENABLE_BIT;
}

static bool supply_has_settled(const struct sim_chip *chip)
{
	return chip->clock() >= chip->supply_changed + SUPPLY_SETTLES;
}

void sim_chip_check_display_on(struct sim_chip *chip)
{
	bool supplied = chip->vcc && (chip->module.external_vcc || sim_chip_is_pumping(chip));

	if (chip->registers.on)
		return;
	require(chip, supplied && supply_has_settled(chip),
		"display on within 100 ms of VCC and the pump");
	require(chip, sim_glass_is_written(chip), "display on before the picture was written");
}

static void switch_vcc(struct sim_chip *chip, bool on)
{
	if (on) {
		require(chip, chip->vdd, "VCC on before VDD");
		require(chip, sim_glass_is_written(chip), "VCC on before the picture was written");
	} else {
		require(chip, !chip->registers.on, "VCC cut with the display on");
		require(chip, supply_has_settled(chip), "VCC cut within 100 ms of the pump");
	}
	chip->vcc = on;
	chip->supply_changed = chip->clock();
}

static void switch_vdd(struct sim_chip *chip, bool on)
{
	if (!on) {
		require(chip, !chip->registers.on && !(chip->has_vcc_switch && chip->vcc),
			"VDD cut before the display and VCC");
		require(chip, supply_has_settled(chip), "VDD cut within 100 ms of VCC");
		sim_chip_lose_power(chip);
	}
	chip->vdd = on;
	chip->vdd_changed = chip->clock();
}

void sim_chip_set_pin(struct sim_chip *chip, enum pin pin, bool level)
{
	if (pin == PIN_VCC && level != chip->vcc)
		switch_vcc(chip, level);
	if (pin == PIN_VDD && level != chip->vdd)
		switch_vdd(chip, level);
	if (pin >= PIN_FIRST_SIGNAL && level)
		require(chip, chip->vdd && chip->clock() >= chip->vdd_changed + LOGIC_SETTLES,
			"a signal high before VDD had settled");
	if (pin != PIN_RESET)
		return;
	chip->in_reset = !level;
	if (chip->in_reset)
		sim_chip_reset(chip);
}
