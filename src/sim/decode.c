#include "sim/chip.h"

#include <string.h>

#define NO_SUCH_COMMAND (-1)

static const struct sim_dialect dialects[] = {
	{ "SSD1306", 128, true, true, false, 6, 5, { 5, 64, 128, 256, 3, 4, 25, 2 } },
	{ "SSD1306B", 128, true, true, false, 6, 5, { 5, 64, 128, 256, 3, 4, 25, 2 } },
	{ "SSD1315", 128, true, true, false, 6, 7, { 6, 32, 64, 128, 3, 4, 5, 2 } },
	{ "ST7315", 128, true, true, false, 6, 7, { 6, 32, 64, 128, 3, 4, 5, 2 } },
	{ "SSD1309", 128, true, false, true, 7, 7, { 5, 64, 128, 256, 2, 3, 4, 1 } },
	{ "SH1106", 132, false, false, false, 0, 0, { 0 } },
};

void sim_chip_init(struct sim_chip *chip, const struct sim_module *module, clock_fn clock)
{
	*chip = (struct sim_chip){
		.module = *module, .dialect = dialects, .clock = clock, .noise = 1
	};
	chip->vdd = chip->vcc = true;
	for (size_t i = 0; i < ARRAY_SIZE(dialects); i++) {
		if (strcmp(dialects[i].chip, module->chip) == 0)
			chip->dialect = &dialects[i];
	}
	sim_chip_lose_power(chip);
}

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
		return arguments_if(dialect->solomon, 0);
	case OP_ADDRESSING:
		return arguments_if(dialect->solomon, 1);
	case OP_COLUMN_WINDOW:
	case OP_PAGE_WINDOW:
	case OP_SCROLL_AREA:
		return arguments_if(dialect->solomon, 2);
	case OP_SCROLL_RIGHT:
	case OP_SCROLL_LEFT:
		return arguments_if(dialect->solomon, dialect->sideways_arguments);
	case OP_SCROLL_UP_RIGHT:
	case OP_SCROLL_UP_LEFT:
		return arguments_if(dialect->solomon, dialect->diagonal_arguments);
	case OP_PUMP_VOLTAGE ... OP_PUMP_VOLTAGE + 3:
		return arguments_if(!dialect->solomon, 0);
	case OP_PUMP:
	case OP_FADE:
	case OP_ZOOM:
		return arguments_if(dialect->effects, 1);
	case OP_IREF:
		return arguments_if(dialect->effects || !dialect->solomon, 1);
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

static void set_address(struct sim_chip *chip, const uint8_t *command)
{
	struct sim_registers *registers = &chip->registers;
	int opcode = command[0];

	if (is_page_address(opcode) != in_page_mode(registers)) {
		sim_chip_breach(chip, "an address of the other addressing mode");
	} else if (opcode == OP_COLUMN_WINDOW) {
		registers->column = registers->first_column = command[1] & WINDOW_LAST_COLUMN;
		registers->last_column = command[2] & WINDOW_LAST_COLUMN;
	} else if (opcode == OP_PAGE_WINDOW) {
		registers->page = registers->first_page = command[1] % PAGED_PAGES;
		registers->last_page = command[2] % PAGED_PAGES;
	} else if (opcode < OP_COLUMN_HIGH) {
		registers->column = (registers->column & 0xf0) | opcode;
	} else if (opcode < OP_ADDRESSING) {
		registers->column = (registers->column & 0x0f) | (opcode & 0x0f) << 4;
	} else {
		registers->page = opcode % PAGED_PAGES;
	}
}

/* Scrolling moves the RAM itself, so stopping leaves the picture where it had got to. */
static void stop_scrolling(struct sim_chip *chip)
{
	for (int page = 0; page < PAGED_PAGES && chip->registers.scrolling; page++) {
		uint8_t moved[PAGED_MAX_COLUMNS];

		for (int segment = 0; segment < PAGED_MAX_COLUMNS; segment++)
			moved[segment] = chip->ram[page][sim_scrolled_segment(chip, page, segment)];
		memcpy(chip->ram[page], moved, sizeof(moved));
	}
	chip->registers.scrolling = false;
}

