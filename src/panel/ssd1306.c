/* The commands of the SSD1306 and the chips that copy it. */
#include "panel/controller_ops.h"

static void set_start_line(struct commands *out, int line)
{
	COMMANDS_ADD(out, OP_START_LINE + line);
}

/* Also gives all rows back to the scroll area, as the start line must lie inside that. */
static void stop_scroll(struct commands *out)
{
	COMMANDS_ADD(out, OP_SCROLL_STOP);
	COMMANDS_ADD(out, OP_SCROLL_AREA, 0, PAGED_ROWS);
}

/* Leaves page mode, with a window of all columns. */
static void set_registers(struct commands *out, const struct panel *panel, int start_line)
{
	const struct controller *controller = panel->controller;

	if (controller->scrolling != SCROLLS_NOT)
		stop_scroll(out);
	/* Before the start line: an SH1106 taken for an SSD1306 reads the window's end as one. */
	if (panel_has_windows(panel)) {
		COMMANDS_ADD(out, OP_ADDRESSING, ADDRESSING_HORIZONTAL);
		COMMANDS_ADD(out, OP_COLUMN_WINDOW, 0, controller->columns - 1);
		COMMANDS_ADD(out, OP_ADDRESSING, ADDRESSING_PAGE);
	}
	set_start_line(out, start_line);
	COMMANDS_ADD(out, OP_COLUMNS_REVERSED);
	COMMANDS_ADD(out, OP_ROWS_REVERSED);
	COMMANDS_ADD(out, OP_MULTIPLEX, panel->height - 1);
	COMMANDS_ADD(out, OP_ROW_OFFSET, panel->row_offset);
	COMMANDS_ADD(out, OP_COM_PINS, panel->com_pins);
	COMMANDS_ADD(out, OP_CLOCK, panel->clock);
	COMMANDS_ADD(out, OP_PRECHARGE, panel->precharge);
	COMMANDS_ADD(out, OP_VCOMH, panel->vcomh);
	if (controller->pump == PUMP_DC_DC)
		COMMANDS_ADD(out, OP_PUMP_VOLTAGE + PUMP_VOLTAGE_DEFAULT);
	if (controller->iref)
		COMMANDS_ADD(out, OP_IREF, panel->internal_iref ? IREF_INTERNAL : IREF_EXTERNAL);
	if (controller->area_colours) {
		COMMANDS_ADD(out, OP_SUPPLY, SUPPLY_EXTERNAL);
		COMMANDS_ADD(out, OP_AREA_COLOUR, MONOCHROME_LOW_POWER);
		COMMANDS_ADD(out, OP_PULSE_WIDTHS, PULSE_WIDEST, PULSE_WIDEST, PULSE_WIDEST,
			     PULSE_WIDEST);
	}
	COMMANDS_ADD(out, OP_SHOW_RAM);
}

static void start_scroll(struct commands *out, const struct panel *panel,
			 const struct scroll *scroll, int interval)
{
	const struct controller *controller = panel->controller;
	int first_page = scroll->first_row / PAGE_ROWS, last_page = scroll->last_row / PAGE_ROWS;

	if (scroll->down == 0) {
		COMMANDS_ADD(out, scroll->right > 0 ? OP_SCROLL_RIGHT : OP_SCROLL_LEFT);
		ARGUMENTS_ADD(out, controller->scroll_step, first_page, interval, last_page);
		if (controller->scroll_padded)
			ARGUMENTS_ADD(out, 0);
		if (!controller->scroll_columns && controller->scroll_step == 0)
			ARGUMENTS_ADD(out, 0x00, 0xff);
	} else {
		COMMANDS_ADD(out, OP_SCROLL_AREA, 0, panel->height);
		COMMANDS_ADD(out, scroll->right < 0 ? OP_SCROLL_UP_LEFT : OP_SCROLL_UP_RIGHT);
		if (controller->scroll_columns)
			ARGUMENTS_ADD(out, scroll->right != 0);
		else
			ARGUMENTS_ADD(out, controller->scroll_step);
		ARGUMENTS_ADD(out, first_page, interval, last_page);
		/* The chips only go up; up by all rows but one is down by one. */
		ARGUMENTS_ADD(out, scroll->down < 0 ? 1 : panel->height - 1);
	}
	if (controller->scroll_columns)
		ARGUMENTS_ADD(out, panel->column_offset, panel->column_offset + panel->width - 1);
	COMMANDS_ADD(out, OP_SCROLL_START);
}

const struct controller_ops ssd1306_ops = {
	.filler = OP_NO_OP,
	.set_contrast = OP_CONTRAST,
	.show_normally = OP_NORMAL,
	.has_com_pins = true,
	.has_pages = true,
	.highest_precharge = UINT8_MAX,
	.highest_vcomh = UINT8_MAX,
	.column_step = 1,
	.frames_by_segment = true,
	.set_registers = set_registers,
	.set_start_line = set_start_line,
	.start_scroll = start_scroll,
	.stop_scroll = stop_scroll,
	.planner_new = page_planner_new,
};
