/* The commands of the SSD1306 and its kin. The RAM is kept by page and segment. */
#include "sim/dialect.h"

#include <string.h>

static bool is_page_address(int opcode)
{
	return opcode < OP_ADDRESSING || (opcode & ~7) == OP_PAGE;
}

static bool is_start_line(int opcode)
{
	return (opcode & ~(PAGED_ROWS - 1)) == OP_START_LINE;
}

static int arguments_if(bool present, int count)
{
	return present ? count : NO_SUCH_COMMAND;
}

static int argument_count(const struct sim_dialect *dialect, int opcode)
{
	switch (opcode) {
	case OP_COLUMNS_FORWARD:
	case OP_COLUMNS_REVERSED:
	case OP_SHOW_RAM:
	case OP_ALL_ON:
	case OP_NORMAL:
	case OP_INVERTED:
	case OP_DISPLAY_OFF:
	case OP_DISPLAY_ON:
	case OP_ROWS_FORWARD:
	case OP_ROWS_REVERSED:
	case OP_NO_OP:
		return 0;
	case OP_CONTRAST:
	case OP_MULTIPLEX:
	case OP_ROW_OFFSET:
	case OP_CLOCK:
	case OP_PRECHARGE:
	case OP_COM_PINS:
	case OP_VCOMH:
		return 1;
	case OP_SCROLL_STOP:
	case OP_SCROLL_START:
		return arguments_if(dialect->windows, 0);
	case OP_ADDRESSING:
		return arguments_if(dialect->windows, 1);
	case OP_COLUMN_WINDOW:
	case OP_PAGE_WINDOW:
	case OP_SCROLL_AREA:
		return arguments_if(dialect->windows, 2);
	case OP_SCROLL_RIGHT:
	case OP_SCROLL_LEFT:
		return arguments_if(dialect->windows, dialect->sideways_arguments);
	case OP_SCROLL_UP_RIGHT:
	case OP_SCROLL_UP_LEFT:
		return arguments_if(dialect->windows, dialect->diagonal_arguments);
	case OP_PUMP_VOLTAGE ... OP_PUMP_VOLTAGE + 3:
		return arguments_if(!dialect->windows, 0);
	case OP_PUMP:
	case OP_FADE:
	case OP_ZOOM:
		return arguments_if(dialect->effects, 1);
	case OP_IREF:
		return arguments_if(
			dialect->effects || dialect->area_colours || dialect->pump == OP_DC_DC, 1);
	case OP_AREA_COLOUR:
		return arguments_if(dialect->area_colours, 1);
	case OP_PULSE_WIDTHS:
		return arguments_if(dialect->area_colours, 4);
	case OP_LOCK:
		return arguments_if(dialect->lock, 1);
	default:
		return arguments_if(is_page_address(opcode) || is_start_line(opcode), 0);
	}
}

static bool in_page_mode(const struct sim_registers *registers)
{
	return (registers->value[OP_ADDRESSING] & 3) == ADDRESSING_PAGE;
}

/* Most real chips obey an address of the other mode, and many programs rely on that. */
static void set_address(struct sim_chip *chip, const uint8_t *command)
{
	struct sim_registers *registers = &chip->registers;
	int opcode = command[0];

	if (is_page_address(opcode) != in_page_mode(registers))
		sim_chip_breach(chip, "an address of the other addressing mode");
	if (opcode == OP_COLUMN_WINDOW) {
		registers->column = registers->first_column = command[1] % chip->dialect->row_bytes;
		registers->last_column = command[2] % chip->dialect->row_bytes;
	} else if (opcode == OP_PAGE_WINDOW) {
		registers->page = registers->first_page = command[1] % PAGED_PAGES;
		registers->last_page = command[2] % PAGED_PAGES;
	} else if (opcode < OP_COLUMN_HIGH) {
		registers->column = (registers->column & 0xf0) | opcode;
		registers->has_new_column = true;
	} else if (opcode < OP_ADDRESSING) {
		registers->column = (registers->column & 0x0f) | (opcode & 0x0f) << 4;
		registers->high_nibble = registers->column >> 4;
	} else {
		registers->page = opcode % PAGED_PAGES;
	}
}

/* Scrolling moves the RAM itself, so stopping leaves the picture where it had got to. */
static void stop_scrolling(struct sim_chip *chip)
{
	for (int page = 0; page < PAGED_PAGES && chip->registers.scrolling; page++) {
		uint8_t moved[PAGED_MAX_COLUMNS] = { 0 };

		for (int segment = 0; segment < chip->dialect->row_bytes; segment++)
			moved[segment] = chip->ram[page][sim_scrolled_segment(chip, page, segment)];
		memcpy(chip->ram[page], moved, sizeof(moved));
	}
	chip->registers.scrolling = false;
}

