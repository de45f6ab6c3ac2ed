/* The commands of the SSD1322. */
#include "panel/grey.h"

enum {
	SHOW_NORMALLY = 0xa6,
	/*
	 * The chip has no command that does nothing. This one changes nothing on a healthy chip,
	 * and is harmless if it is taken for an argument.
	 */
	LEAVE_PARTIAL_DISPLAY = 0xa9,
	SET_ENHANCEMENT_A = 0xb4,
	SET_PRECHARGE_VOLTAGE = 0xbb,
	SET_CONTRAST = 0xc1,
	SET_MASTER_CURRENT = 0xc7,
	SET_MULTIPLEX = 0xca,
	SET_ENHANCEMENT_B = 0xd1,
};

enum {
	REMAP_UPRIGHT = 0x14, /* commons reversed, and the left pixel in the high nibble */
	DUAL_COMMONS = 0x11,
	PHASES = 0xe2,
	OWN_GPIO_OFF = 0x00,
	SECOND_PRECHARGE_USUAL = 0x08,
	FULL_CURRENT = 0x0f,
	EXTERNAL_VSL = 0xa0,
	BETTER_LOW_GREYS = 0xfd,
};

static void set_registers(struct commands *out, const struct panel *panel, int start_line)
{
	/* The filler may all have gone into a cut command, or have met a locked chip. */
	COMMANDS_ADD(out, LEAVE_PARTIAL_DISPLAY);
	COMMANDS_ADD(out, GREY_SET_REMAP, REMAP_UPRIGHT, DUAL_COMMONS);
	COMMANDS_ADD(out, SET_MULTIPLEX, panel->height - 1);
	COMMANDS_ADD(out, GREY_SET_OFFSET, panel->row_offset);
	grey_set_start_line(out, start_line);
	COMMANDS_ADD(out, GREY_SET_REGULATOR, GREY_REGULATOR_ON);
	COMMANDS_ADD(out, GREY_SET_PHASES, PHASES);
	COMMANDS_ADD(out, GREY_SET_CLOCK, panel->clock);
	COMMANDS_ADD(out, SET_ENHANCEMENT_A, EXTERNAL_VSL, BETTER_LOW_GREYS);
	COMMANDS_ADD(out, GREY_SET_GPIO, OWN_GPIO_OFF);
	COMMANDS_ADD(out, GREY_SET_SECOND_PRECHARGE, SECOND_PRECHARGE_USUAL);
	COMMANDS_ADD(out, GREY_USE_LINEAR_LEVELS);
	COMMANDS_ADD(out, SET_PRECHARGE_VOLTAGE, panel->precharge);
	COMMANDS_ADD(out, GREY_SET_VCOMH, panel->vcomh);
	COMMANDS_ADD(out, SET_MASTER_CURRENT, FULL_CURRENT);
	COMMANDS_ADD(out, SET_ENHANCEMENT_B, 0xa2, 0x20); /* its values after a reset */
}

const struct controller_ops ssd1322_ops = {
	.filler = LEAVE_PARTIAL_DISPLAY,
	.set_contrast = SET_CONTRAST,
	.show_normally = SHOW_NORMALLY,
	.takes_arguments_as_data = true,
	.highest_precharge = 0x1f,
	.highest_vcomh = GREY_HIGHEST_VCOMH,
	.column_step = 4,
	.set_registers = set_registers,
	.set_start_line = grey_set_start_line,
	.planner_new = window_planner_new_with_write_command,
};
