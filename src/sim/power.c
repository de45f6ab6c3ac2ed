/* The supplies, the reset, and the rules for their order. */
#include "sim/dialect.h"

#include <string.h>

#define SUPPLY_SETTLES (100 * MSEC)
#define LOGIC_SETTLES (20 * MSEC)
#define SLOW_LOGIC_SETTLES (300 * MSEC)
#define PUMP_ENABLE_BIT 0x04
#define CONVERTER_ENABLE_BIT 0x01 /* of the DC-DC command, and of an SSD1327's GPIO pin */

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
	chip->registers = (struct sim_registers){ .value[OP_LOCK] = LOCK_OPEN };
	if (chip->dialect->pump)
		chip->registers.value[chip->dialect->pump] =
			chip->dialect->pump == OP_DC_DC ? DC_DC_ON : 0;
	chip->dialect->decoder->reset(chip);
}

void sim_chip_lose_power(struct sim_chip *chip)
{
	for (int row = 0; row < chip->dialect->rows; row++) {
		for (int byte = 0; byte < chip->dialect->row_bytes; byte++) {
			chip->noise = chip->noise * 1664525 + 1013904223;
			chip->ram[row][byte] = (uint8_t)(chip->noise >> 24);
			chip->written[row][byte] = false;
		}
	}
	sim_chip_reset(chip);
}

static uint8_t enable_bit(int opcode)
{
	return opcode == OP_PUMP ? PUMP_ENABLE_BIT : CONVERTER_ENABLE_BIT;
}

static bool is_pumping(const struct sim_chip *chip)
{
	int opcode = chip->dialect->pump;

	return opcode != 0 && (chip->registers.value[opcode] & enable_bit(opcode));
}

void sim_chip_start_lit(struct sim_chip *chip)
{
	int opcode = chip->dialect->pump;

	memset(chip->ram, 0, sizeof(chip->ram));
	if (opcode != 0)
		chip->registers.value[opcode] |= enable_bit(opcode);
	chip->registers.on = true;
}

bool sim_chip_is_supplied(const struct sim_chip *chip)
{
	return chip->vdd && chip->vcc && (chip->module.external_vcc || is_pumping(chip));
}

void sim_chip_switch_pump(struct sim_chip *chip, uint8_t argument)
{
	bool was_pumping = is_pumping(chip);

	if (chip->dialect->pump == OP_DC_DC && chip->registers.on)
		sim_chip_breach(chip, "the DC-DC converter was switched with the display on");
	chip->registers.value[chip->dialect->pump] = argument;
	if (is_pumping(chip) == was_pumping)
		return;
	/* On a module with no converter the pin leads nowhere. */
	if (chip->dialect->pump == SIM_GPIO_PIN && chip->module.external_vcc)
		return;
	chip->supply_changed = chip->clock();
	if (!was_pumping && chip->module.external_vcc)
		sim_chip_breach(chip, "the pump was started although VCC is external");
}

void sim_chip_check_listening(struct sim_chip *chip)
{
	require(chip, chip->vdd, "bus traffic while VDD is off");
	if (chip->dialect->is_slow)
		require(chip, chip->clock() >= chip->vdd_changed + SLOW_LOGIC_SETTLES,
			"bus traffic within 300 ms of VDD");
}

static bool supply_has_settled(const struct sim_chip *chip)
{
	return chip->clock() >= chip->supply_changed + SUPPLY_SETTLES;
}

void sim_chip_switch_display(struct sim_chip *chip, bool on)
{
	if (on && !chip->registers.on) {
		require(chip, sim_chip_is_supplied(chip) && supply_has_settled(chip),
			"display on within 100 ms of VCC and the pump");
		require(chip, sim_glass_is_written(chip),
			"display on before the picture was written");
		chip->switched_on = chip->clock();
	}
	chip->registers.on = on;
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
