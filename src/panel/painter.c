#include "panel/painter.h"

#include <string.h>

#define ALL_PAGES 0xffU

static void plan_frame(struct painter *painter, bool freely)
{
	const struct panel *panel = painter->panel;
	const struct appearance *appearance = &painter->appearance;
	bool scrolls = scroll_is_on(&appearance->scroll);
	struct plan_goal goal = {
		.frame = &appearance->frame,
		.first_column = panel->column_offset,
		.last_column = panel->column_offset + panel->width - 1,
		.rows = panel->height,
		.use_windows = freely && panel_has_windows(panel) && !panel->is_guess,
		.move_start_line = freely && !scrolls && !appearance->look.zoom,
	};

	/* Such a chip scrolls its whole RAM, and would bring the columns beside the glass in. */
	if (scrolls && !panel->controller->scroll_columns) {
		goal.first_column = 0;
		goal.last_column = panel->controller->columns - 1;
	}
	plan_make(&painter->plan, &painter->shadow, &goal, &painter->bus->costs);
}

static void queue_registers(struct painter *painter)
{
	registers_all(&painter->before, painter->panel, &painter->appearance.look,
		      painter->shadow.start_line);
	cursor_reset(&painter->shadow.cursor, painter->panel->controller->columns);
}

void painter_begin_afresh(struct painter *painter, const struct appearance *appearance,
			  enum afresh how)
{
	painter_cancel(painter);
	painter->appearance = *appearance;
	painter->scrolling = false;
	painter->shadow.start_line = 0;
	shadow_distrust(&painter->shadow, ALL_PAGES);

	registers_resynchronise(&painter->before, painter->panel);
	if (how == AFRESH_DARK) {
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
	registers_stop_scroll(&painter->before);
	COMMANDS_ADD(&painter->before, OP_START_LINE);
	shadow_distrust(&painter->shadow, ALL_PAGES);
	painter->scrolling = false;
}

void painter_begin_update(struct painter *painter, const struct appearance *appearance)
{
	const struct appearance *old = &painter->appearance;
	bool scrolls = scroll_is_on(&appearance->scroll);

	registers_look(&painter->before, painter->panel, &old->look, &appearance->look);
	/* A chip that lacks fade and zoom takes their arguments for a column. */
	if (old->look.fade != appearance->look.fade || old->look.zoom != appearance->look.zoom)
		cursor_forget_position(&painter->shadow.cursor);
	if (painter->scrolling &&
	    (memcmp(&old->frame, &appearance->frame, sizeof(old->frame)) != 0 ||
	     memcmp(&old->scroll, &appearance->scroll, sizeof(old->scroll)) != 0))
		stop_scrolling(painter);
	painter->appearance = *appearance;
	if (painter->scrolling)
		return;

	/* Scrolling and zoom work on RAM pages, which must then be those of the glass. */
	if ((scrolls || appearance->look.zoom) && painter->shadow.start_line != 0) {
		COMMANDS_ADD(&painter->before, OP_START_LINE);
		painter->shadow.start_line = 0;
	}
	plan_frame(painter, true);
	if (scrolls) {
		registers_start_scroll(&painter->after, painter->panel, &appearance->scroll);
		painter->scrolling = true;
	}
}

void painter_begin_refresh(struct painter *painter, int page, bool with_pump)
{
	unsigned visible = shadow_visible_pages(&painter->shadow, painter->panel->height);
	/* RAM cannot be written while it scrolls, so then the last page stands for them all. */
	unsigned pages = painter->scrolling ? ALL_PAGES : 1U << page;

	/* Hidden RAM is not refreshed, so it is written before the start line brings it in. */
	shadow_distrust(&painter->shadow, ~visible);
	/* The display is switched on after the last page, so that one's registers always go. */
	if (page != RAM_PAGES - 1 && (painter->scrolling || !(visible & pages)))
		return;

	registers_resynchronise(&painter->before, painter->panel);
	if (with_pump)
		registers_keep_pump(&painter->before, painter->panel);
	queue_registers(painter);
	shadow_distrust(&painter->shadow, pages);
	plan_frame(painter, false);
	if (painter->scrolling)
		registers_start_scroll(&painter->after, painter->panel,
				       &painter->appearance.scroll);
}

bool painter_is_busy(const struct painter *painter)
{
	return painter->before.count > 0 || !plan_is_done(&painter->plan) ||
	       painter->after.count > 0;
}

void painter_cancel(struct painter *painter)
{
	painter->before.count = painter->after.count = 0;
	plan_cancel(&painter->plan);
}

int painter_send_commands(struct painter *painter, const struct commands *commands,
			  struct problem *problem)
{
	struct transfer transfer = { .commands = commands->bytes,
				     .command_count = commands->count };

	return commands->count > 0 ? bus_write(painter->bus, &transfer, problem) : 0;
}

static int flush(struct painter *painter, struct commands *commands, struct problem *problem)
{
	int r = painter_send_commands(painter, commands, problem);

	commands->count = 0;
	return r;
}

int painter_send(struct painter *painter, struct problem *problem)
{
	struct transfer transfer;

	if (painter->before.count > 0)
		return flush(painter, &painter->before, problem);
	if (plan_is_done(&painter->plan))
		return flush(painter, &painter->after, problem);
	transfer = plan_next(&painter->plan, &painter->shadow, &painter->bus->costs);
	return bus_write(painter->bus, &transfer, problem);
}
