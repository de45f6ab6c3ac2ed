#include "sim/grey.h"

#define HIGHEST_VCOMH 7

void sim_grey_execute(struct sim_chip *chip, const uint8_t *command, int all_off)
{
	struct sim_registers *registers = &chip->registers;
	int opcode = command[0];

	switch (opcode) {
	case GREY_COLUMNS:
		registers->column = registers->first_column = command[1];
		registers->last_column = command[2];
		break;
	case GREY_ROWS:
		registers->page = registers->first_page = command[1];
		registers->last_page = command[2];
		break;
	case GREY_START_LINE:
		registers->start_line = command[1] % SIM_MAX_ROWS;
		break;
	case GREY_REMAP:
		/* The glass is wired so that an upright picture is scanned upwards. */
		registers->rows_reversed = !(command[1] & GREY_SCANS_UP);
		break;
	case GREY_LINEAR_TABLE:
		registers->value[GREY_TABLE] = registers->second[GREY_TABLE] = 0;
		break;
	case OP_SHOW_RAM ... OP_INVERTED:
		registers->all_on = opcode == OP_ALL_ON;
		registers->all_off = opcode == all_off;
		registers->inverted = opcode == OP_INVERTED;
		break;
	default:
		break;
	}
}

void sim_grey_reset(struct sim_chip *chip, int columns)
{
	chip->registers.value[GREY_REGULATOR] = 1;
	chip->registers.rows_reversed = true;
	chip->registers.last_column = columns - 1;
	chip->registers.last_page = SIM_MAX_ROWS - 1;
}

bool sim_grey_takes_data(struct sim_chip *chip, int columns)
{
	const struct sim_registers *registers = &chip->registers;

	if (registers->value[GREY_VCOMH] > HIGHEST_VCOMH)
		sim_chip_breach(chip, "a VCOMH that the chip does not take");
	if (registers->first_column > registers->last_column || registers->last_column >= columns ||
	    registers->first_page > registers->last_page || registers->last_page >= SIM_MAX_ROWS) {
		sim_chip_breach(chip,
				"a window outside the RAM, or one that ends before it starts");
		return false;
	}
	return registers->value[GREY_REGULATOR] & 1;
}

void sim_grey_advance(struct sim_registers *at, bool is_vertical, int columns)
{
	if (is_vertical) {
		if (sim_step(&at->page, at->first_page, at->last_page, SIM_MAX_ROWS))
			sim_step(&at->column, at->first_column, at->last_column, columns);
	} else if (sim_step(&at->column, at->first_column, at->last_column, columns)) {
		sim_step(&at->page, at->first_page, at->last_page, SIM_MAX_ROWS);
	}
}

void sim_grey_place(struct sim_place *place, int pixel)
{
	place->byte = pixel / 2;
	place->bit = pixel % 2 == 0 ? 0x80 : 0x08;
}
