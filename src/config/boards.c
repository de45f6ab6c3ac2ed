#include "config/boards.h"

#include <string.h>

#include "util/names.h"

#define NAME_WIDTH 22
#define LINE_WIDTH 96

#define SMALL "panel=ssd1306-128x32"
#define USUAL "panel=ssd1306-128x64"
#define FAN .maker_runs_fan = true

/* As the makers' own programs have them. */
/* clang-format off */
const struct board boards[] = {
	{ "adafruit-pioled", SMALL, false },
	{ "adafruit-bonnet", USUAL "; key_up=GPIO17; key_down=GPIO22; key_left=GPIO27; "
	  "key_right=GPIO23; key_select=GPIO4; key_a=GPIO5; key_b=GPIO6", false },
	{ "adafruit-2.23-bonnet", "panel=ssd1305-128x32; reset_gpio=GPIO4", false },
	{ "waveshare-1.3-hat", "panel=sh1106-128x64; rotation=180; bus=spi; spi_speed=2MHz; "
	  "reset_gpio=GPIO25; dc_gpio=GPIO24; key_up=GPIO6; key_down=GPIO19; key_left=GPIO5; "
	  "key_right=GPIO26; key_select=GPIO13; key_a=GPIO21; key_b=GPIO20; key_c=GPIO16", false },
	{ "waveshare-2.23-hat", "panel=ssd1305-128x32; bus=spi; spi_speed=1MHz; reset_gpio=GPIO25; "
	  "dc_gpio=GPIO24", false },
	{ "waveshare-poe-hat-b", SMALL, FAN },
	{ "pimoroni-1.12", "panel=sh1107-128x128", false },
	{ "nanohat-oled", USUAL "; device=/dev/i2c-0; key_up=gpiochip0:0 inverted; "
	  "key_down=gpiochip0:2 inverted; key_select=gpiochip0:3 inverted", false },
	{ "argon-one-v5", USUAL "; wake_gpio=GPIO4 inverted", FAN },
	/* Its maker's program stops running the fan if it cannot have the button. */
	{ "pironman", USUAL, FAN },
	/* Its only button is the power button, on which logind would shut the machine down. */
	{ "pironman-5", USUAL, FAN },
	{ "radxa-penta", SMALL "; reset_gpio=GPIO23; wake_gpio=GPIO17", FAN },
	{ "uctronics-rack", SMALL, false },
	{ "geeekpi-tower", USUAL, false },
	{ "pikvm-v3", SMALL, false },
	{ "pikvm-v4-plus", USUAL "; rotation=180", false },
	{ "audiophonics-evo", "panel=ssd1322-256x64; bus=spi; reset_gpio=GPIO24; dc_gpio=GPIO27",
	  false },
	{ "quadify", "panel=ssd1322-256x64; rotation=180; bus=spi; reset_gpio=GPIO25; "
	  "dc_gpio=GPIO24; encoder=GPIO13,GPIO5; key_select=GPIO6", false },
	{ 0 },
};
/* clang-format on */

const struct board *board_find(const char *name)
{
	for (const struct board *board = boards; board->name; board++) {
		if (names_match(board->name, name))
			return board;
	}
	return NULL;
}

static void print_board(FILE *out, const struct board *board)
{
	int column = fprintf(out, "%s%s", board->name, board->maker_runs_fan ? " *" : "");

	for (const char *setting = board->settings; *setting; setting += strspn(setting, " ")) {
		int length = (int)strcspn(setting, ";");

		if (setting[length])
			length++;
		if (column + 1 + length > LINE_WIDTH) {
			fputc('\n', out);
			column = 0;
		}
		column += fprintf(out, "%*s%.*s", MAX(NAME_WIDTH - column, 1), "", length, setting);
		setting += length;
	}
	fputc('\n', out);
}

void boards_print(FILE *out)
{
	fprintf(out, "%-*s%s\n", NAME_WIDTH, "NAME", "WHAT IT SETS");
	for (const struct board *board = boards; board->name; board++)
		print_board(out, board);
	fputs("\n* " BOARD_FAN_ADVICE "\n", out);
}
