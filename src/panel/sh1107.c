/* The commands of the SH1107. Most are the SSD1306's, but they act along the other axis. */
#include "panel/controller_ops.h"
#include "panel/row_planner.h"

#define SET_START_LINE 0xdc

static void set_start_line(struct commands *out, int line)
{
	COMMANDS_ADD(out, SET_START_LINE, line);
}

/* The planner sets the pointer's direction, along with its next address. */
static void set_registers(struct commands *out, const struct panel *panel, int start_line)
{
	COMMANDS_ADD(out, OP_COLUMNS_FORWARD);
	COMMANDS_ADD(out, OP_ROWS_FORWARD);
	COMMANDS_ADD(out, OP_MULTIPLEX, panel_commons(panel) - 1);
	COMMANDS_ADD(out, OP_ROW_OFFSET, panel->row_offset);
	set_start_line(out, start_line);
	COMMANDS_ADD(out, OP_CLOCK, panel->clock);
	COMMANDS_ADD(out, OP_PRECHARGE, panel->precharge);
	COMMANDS_ADD(out, OP_VCOMH, panel->vcomh);
	COMMANDS_ADD(out, OP_SHOW_RAM);
}

const struct controller_ops sh1107_ops = {
	.filler = OP_NO_OP,
	.set_contrast = OP_CONTRAST,
	.show_normally = OP_NORMAL,
	.has_pages = true,
	.highest_precharge = UINT8_MAX,
	.highest_vcomh = UINT8_MAX,
	.column_step = 8,
	.set_registers = set_registers,
	.set_start_line = set_start_line,
	.planner_new = strip_planner_new,
};
