/* The commands of the SSD1327. */
#include "panel/grey.h"

enum {
	SHOW_NORMALLY = 0xa4,
	/*
	 * The chip has other no-ops, but if they were taken for an argument they would lock it or
	 * stop its regulator.
	 */
	NO_OP = 0xbb,
	SET_PRECHARGE_VOLTAGE = 0xbc,
	SET_FUNCTIONS = 0xd5,
};

enum {
	REMAP_UPRIGHT = 0x51, /* columns and commons reversed, odd and even commons split */
	PHASES = 0xf1,
	SECOND_PRECHARGE_LONGEST = 0x0f,
	SECOND_PRECHARGE_ON = 0x62,
};

static void stop_scroll(struct commands *out)
{
	COMMANDS_ADD(out, OP_SCROLL_STOP);
}

static void set_registers(struct commands *out, const struct panel *panel, int start_line)
{
	stop_scroll(out);
	COMMANDS_ADD(out, GREY_SET_REMAP, REMAP_UPRIGHT);
	COMMANDS_ADD(out, OP_MULTIPLEX, panel->height - 1);
	COMMANDS_ADD(out, GREY_SET_OFFSET, panel->row_offset);
	grey_set_start_line(out, start_line);
	COMMANDS_ADD(out, GREY_SET_REGULATOR, GREY_REGULATOR_ON);
	COMMANDS_ADD(out, GREY_SET_PHASES, PHASES);
	COMMANDS_ADD(out, GREY_SET_CLOCK, panel->clock);
	if (panel->controller->pump != PUMP_ON_GPIO)
		COMMANDS_ADD(out, GREY_SET_GPIO, GREY_GPIO_LOW);
	COMMANDS_ADD(out, GREY_SET_SECOND_PRECHARGE, SECOND_PRECHARGE_LONGEST);
	COMMANDS_ADD(out, GREY_USE_LINEAR_LEVELS);
	COMMANDS_ADD(out, SET_PRECHARGE_VOLTAGE, panel->precharge);
	COMMANDS_ADD(out, GREY_SET_VCOMH, panel->vcomh);
	COMMANDS_ADD(out, SET_FUNCTIONS, SECOND_PRECHARGE_ON);
}

static void start_scroll(struct commands *out, const struct panel *panel,
			 const struct scroll *scroll, int interval)
{
	int first_column = panel->column_offset / GREY_BYTE_PIXELS;
	int last_column = first_column + panel->width / GREY_BYTE_PIXELS - 1;

	COMMANDS_ADD(out, scroll->right > 0 ? OP_SCROLL_RIGHT : OP_SCROLL_LEFT, 0);
	ARGUMENTS_ADD(out, scroll->first_row, interval, scroll->last_row);
	ARGUMENTS_ADD(out, first_column, last_column, 0);
	COMMANDS_ADD(out, OP_SCROLL_START);
}

const struct controller_ops ssd1327_ops = {
	.filler = NO_OP,
	.set_contrast = OP_CONTRAST,
	.show_normally = SHOW_NORMALLY,
	.highest_precharge = 0x0f,
	.highest_vcomh = GREY_HIGHEST_VCOMH,
	.column_step = 2,
	.set_registers = set_registers,
	.set_start_line = grey_set_start_line,
	.start_scroll = start_scroll,
	.stop_scroll = stop_scroll,
	.planner_new = window_planner_new,
};
