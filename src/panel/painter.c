#include "panel/painter.h"

#include <string.h>

#include "panel/controller_ops.h"

int painter_init(struct painter *painter, const struct panel *panel, struct bus *bus)
{
	painter->panel = panel;
	painter->bus = bus;
	painter->planner = panel->controller->ops->planner_new(panel);
	if (!painter->planner)
		return -ENOMEM;
	return 0;
}

void painter_release(struct painter *painter)
{
	free(painter->planner);
}

static void distrust(struct painter *painter, unsigned pages)
{
	painter->planner->ops->distrust(painter->planner, pages);
}

static void plan_frame(struct painter *painter, bool freely)
{
	const struct appearance *appearance = &painter->appearance;
	bool scrolls = scroll_is_on(&appearance->scroll);
	struct plan_goal goal = {
		.frame = &appearance->frame,
		.is_plain = !freely || painter->panel->is_guess,
		.may_move_start_line = freely && !scrolls && !appearance->settings.zoom,
		/* Such a chip scrolls its whole RAM, and would bring the margins in. */
		.clears_margins = scrolls && !painter->panel->controller->scroll_columns,
	};

	planner_plan(painter->planner, &goal, &painter->bus->costs);
}

static void queue_first_start_line(struct painter *painter)
{
	painter->panel->controller->ops->set_start_line(&painter->before, 0);
	painter->planner->start_line = 0;
}

static void queue_registers(struct painter *painter)
{
	registers_all(&painter->before, painter->panel, &painter->appearance.settings,
		      painter->planner->start_line);
	painter->planner->ops->reset_address(painter->planner);
}

void painter_begin_full_init(struct painter *painter, const struct appearance *appearance,
			     enum full_init how)
{
	painter_cancel(painter);
	painter->appearance = *appearance;
	painter->scrolling = false;
	painter->planner->start_line = 0;
	distrust(painter, ALL_PAGES);

	registers_resynchronise(&painter->before, painter->panel);
	if (how == FULL_INIT_DARK) {
		COMMANDS_ADD(&painter->before, OP_DISPLAY_OFF);
		registers_pump(&painter->before, painter->panel, false);
	} else {
		registers_keep_pump(&painter->before, painter->panel);
	}
	queue_registers(painter);
	plan_frame(painter, false);
}

static void stop_scrolling(struct painter *painter)
{
	/* The RAM has moved, and on some chips the start line has too. */
	painter->panel->controller->ops->stop_scroll(&painter->before);
	queue_first_start_line(painter);
	distrust(painter, ALL_PAGES);
	painter->scrolling = false;
}

void painter_begin_update(struct painter *painter, const struct appearance *appearance)
{
	const struct appearance *old = &painter->appearance;
	bool scrolls = scroll_is_on(&appearance->scroll);

	registers_display_settings(&painter->before, painter->panel, &old->settings,
				   &appearance->settings);
	/* A chip that lacks fade and zoom takes their arguments for a column. */
	if (old->settings.fade != appearance->settings.fade ||
	    old->settings.zoom != appearance->settings.zoom)
		painter->planner->ops->forget_position(painter->planner);
	if (painter->scrolling &&
	    (memcmp(&old->frame, &appearance->frame, sizeof(old->frame)) != 0 ||
	     memcmp(&old->scroll, &appearance->scroll, sizeof(old->scroll)) != 0))
		stop_scrolling(painter);
	painter->appearance = *appearance;
	if (painter->scrolling)
		return;

	/* Scrolling and zoom work on RAM pages, which must then be those of the glass. */
	if ((scrolls || appearance->settings.zoom) && painter->planner->start_line != 0)
		queue_first_start_line(painter);
	plan_frame(painter, true);
	if (scrolls) {
		registers_start_scroll(&painter->after, painter->panel, &appearance->scroll);
		painter->scrolling = true;
	}
}

void painter_begin_refresh(struct painter *painter, int page, bool with_pump)
{
	unsigned visible = planner_visible_pages(painter->planner);
	/* RAM cannot be written while it scrolls, so then the last page stands for them all. */
	unsigned pages = painter->scrolling ? ALL_PAGES : 1U << page;

	/* Hidden RAM is not refreshed, so it is written before the start line brings it in. */
	distrust(painter, ~visible);
	/* The display is switched on after the last page, so that one's registers always go. */
	if (page != panel_pages(painter->panel) - 1 && (painter->scrolling || !(visible & pages)))
		return;

	registers_resynchronise(&painter->before, painter->panel);
	if (with_pump)
		registers_keep_pump(&painter->before, painter->panel);
	queue_registers(painter);
	distrust(painter, pages);
	plan_frame(painter, false);
	if (painter->scrolling)
		registers_start_scroll(&painter->after, painter->panel,
				       &painter->appearance.scroll);
}

bool painter_is_busy(const struct painter *painter)
{
	return painter->before.count > 0 || !planner_is_done(painter->planner) ||
	       painter->after.count > 0;
}

void painter_cancel(struct painter *painter)
{
	painter->before.count = painter->after.count = 0;
	planner_cancel(painter->planner);
}

int painter_send_commands(struct painter *painter, const struct commands *commands,
			  struct problem *problem)
{
	return commands_send(commands, painter->panel, painter->bus, problem);
}

int painter_switch_display_on(struct painter *painter, struct problem *problem)
{
	struct commands commands = { 0 };

	COMMANDS_ADD(&commands, OP_DISPLAY_ON);
	return painter_send_commands(painter, &commands, problem);
}

static int flush(struct painter *painter, struct commands *commands, struct problem *problem)
{
	int r = painter_send_commands(painter, commands, problem);

	commands->count = 0;
	return r;
}

int painter_send(struct painter *painter, struct problem *problem)
{
	struct message message;

	if (painter->before.count > 0)
		return flush(painter, &painter->before, problem);
	if (planner_is_done(painter->planner))
		return flush(painter, &painter->after, problem);
	planner_next(painter->planner, &painter->bus->costs, &message);
	return message_send(&message, painter->panel, painter->bus, problem);
}
