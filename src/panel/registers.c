#include "panel/registers.h"

#include "panel/controller_ops.h"
#include "panel/grey.h"

void registers_resynchronise(struct commands *out, const struct panel *panel)
{
	for (int i = 0; i < panel->controller->longest_arguments; i++)
		COMMANDS_ADD(out, panel->controller->ops->filler);
	if (panel->controller->lock)
		COMMANDS_ADD(out, OP_LOCK, LOCK_OPEN);
}

void registers_all(struct commands *out, const struct panel *panel,
		   const struct display_settings *settings, int start_line)
{
	panel->controller->ops->set_registers(out, panel, start_line);
	registers_display_settings(out, panel, NULL, settings);
}

void registers_display_settings(struct commands *out, const struct panel *panel,
				const struct display_settings *old,
				const struct display_settings *settings)
{
	const struct controller_ops *ops = panel->controller->ops;

	if (!old || old->contrast != settings->contrast)
		COMMANDS_ADD(out, ops->set_contrast,
			     MAX(settings->contrast, panel->controller->lowest_contrast));
	if (!old || old->invert != settings->invert)
		COMMANDS_ADD(out, settings->invert ? OP_INVERTED : ops->show_normally);
	if (!panel->controller->effects)
		return;
	if (!old || old->fade != settings->fade)
		COMMANDS_ADD(out, OP_FADE, settings->fade);
	if (!old || old->zoom != settings->zoom)
		COMMANDS_ADD(out, OP_ZOOM, settings->zoom);
}

void registers_pump(struct commands *out, const struct panel *panel, bool on)
{
	on = on && !panel->external_vcc;
	if (panel->controller->pump == PUMP_CHARGE)
		COMMANDS_ADD(out, OP_PUMP, on ? PUMP_ON : PUMP_OFF);
	else if (panel->controller->pump == PUMP_DC_DC)
		COMMANDS_ADD(out, OP_DC_DC, on ? DC_DC_ON : DC_DC_OFF);
	else if (panel->controller->pump == PUMP_ON_GPIO)
		COMMANDS_ADD(out, GREY_SET_GPIO, on ? GREY_GPIO_HIGH : GREY_GPIO_LOW);
}

void registers_keep_pump(struct commands *out, const struct panel *panel)
{
	if (panel->controller->pump != PUMP_DC_DC)
		registers_pump(out, panel, true);
}

static int nearest_interval(const struct controller *controller, int frames)
{
	const uint16_t *table = controller->scroll_frames;
	int best = 0;

	for (int i = 1; i < SCROLL_INTERVALS && table[i] > 0; i++) {
		if (abs(table[i] - frames) < abs(table[best] - frames))
			best = i;
	}
	return best;
}

void registers_start_scroll(struct commands *out, const struct panel *panel,
			    const struct scroll *scroll)
{
	const struct controller *controller = panel->controller;

	controller->ops->start_scroll(out, panel, scroll,
				      nearest_interval(controller, scroll->frames));
}
