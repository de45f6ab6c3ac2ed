#include "sim/chip.h"

#define FRAME_TIME (10 * MSEC) /* about what these oscillators give */
#define FADE_LEVELS ((usec_t)16)
#define NOT_DRIVEN (-1)

/* The places of a scroll set-up's arguments. */
enum {
	SETUP_SIDEWAYS = 1,
	SETUP_FIRST_PAGE,
	SETUP_INTERVAL,
	SETUP_LAST_PAGE,
	SETUP_ROWS_A_STEP,
};

static usec_t scroll_steps(const struct sim_chip *chip)
{
	const struct sim_registers *registers = &chip->registers;
	usec_t frames = chip->dialect->scroll_frames[registers->scroll[SETUP_INTERVAL] % 8];

	return (chip->clock() - registers->scroll_since) / (frames * FRAME_TIME);
}

int sim_scrolled_segment(const struct sim_chip *chip, int page, int segment)
{
	const uint8_t *setup = chip->registers.scroll;
	bool diagonal = setup[0] >= OP_SCROLL_UP_RIGHT;
	bool right = setup[0] == OP_SCROLL_RIGHT || setup[0] == OP_SCROLL_UP_RIGHT;
	int arguments =
		diagonal ? chip->dialect->diagonal_arguments : chip->dialect->sideways_arguments;
	int column = WINDOW_LAST_COLUMN - segment, first = 0, last = WINDOW_LAST_COLUMN;
	int width, moved;

	if (!chip->registers.scrolling || page < setup[SETUP_FIRST_PAGE] % PAGED_PAGES ||
	    page > setup[SETUP_LAST_PAGE] % PAGED_PAGES)
		return segment;
	if (chip->dialect->diagonal_arguments == LONGEST_ARGUMENTS) {
		if (diagonal && !(setup[SETUP_SIDEWAYS] & 1))
			return segment;
		first = setup[arguments - 1] & WINDOW_LAST_COLUMN;
		last = setup[arguments] & WINDOW_LAST_COLUMN;
	}
	if (column < first || column > last)
		return segment;
	width = last - first + 1;
	moved = (int)(scroll_steps(chip) % (usec_t)width);
	column = first + (column - first + (right ? width - moved : moved)) % width;
	return WINDOW_LAST_COLUMN - column;
}

static int scrolled_row(const struct sim_chip *chip, int row)
{
	const struct sim_registers *registers = &chip->registers;
	usec_t moved;

	if (!registers->scrolling || registers->scroll[0] < OP_SCROLL_UP_RIGHT ||
	    row >= registers->scroll_rows)
		return row;
	moved = scroll_steps(chip) * (registers->scroll[SETUP_ROWS_A_STEP] % PAGED_ROWS);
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

static int segment_at(const struct sim_chip *chip, int x)
{
	return chip->dialect->columns - 1 - chip->module.column - x;
}

/* The glass has one bit, so it shows the dimmer half of a fade as dark. */
static bool is_faded(const struct sim_chip *chip)
{
	int fade = chip->registers.value[OP_FADE];
	usec_t step_time = (usec_t)((fade & 0x0f) + 1) * FADE_FRAMES_UNIT * FRAME_TIME;
	usec_t steps;

	if (!(fade & FADE_OUT))
		return false;
	steps = (chip->clock() - chip->registers.fade_since) / step_time + FADE_LEVELS / 2;
	if ((fade & FADE_BLINK) == FADE_BLINK)
		steps %= 2 * FADE_LEVELS;
	return steps >= FADE_LEVELS;
}

static bool is_lit(const struct sim_chip *chip)
{
	bool supplied =
		chip->vdd && chip->vcc && (chip->module.external_vcc || sim_chip_is_pumping(chip));

	return supplied && chip->registers.on && !is_faded(chip);
}

bool sim_glass_pixel(const struct sim_chip *chip, int x, int y)
{
	int row = ram_row(chip, y);
	int segment;

	if (row == NOT_DRIVEN || !is_lit(chip))
		return false;
	if (chip->registers.all_on)
		return true;
	segment = sim_scrolled_segment(chip, row / 8, segment_at(chip, x));
	return (chip->ram[row / 8][segment] >> row % 8 & 1) != chip->registers.inverted;
}

bool sim_glass_is_written(const struct sim_chip *chip)
{
	for (int y = 0; y < chip->module.height; y++) {
		int row = ram_row(chip, y);

		for (int x = 0; row != NOT_DRIVEN && x < chip->module.width; x++) {
			if (!chip->written[row / 8][segment_at(chip, x)])
				return false;
		}
	}
	return true;
}
