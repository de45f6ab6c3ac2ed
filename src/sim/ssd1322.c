#include "sim/grey.h"

#include <string.h>

#define COLUMNS 120
#define COLUMN_PIXELS 4
#define DUAL_COMMONS 0x10 /* in GREY_REMAP's second argument */

enum {
	WRITE_RAM = 0x5c,
	PARTIAL = 0xa8,
	LEAVE_PARTIAL = 0xa9,
	MULTIPLEX = 0xca,
};

enum remap {
	VERTICAL = 0x01,
	COLUMNS_REVERSED = 0x02,
	NIBBLES_SWAPPED = 0x04,
};

static int argument_count(const struct sim_dialect *dialect, int opcode)
{
	static const uint8_t with_none[] = { 0x00, 0x5c, 0x5d, 0xa4, 0xa5, 0xa6,
					     0xa7, 0xa9, 0xae, 0xaf, 0xb9 };
	static const uint8_t with_one[] = { 0xa1, 0xa2, 0xab, 0xb1, 0xb3, 0xb5, 0xb6,
					    0xbb, 0xbe, 0xc1, 0xc7, 0xca, 0xfd };
	static const uint8_t with_two[] = { 0x15, 0x75, 0xa0, 0xa8, 0xb4, 0xd1 };

	(void)dialect;
	if (memchr(with_none, opcode, sizeof(with_none)))
		return 0;
	if (memchr(with_one, opcode, sizeof(with_one)))
		return 1;
	if (memchr(with_two, opcode, sizeof(with_two)))
		return 2;
	return opcode == GREY_TABLE ? GREY_TABLE_LEVELS : NO_SUCH_COMMAND;
}

static void leave_partial(struct sim_registers *registers)
{
	registers->value[PARTIAL] = 0;
	registers->second[PARTIAL] = SIM_MAX_ROWS - 1;
}

static void execute(struct sim_chip *chip, const uint8_t *command, int arguments)
{
	(void)arguments;
	if (command[0] == WRITE_RAM)
		chip->registers.is_writing = true;
	else if (command[0] == LEAVE_PARTIAL)
		leave_partial(&chip->registers);
	else
		sim_grey_execute(chip, command, 0xa4);
}

static void write_byte(struct sim_chip *chip, uint8_t byte)
{
	struct sim_registers *registers = &chip->registers;
	bool is_second = registers->has_half_column;

	if (!registers->is_writing)
		sim_chip_breach(chip, "data with no write command before it");
	if (!registers->is_writing || !sim_grey_takes_data(chip, COLUMNS))
		return;
	sim_chip_store(chip, registers->page, 2 * registers->column + is_second, byte);
	registers->has_half_column = !is_second;
	if (is_second)
		sim_grey_advance(registers, registers->value[GREY_REMAP] & VERTICAL, COLUMNS);
}

static void reset(struct sim_chip *chip)
{
	sim_grey_reset(chip, COLUMNS);
	leave_partial(&chip->registers);
	chip->registers.value[MULTIPLEX] = SIM_MAX_ROWS - 1;
}

static bool locate(const struct sim_chip *chip, int x, int y, struct sim_place *place)
{
	const uint8_t *value = chip->registers.value, *second = chip->registers.second;
	int pixel = chip->module.column + x;

	if (value[GREY_REMAP] & COLUMNS_REVERSED)
		pixel = COLUMNS * COLUMN_PIXELS - 1 - pixel;
	if (!(value[GREY_REMAP] & NIBBLES_SWAPPED))
		pixel ^= COLUMN_PIXELS - 1;
	place->row = sim_row_on_common(chip, y, value[MULTIPLEX], value[GREY_OFFSET]);
	sim_grey_place(place, pixel);
	return place->row >= value[PARTIAL] && place->row <= second[PARTIAL] &&
	       (second[GREY_REMAP] & DUAL_COMMONS) && (value[GREY_REGULATOR] & 1);
}

const struct sim_decoder sim_ssd1322 = { argument_count, execute, write_byte, reset, locate };
