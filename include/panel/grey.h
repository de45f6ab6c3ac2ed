/* What the SSD1327 and the SSD1322 have in common. Both have four bits for a pixel. */
#pragma once

#include "panel/controller_ops.h"

#define GREY_BYTE_PIXELS 2

enum grey_opcode {
	GREY_SET_COLUMNS = 0x15,
	GREY_WRITE_RAM = 0x5c, /* the SSD1322's */
	GREY_SET_ROWS = 0x75,
	GREY_SET_REMAP = 0xa0,
	GREY_SET_START_LINE = 0xa1,
	GREY_SET_OFFSET = 0xa2,
	GREY_SET_REGULATOR = 0xab, /* without it the RAM cannot be written */
	GREY_SET_PHASES = 0xb1,
	GREY_SET_CLOCK = 0xb3,
	GREY_SET_GPIO = 0xb5,
	GREY_SET_SECOND_PRECHARGE = 0xb6,
	GREY_USE_LINEAR_LEVELS = 0xb9,
	GREY_SET_VCOMH = 0xbe,
};

#define GREY_REGULATOR_ON 0x01
#define GREY_GPIO_LOW 0x02
#define GREY_GPIO_HIGH 0x03
#define GREY_HIGHEST_VCOMH 0x07

static inline void grey_set_start_line(struct commands *out, int line)
{
	COMMANDS_ADD(out, GREY_SET_START_LINE, line);
}

/* For columns of one byte; and for columns of two, with a command before the data. */
struct planner *window_planner_new(const struct panel *panel);
struct planner *window_planner_new_with_write_command(const struct panel *panel);