static void start_scrolling(struct sim_chip *chip)
{
	struct sim_registers *registers = &chip->registers;
	int rows = registers->value[OP_MULTIPLEX] % PAGED_ROWS + 1;

	if (registers->scroll[0] >= OP_SCROLL_UP_RIGHT && registers->scroll_rows > rows)
		sim_chip_breach(chip, "scrolling over more rows than the panel has");
	sim_start_scrolling(chip);
}

static void execute(struct sim_chip *chip, const uint8_t *command, int arguments)
{
	struct sim_registers *registers = &chip->registers;
	int opcode = command[0];

	if (is_page_address(opcode) || opcode == OP_COLUMN_WINDOW || opcode == OP_PAGE_WINDOW) {
		set_address(chip, command);
	} else if (is_start_line(opcode)) {
		registers->start_line = opcode % PAGED_ROWS;
		if (registers->on && registers->start_line >= registers->scroll_rows)
			sim_chip_breach(chip, "a start line outside the scroll area");
	} else if ((opcode & ~3) == OP_PUMP_VOLTAGE) {
		registers->value[OP_PUMP_VOLTAGE] = opcode & 3;
	} else if (opcode == OP_SCROLL_AREA) {
		registers->scroll_rows = command[1] + command[2];
	} else if (arguments > 0 && opcode >= OP_SCROLL_RIGHT && opcode <= OP_SCROLL_UP_LEFT) {
		if (registers->scrolling)
			sim_chip_breach(chip, "a scroll set-up while scrolling");
		memcpy(registers->scroll, command, sizeof(registers->scroll));
	}

	switch (opcode) {
	case OP_COLUMNS_FORWARD:
	case OP_COLUMNS_REVERSED:
		registers->columns_reversed = opcode == OP_COLUMNS_REVERSED;
		break;
	case OP_ROWS_FORWARD:
	case OP_ROWS_REVERSED:
		registers->rows_reversed = opcode == OP_ROWS_REVERSED;
		break;
	case OP_SHOW_RAM:
	case OP_ALL_ON:
		registers->all_on = opcode == OP_ALL_ON;
		break;
	case OP_NORMAL:
	case OP_INVERTED:
		registers->inverted = opcode == OP_INVERTED;
		break;
	case OP_SCROLL_START:
		start_scrolling(chip);
		break;
	case OP_SCROLL_STOP:
		stop_scrolling(chip);
		break;
	default:
		break;
	}
}

static void advance_pointer(struct sim_registers *at, int columns)
{
	if (in_page_mode(at)) {
		at->column++;
	} else if (at->value[OP_ADDRESSING] & ADDRESSING_VERTICAL) {
		if (sim_step(&at->page, at->first_page, at->last_page, PAGED_PAGES))
			sim_step(&at->column, at->first_column, at->last_column, columns);
	} else if (sim_step(&at->column, at->first_column, at->last_column, columns)) {
		sim_step(&at->page, at->first_page, at->last_page, PAGED_PAGES);
	}
}

static void write_byte(struct sim_chip *chip, uint8_t byte)
{
	struct sim_registers *registers = &chip->registers;
	int columns = chip->dialect->row_bytes, segment = registers->column;

	if (in_page_mode(registers) &&
	    (registers->first_column > 0 || registers->last_column < columns - 1))
		sim_chip_breach(chip, "page mode with a narrow window left set");
	if (segment >= columns) {
		sim_chip_breach(chip, "data past the last column");
		/* The SSD1306's datasheet has the pointer start again, and the SH1106's has not. */
		if (!chip->dialect->windows)
			return;
		segment = registers->column = registers->first_column;
	}
	sim_check_column_nibbles(chip);
	if (registers->columns_reversed)
		segment = columns - 1 - segment;
	sim_chip_store(chip, registers->page, segment, byte);
	advance_pointer(registers, columns);
}

static void reset(struct sim_chip *chip)
{
	struct sim_registers *registers = &chip->registers;

	registers->value[OP_ADDRESSING] = ADDRESSING_PAGE;
	registers->value[OP_CONTRAST] = 0x7f;
	registers->value[OP_MULTIPLEX] = PAGED_ROWS - 1;
	registers->value[OP_COM_PINS] = 0x12;
	registers->value[OP_PUMP_VOLTAGE] = PUMP_VOLTAGE_DEFAULT;
	registers->last_column = chip->dialect->row_bytes - 1;
	registers->last_page = PAGED_PAGES - 1;
	registers->scroll_rows = PAGED_ROWS;
}

const struct sim_decoder sim_paged = { argument_count, execute, write_byte, reset,
				       sim_paged_locate };
