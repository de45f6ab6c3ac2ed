#include "panel/registers.h"

#include <assert.h>
#include <string.h>

void commands_add(struct commands *commands, const uint8_t *bytes, size_t count)
{
	assert(commands->count + count <= sizeof(commands->bytes));
	memcpy(commands->bytes + commands->count, bytes, count);
	commands->count += count;
}

void registers_resynchronise(struct commands *out, const struct panel *panel)
{
	for (int i = 0; i < LONGEST_ARGUMENTS; i++)
		COMMANDS_ADD(out, OP_NO_OP);
	if (panel->controller->lock)
		COMMANDS_ADD(out, OP_LOCK, LOCK_OPEN);
}

void registers_stop_scroll(struct commands *out)
{
	COMMANDS_ADD(out, OP_SCROLL_STOP, OP_SCROLL_AREA, 0, RAM_ROWS);
}

void registers_all(struct commands *out, const struct panel *panel, const struct look *look,
		   int start_line)
{
	if (panel->controller->scrolls)
		registers_stop_scroll(out);
	/* Before the start line: an SH1106 taken for an SSD1306 reads the window's end as one. */
	if (panel_has_windows(panel)) {
		COMMANDS_ADD(out, OP_ADDRESSING, ADDRESSING_HORIZONTAL);
		COMMANDS_ADD(out, OP_COLUMN_WINDOW, 0, WINDOW_LAST_COLUMN);
		COMMANDS_ADD(out, OP_ADDRESSING, ADDRESSING_PAGE);
	}
	COMMANDS_ADD(out, OP_START_LINE + start_line, OP_COLUMNS_REVERSED, OP_ROWS_REVERSED);
	COMMANDS_ADD(out, OP_MULTIPLEX, panel->height - 1);
	COMMANDS_ADD(out, OP_ROW_OFFSET, panel->row_offset);
	COMMANDS_ADD(out, OP_COM_PINS, panel->com_pins);
	COMMANDS_ADD(out, OP_CLOCK, panel->clock);
	COMMANDS_ADD(out, OP_PRECHARGE, panel->precharge);
	COMMANDS_ADD(out, OP_VCOMH, panel->vcomh);
	if (panel->controller->pump == PUMP_DC_DC)
		COMMANDS_ADD(out, OP_PUMP_VOLTAGE + PUMP_VOLTAGE_DEFAULT);
	if (panel->controller->iref)
		COMMANDS_ADD(out, OP_IREF, panel->internal_iref ? IREF_INTERNAL : IREF_EXTERNAL);
	COMMANDS_ADD(out, OP_SHOW_RAM);
	registers_look(out, panel, NULL, look);
}

void registers_look(struct commands *out, const struct panel *panel, const struct look *old,
		    const struct look *look)
{
	if (!old || old->contrast != look->contrast)
		COMMANDS_ADD(out, OP_CONTRAST,
			     MAX(look->contrast, panel->controller->lowest_contrast));
	if (!old || old->invert != look->invert)
		COMMANDS_ADD(out, look->invert ? OP_INVERTED : OP_NORMAL);
	if (!panel->controller->effects)
		return;
	if (!old || old->fade != look->fade)
		COMMANDS_ADD(out, OP_FADE, look->fade);
	if (!old || old->zoom != look->zoom)
		COMMANDS_ADD(out, OP_ZOOM, look->zoom);
}

void registers_pump(struct commands *out, const struct panel *panel, bool on)
{
	on = on && !panel->external_vcc;
	if (panel->controller->pump == PUMP_CHARGE)
		COMMANDS_ADD(out, OP_PUMP, on ? PUMP_ON : PUMP_OFF);
	else if (panel->controller->pump == PUMP_DC_DC)
		COMMANDS_ADD(out, OP_DC_DC, on ? DC_DC_ON : DC_DC_OFF);
}

void registers_keep_pump(struct commands *out, const struct panel *panel)
{
	if (panel->controller->pump == PUMP_CHARGE)
		registers_pump(out, panel, true);
}

static int nearest_interval(const struct controller *controller, int frames)
{
	const uint16_t *table = controller->scroll_frames;
	int best = 0;

	for (int i = 1; i < SCROLL_INTERVALS; i++) {
		if (abs(table[i] - frames) < abs(table[best] - frames))
			best = i;
	}
	return best;
}

void registers_start_scroll(struct commands *out, const struct panel *panel,
			    const struct scroll *scroll)
{
	const struct controller *controller = panel->controller;
	int interval = nearest_interval(controller, scroll->frames);

	if (scroll->down == 0) {
		COMMANDS_ADD(out, scroll->right > 0 ? OP_SCROLL_RIGHT : OP_SCROLL_LEFT, 0);
		COMMANDS_ADD(out, scroll->first_page, interval, scroll->last_page);
		if (controller->scroll_padded)
			COMMANDS_ADD(out, 0);
		if (!controller->scroll_columns)
			COMMANDS_ADD(out, 0x00, 0xff);
	} else {
		COMMANDS_ADD(out, OP_SCROLL_AREA, 0, panel->height);
		COMMANDS_ADD(out, scroll->right < 0 ? OP_SCROLL_UP_LEFT : OP_SCROLL_UP_RIGHT);
		COMMANDS_ADD(out, controller->scroll_columns && scroll->right != 0);
		COMMANDS_ADD(out, scroll->first_page, interval, scroll->last_page);
		/* The chips only go up; up by all rows but one is down by one. */
		COMMANDS_ADD(out, scroll->down < 0 ? 1 : panel->height - 1);
	}
	if (controller->scroll_columns)
		COMMANDS_ADD(out, panel->column_offset, panel->column_offset + panel->width - 1);
	COMMANDS_ADD(out, OP_SCROLL_START);
}
