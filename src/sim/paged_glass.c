/* Which bit of a paged chip's RAM a pixel of its glass shows. */
#include "sim/dialect.h"

#define ARGUMENTS_WITH_COLUMNS 7
#define NOT_DRIVEN (-1)

/* The places of a scroll set-up's arguments. */
enum {
	SETUP_SIDEWAYS = 1,
	SETUP_FIRST_PAGE,
	SETUP_INTERVAL,
	SETUP_LAST_PAGE,
	SETUP_ROWS_A_STEP,
};

int sim_scrolled_segment(const struct sim_chip *chip, int page, int segment)
{
	const uint8_t *setup = chip->registers.scroll;
	bool diagonal = setup[0] >= OP_SCROLL_UP_RIGHT;
	bool right = setup[0] == OP_SCROLL_RIGHT || setup[0] == OP_SCROLL_UP_RIGHT;
	int arguments =
		diagonal ? chip->dialect->diagonal_arguments : chip->dialect->sideways_arguments;
	int last_column = chip->dialect->row_bytes - 1;
	int column = last_column - segment, first = 0, last = last_column;
	int width, moved;

	if (!chip->registers.scrolling || page < setup[SETUP_FIRST_PAGE] % PAGED_PAGES ||
	    page > setup[SETUP_LAST_PAGE] % PAGED_PAGES)
		return segment;
	if (chip->dialect->diagonal_arguments == ARGUMENTS_WITH_COLUMNS) {
		if (diagonal && !(setup[SETUP_SIDEWAYS] & 1))
			return segment;
		first = setup[arguments - 1] % (last_column + 1);
		last = setup[arguments] % (last_column + 1);
	}
	if (column < first || column > last)
		return segment;
	width = last - first + 1;
	moved = (int)(sim_scroll_steps(chip, chip->registers.scroll[SETUP_INTERVAL]) %
		      (usec_t)width);
	column = first + (column - first + (right ? width - moved : moved)) % width;
	return last_column - column;
}

static int scrolled_row(const struct sim_chip *chip, int row)
{
	const struct sim_registers *registers = &chip->registers;
	usec_t moved;

	if (!registers->scrolling || registers->scroll[0] < OP_SCROLL_UP_RIGHT ||
	    row >= registers->scroll_rows)
		return row;
	moved = sim_scroll_steps(chip, chip->registers.scroll[SETUP_INTERVAL]) *
		(registers->scroll[SETUP_ROWS_A_STEP] % PAGED_ROWS);
	return (int)(((usec_t)row + moved) % (usec_t)registers->scroll_rows);
}

/* The chip's pad for a scan line, and back, in the layout that com_pins selects. */
static int pad_of_line(int line, int com_pins)
{
	int pad = com_pins & COM_PINS_ALTERNATE ? line / 2 + line % 2 * 32 : line;

	return com_pins & COM_PINS_SWAPPED ? pad ^ 32 : pad;
}

static int line_of_pad(int pad, int com_pins)
{
	if (com_pins & COM_PINS_SWAPPED)
		pad ^= 32;
	return com_pins & COM_PINS_ALTERNATE ? pad % 32 * 2 + pad / 32 : pad;
}

static int ram_row(const struct sim_chip *chip, int y)
{
	const struct sim_registers *registers = &chip->registers;
	int rows = registers->value[OP_MULTIPLEX] % PAGED_ROWS + 1;
	int pad = pad_of_line(chip->module.height - 1 - y, chip->module.com_pins);
	int line = line_of_pad(pad, registers->value[OP_COM_PINS]);
	int row = registers->rows_reversed ? rows - 1 - line : line;

	row = (row + 2 * PAGED_ROWS + registers->value[OP_ROW_OFFSET] - chip->module.row_offset) %
	      PAGED_ROWS;
	if (row >= rows)
		return NOT_DRIVEN;
	if (registers->value[OP_ZOOM] & 1)
		row /= 2;
	return (scrolled_row(chip, row) + registers->start_line) % PAGED_ROWS;
}

bool sim_paged_locate(const struct sim_chip *chip, int x, int y, struct sim_place *place)
{
	int segment = chip->dialect->row_bytes - 1 - chip->module.column - x;
	int row = ram_row(chip, y);

	if (row == NOT_DRIVEN)
		return false;
	*place = (struct sim_place){ row / 8, sim_scrolled_segment(chip, row / 8, segment),
				     1 << row % 8 };
	return true;
}
