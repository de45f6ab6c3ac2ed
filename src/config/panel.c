/* The panel that the keys describe, and whether its chip can drive that. */
#include "config/config.h"

#include "panel/controller_ops.h"

#define MIN_COMMONS 16

static int or_else(int asked, int otherwise)
{
	return asked == CONFIG_UNSET ? otherwise : asked;
}

static int check_size(const struct panel *panel, struct problem *problem)
{
	const struct controller *controller = panel->controller;
	bool is_transposed = panel->mounting == MOUNTED_TRANSPOSED;
	const char *along = is_transposed ? "height" : "width";
	int step = controller->ops->column_step;
	int max_commons = controller->max_rows > 0 ? controller->max_rows : controller->rows;

	if (panel->column_offset + panel_segments(panel) > controller->columns)
		return problem_set(problem, -EINVAL,
				   "column_offset %d and %s %d reach past the %s's %d columns; "
				   "reduce one of them",
				   panel->column_offset, along, panel_segments(panel),
				   controller->name, controller->columns);
	if (panel->column_offset % step != 0 || panel_segments(panel) % step != 0)
		return problem_set(
			problem, -EINVAL,
			"the %s counts its columns by %d pixels; make column_offset and %s "
			"multiples of that",
			controller->name, step, along);
	if (panel_commons(panel) > max_commons || panel_commons(panel) < MIN_COMMONS)
		return problem_set(problem, -EINVAL, "the %s cannot drive a %s of %d; use %d to %d",
				   controller->name, is_transposed ? "width" : "height",
				   panel_commons(panel), MIN_COMMONS, max_commons);
	if (panel->row_offset >= controller->rows)
		return problem_set(problem, -EINVAL,
				   "row_offset is too large for the %s; use 0 to %d",
				   controller->name, controller->rows - 1);
	return 0;
}

static int check_registers(const struct config *config, struct problem *problem)
{
	const struct panel *panel = &config->screen.panel;
	const struct controller_ops *ops = panel->controller->ops;
	const char *chip = panel->controller->name;

	if (panel->internal_iref && !panel->controller->iref)
		return problem_set(problem, -EINVAL,
				   "the %s has no internal iref; start from panel = ssd1306-72x40 "
				   "or ssd1315-128x64, whose chips do",
				   chip);
	if (config->com_pins != CONFIG_UNSET && !ops->has_com_pins)
		return problem_set(problem, -EINVAL, "the %s has no com_pins; leave that out",
				   chip);
	if (panel->page_only && !ops->has_pages)
		return problem_set(problem, -EINVAL, "the %s has no pages; leave addressing out",
				   chip);
	if (panel->precharge > ops->highest_precharge || panel->vcomh > ops->highest_vcomh)
		return problem_set(
			problem, -EINVAL,
			"precharge or vcomh is too large for the %s; use at most 0x%02x and 0x%02x",
			chip, ops->highest_precharge, ops->highest_vcomh);
	return 0;
}

int config_finish_panel(struct config *config, struct problem *problem)
{
	struct panel *panel = &config->screen.panel;
	const char *name = config->panel ? config->panel : PANEL_DEFAULT;
	int r;

	*panel = *panel_find(name);
	panel->name = name;
	panel->is_guess = !config->panel;
	panel->width = or_else(config->width, panel->width);
	panel->height = or_else(config->height, panel->height);
	panel->column_offset = or_else(config->column_offset, panel->column_offset);
	panel->com_pins = or_else(config->com_pins, panel->com_pins);
	panel->clock = or_else(config->clock, panel->clock);
	panel->precharge = or_else(config->precharge, panel->precharge);
	panel->vcomh = or_else(config->vcomh, panel->vcomh);
	panel->internal_iref = or_else(config->internal_iref, panel->internal_iref);
	panel->row_offset = or_else(config->row_offset, panel->row_offset);
	panel->external_vcc |= config->external_vcc;
	panel->page_only = config->page_only;
	config->screen.defaults.contrast = or_else(config->contrast, panel->contrast);

	r = check_size(panel, problem);
	if (r < 0)
		return r;
	if (config->screen.band > panel->height / 2)
		return problem_set(problem, -EINVAL,
				   "band = %d is more than half of the panel's %d rows; count the "
				   "yellow ones, or leave it out",
				   config->screen.band, panel->height);
	return check_registers(config, problem);
}
