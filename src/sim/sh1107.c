/* The SH1107. Its columns are the commons, so the RAM is kept by column and page. */
#include "sim/dialect.h"

#define PAGES 16
#define QUIET_AFTER_ON (100 * MSEC)

enum {
	COLUMN_HIGH_LAST = 0x17,
	COUNT_COLUMNS = 0x20,
	COUNT_PAGES = 0x21,
	SCAN_LAST = 0xcf,
	START_LINE = 0xdc,
};

static int argument_count(const struct sim_dialect *dialect, int opcode)
{
	(void)dialect;
	switch (opcode) {
	case OP_COLUMN_LOW ... COLUMN_HIGH_LAST:
	case COUNT_COLUMNS ... COUNT_PAGES:
	case OP_COLUMNS_FORWARD ... OP_COLUMNS_REVERSED:
	case OP_SHOW_RAM ... OP_INVERTED:
	case OP_DISPLAY_OFF ... SCAN_LAST:
	case OP_NO_OP:
		return 0;
	case OP_CONTRAST:
	case OP_MULTIPLEX:
	case OP_DC_DC:
	case OP_ROW_OFFSET:
	case OP_CLOCK:
	case OP_PRECHARGE:
	case OP_VCOMH:
	case START_LINE:
		return 1;
	default:
		return NO_SUCH_COMMAND;
	}
}

static void execute(struct sim_chip *chip, const uint8_t *command, int arguments)
{
	struct sim_registers *registers = &chip->registers;
	int opcode = command[0];

	(void)arguments;
	switch (opcode) {
	case OP_COLUMN_LOW ... OP_COLUMN_HIGH - 1:
		registers->column = (registers->column & 0x70) | opcode;
		registers->has_new_column = true;
		break;
	case OP_COLUMN_HIGH ... COLUMN_HIGH_LAST:
		registers->column = (registers->column & 0x0f) | (opcode & 7) << 4;
		registers->high_nibble = registers->column >> 4;
		break;
	case OP_PAGE ... OP_PAGE + PAGES - 1:
		registers->page = opcode - OP_PAGE;
		break;
	case COUNT_COLUMNS ... COUNT_PAGES:
		registers->value[COUNT_PAGES] = opcode == COUNT_PAGES;
		break;
	case OP_COLUMNS_FORWARD ... OP_COLUMNS_REVERSED:
		registers->columns_reversed = opcode == OP_COLUMNS_REVERSED;
		break;
	case OP_ROWS_FORWARD ... SCAN_LAST:
		registers->rows_reversed = opcode >= OP_ROWS_REVERSED;
		break;
	case OP_SHOW_RAM ... OP_ALL_ON:
		registers->all_on = opcode == OP_ALL_ON;
		break;
	case OP_NORMAL ... OP_INVERTED:
		registers->inverted = opcode == OP_INVERTED;
		break;
	case START_LINE:
		registers->start_line = command[1] % SIM_MAX_ROWS;
		break;
	default:
		break;
	}
}

static void write_byte(struct sim_chip *chip, uint8_t byte)
{
	struct sim_registers *registers = &chip->registers;

	if (registers->on && chip->clock() < chip->switched_on + QUIET_AFTER_ON)
		sim_chip_breach(chip, "data within 100 ms of display on");
	if (registers->column >= SIM_MAX_ROWS || registers->page >= PAGES) {
		sim_chip_breach(chip, "data past the last column or page");
		return;
	}
	sim_check_column_nibbles(chip);
	sim_chip_store(chip, registers->column, registers->page, byte);
	if (registers->value[COUNT_PAGES])
		registers->page++;
	else
		registers->column++;
}

static void reset(struct sim_chip *chip)
{
	chip->registers.value[OP_CONTRAST] = 0x80;
	chip->registers.value[OP_MULTIPLEX] = SIM_MAX_ROWS - 1;
}

static bool locate(const struct sim_chip *chip, int x, int y, struct sim_place *place)
{
	const struct sim_module *module = &chip->module;
	const uint8_t *value = chip->registers.value;
	int common = module->commons_are_columns ? x : y;
	int segment = module->column + (module->commons_are_columns ? y : x);

	if (module->is_bottom_up)
		common = module->height - 1 - y;
	if (chip->registers.columns_reversed)
		segment = 8 * PAGES - 1 - segment;
	place->row = sim_row_on_common(chip, common, value[OP_MULTIPLEX], value[OP_ROW_OFFSET]);
	place->byte = segment / 8;
	place->bit = 1 << segment % 8;
	return place->row >= 0;
}

const struct sim_decoder sim_sh1107 = { argument_count, execute, write_byte, reset, locate };
