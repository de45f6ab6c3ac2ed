/* Cuts the bytes that a chip receives into commands and data, for its decoder. */
#include "sim/dialect.h"

#include <string.h>

#define STATUS_DISPLAY_OFF 0x40
#define LOCK_BIT 0x04

#define SOLOMON &sim_paged, 8, 128, 0x06, .windows = true
#define LIKE_SSD1306                                                        \
	SOLOMON, .pump = OP_PUMP, .effects = true, .sideways_arguments = 6, \
		.diagonal_arguments = 5, .scroll_frames = { 5, 64, 128, 256, 3, 4, 25, 2 }
#define LIKE_SSD1315                                                        \
	SOLOMON, .pump = OP_PUMP, .effects = true, .sideways_arguments = 6, \
		.diagonal_arguments = 7, .scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 }

/* clang-format off */
static const struct sim_dialect dialects[] = {
	{ "SSD1306", LIKE_SSD1306 },
	{ "SSD1306B", LIKE_SSD1306 },
	{ "SSD1315", LIKE_SSD1315 },
	{ "ST7315", LIKE_SSD1315 },
	{ "SSD1309", SOLOMON, .lock = true, .sideways_arguments = 7, .diagonal_arguments = 7,
	  .scroll_frames = { 5, 64, 128, 256, 2, 3, 4, 1 } },
	{ "SSD1305", &sim_paged, 8, 132, 0x00, .windows = true, .area_colours = true,
	  .sideways_arguments = 4, .diagonal_arguments = 5,
	  .scroll_frames = { 6, 32, 64, 128, 3, 4, 2 } },
	{ "SH1106", &sim_paged, 8, 132, 0x08, .pump = OP_DC_DC },
	{ "SH1107", &sim_sh1107, 128, 16, 0x07, .pump = OP_DC_DC },
	{ "SSD1327", &sim_ssd1327, 128, 64, 0x00, .is_slow = true, .lock = true, .pump = SIM_GPIO_PIN,
	  .scroll_frames = { 6, 32, 64, 256, 3, 4, 5, 2 } },
	{ "SSD1322", &sim_ssd1322, 128, 240, 0x00, .is_slow = true, .lock = true, .filler = 0xa9 },
};
/* clang-format on */

void sim_chip_init(struct sim_chip *chip, const struct sim_module *module, clock_fn clock)
{
	chip->module = *module;
	chip->dialect = dialects;
	chip->clock = clock;
	chip->noise = 1;
	chip->vdd = chip->vcc = true;
	for (size_t i = 0; i < ARRAY_SIZE(dialects); i++) {
		if (strcmp(dialects[i].chip, module->chip) == 0)
			chip->dialect = &dialects[i];
	}
	sim_chip_lose_power(chip);
}

uint8_t sim_chip_status(const struct sim_chip *chip)
{
	return (chip->registers.on ? 0 : STATUS_DISPLAY_OFF) | chip->dialect->status;
}

bool sim_chip_is_locked(const struct sim_chip *chip)
{
	return chip->registers.value[OP_LOCK] & LOCK_BIT;
}

void sim_chip_store(struct sim_chip *chip, int row, int byte, uint8_t value)
{
	chip->ram[row][byte] = value;
	chip->written[row][byte] = true;
}

void sim_check_column_nibbles(struct sim_chip *chip)
{
	struct sim_registers *registers = &chip->registers;

	if (registers->has_new_column && registers->high_nibble != registers->column >> 4)
		sim_chip_breach(chip, "an address that leaves out a nibble which chips differ on");
	registers->has_new_column = false;
}

bool sim_step(int *pointer, int first, int last, int size)
{
	bool wraps = *pointer == last;

	*pointer = wraps ? first : (*pointer + 1) % size;
	return wraps;
}

void sim_start_scrolling(struct sim_chip *chip)
{
	struct sim_registers *registers = &chip->registers;

	if (!registers->scroll[0])
		sim_chip_breach(chip, "scrolling started with no set-up");
	if (!registers->scrolling)
		registers->scroll_since = chip->clock();
	registers->scrolling = registers->scroll[0];
}

static void execute(struct sim_chip *chip, const uint8_t *command, int arguments)
{
	struct sim_registers *registers = &chip->registers;
	int opcode = command[0];

	if (opcode == OP_DISPLAY_ON || opcode == OP_DISPLAY_OFF)
		sim_chip_switch_display(chip, opcode == OP_DISPLAY_ON);
	if (arguments == 1 && opcode == chip->dialect->pump)
		sim_chip_switch_pump(chip, command[1]);
	if (arguments == 1 && opcode == OP_FADE && command[1] != registers->value[OP_FADE])
		registers->fade_since = chip->clock();
	if (arguments >= 1)
		registers->value[opcode] = command[1];
	if (arguments >= 2)
		registers->second[opcode] = command[2];
	chip->dialect->decoder->execute(chip, command, arguments);
}

static void take_command_byte(struct sim_chip *chip, uint8_t byte)
{
	struct sim_registers *registers = &chip->registers;
	int arguments;

	registers->pending[registers->pending_count++] = byte;
	arguments = chip->dialect->decoder->argument_count(chip->dialect, registers->pending[0]);
	if (registers->pending_count <= arguments)
		return;
	registers->pending_count = 0;
	if (arguments == NO_SUCH_COMMAND)
		sim_chip_breach(chip, "an opcode that the chip lacks");
	else if (!sim_chip_is_locked(chip) || registers->pending[0] == OP_LOCK)
		execute(chip, registers->pending, arguments);
}

static void receive_command_byte(struct sim_chip *chip, uint8_t byte)
{
	struct sim_registers *registers = &chip->registers;
	uint8_t filler = chip->dialect->filler;

	if (filler && byte != filler &&
	    (registers->pending_count > 0 || registers->has_half_column))
		sim_chip_breach(chip, "a command byte where data is due");
	registers->is_writing = registers->has_half_column = false;
	take_command_byte(chip, byte);
}

static void receive_data_byte(struct sim_chip *chip, uint8_t byte)
{
	bool is_inside_command = chip->registers.pending_count > 0;

	if (is_inside_command && chip->dialect->filler) {
		take_command_byte(chip, byte);
		return;
	}
	if (is_inside_command)
		sim_chip_breach(chip, "data inside a command");
	if (chip->registers.scrolling || sim_chip_is_locked(chip))
		sim_chip_breach(chip, "data while scrolling or locked");
	else
		chip->dialect->decoder->write(chip, byte);
}

void sim_chip_receive(struct sim_chip *chip, bool is_data, const uint8_t *bytes, size_t count)
{
	if (count > 0)
		sim_chip_check_listening(chip);
	for (size_t i = 0; i < count && chip->vdd && !chip->in_reset; i++) {
		if (is_data)
			receive_data_byte(chip, bytes[i]);
		else
			receive_command_byte(chip, bytes[i]);
	}
}