static void start_scrolling(struct sim_chip *chip)
{
	struct sim_registers *registers = &chip->registers;
	int rows = registers->value[OP_MULTIPLEX] % PAGED_ROWS + 1;

	if (!registers->scroll[0])
		sim_chip_breach(chip, "scrolling started with no set-up");
	if (registers->scroll[0] >= OP_SCROLL_UP_RIGHT && registers->scroll_rows > rows)
		sim_chip_breach(chip, "scrolling over more rows than the panel has");
	if (!registers->scrolling)
		registers->scroll_since = chip->clock();
	registers->scrolling = registers->scroll[0];
}

static void set_register(struct sim_chip *chip, int opcode, uint8_t value)
{
	struct sim_registers *registers = &chip->registers;
	bool was_pumping = sim_chip_is_pumping(chip);

	if (opcode == OP_DC_DC && !chip->dialect->solomon && registers->on)
		sim_chip_breach(chip, "the DC-DC converter was switched with the display on");
	if (opcode == OP_FADE && value != registers->value[OP_FADE])
		registers->fade_since = chip->clock();
	registers->value[opcode] = value;
	if (sim_chip_is_pumping(chip) == was_pumping)
		return;
	chip->supply_changed = chip->clock();
	if (!was_pumping && chip->module.external_vcc)
		sim_chip_breach(chip, "the pump was started although VCC is external");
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
	} else if (arguments == 1) {
		set_register(chip, opcode, command[1]);
	} else if (opcode == OP_SCROLL_AREA) {
		registers->scroll_rows = command[1] + command[2];
	} else if (arguments > 0) {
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
	case OP_DISPLAY_ON:
		sim_chip_check_display_on(chip);
		registers->on = true;
		break;
	case OP_DISPLAY_OFF:
		registers->on = false;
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

static void receive_command_byte(struct sim_chip *chip, uint8_t byte)
{
	struct sim_registers *registers = &chip->registers;
	int arguments;

	registers->pending[registers->pending_count++] = byte;
	arguments = argument_count(chip->dialect, registers->pending[0]);
	if (registers->pending_count <= arguments)
		return;
	registers->pending_count = 0;
	if (arguments == NO_SUCH_COMMAND)
		sim_chip_breach(chip, "an opcode that the chip lacks");
	else if (registers->value[OP_LOCK] != LOCK_SHUT || registers->pending[0] == OP_LOCK)
		execute(chip, registers->pending, arguments);
}

/* Returns true when the pointer wraps. */
static bool step(int *pointer, int first, int last, int size)
{
	bool wraps = *pointer == last;

	*pointer = wraps ? first : (*pointer + 1) % size;
	return wraps;
}

static void advance_pointer(struct sim_registers *at)
{
	if (in_page_mode(at)) {
		at->column++;
	} else if (at->value[OP_ADDRESSING] & ADDRESSING_VERTICAL) {
		if (step(&at->page, at->first_page, at->last_page, PAGED_PAGES))
			step(&at->column, at->first_column, at->last_column,
			     WINDOW_LAST_COLUMN + 1);
	} else if (step(&at->column, at->first_column, at->last_column, WINDOW_LAST_COLUMN + 1)) {
		step(&at->page, at->first_page, at->last_page, PAGED_PAGES);
	}
}

static void receive_data_byte(struct sim_chip *chip, uint8_t byte)
{
	struct sim_registers *registers = &chip->registers;
	int segment = registers->column;

	if (registers->pending_count > 0)
		sim_chip_breach(chip, "data inside a command");
	if (in_page_mode(registers) &&
	    (registers->first_column > 0 || registers->last_column < WINDOW_LAST_COLUMN))
		sim_chip_breach(chip, "page mode with a narrow window left set");
	if (registers->scrolling || segment >= chip->dialect->columns) {
		sim_chip_breach(chip, "data while scrolling, or past the last column");
		return;
	}
	if (registers->columns_reversed)
		segment = chip->dialect->columns - 1 - segment;
	chip->ram[registers->page][segment] = byte;
	chip->written[registers->page][segment] = true;
	advance_pointer(registers);
}

void sim_chip_receive(struct sim_chip *chip, bool is_data, const uint8_t *bytes, size_t count)
{
	if (count > 0 && !chip->vdd)
		sim_chip_breach(chip, "bus traffic while VDD is off");
	for (size_t i = 0; i < count && chip->vdd && !chip->in_reset; i++) {
		if (is_data)
			receive_data_byte(chip, bytes[i]);
		else
			receive_command_byte(chip, bytes[i]);
	}
}
