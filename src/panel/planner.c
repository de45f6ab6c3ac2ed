#include "panel/planner.h"

#include "panel/controller_ops.h"

void planner_plan(struct planner *planner, const struct plan_goal *goal,
		  const struct bus_costs *costs)
{
	int old_start_line = planner->start_line;

	planner_cancel(planner);
	planner->ops->plan(planner, goal, costs);
	planner->sends_start_line = planner->start_line != old_start_line;
}

bool planner_is_done(const struct planner *planner)
{
	return planner->next_area == planner->area_count && !planner->sends_start_line;
}

void planner_cancel(struct planner *planner)
{
	planner->area_count = planner->next_area = 0;
	planner->sent = 0;
	planner->sends_start_line = false;
}

void planner_next(struct planner *planner, const struct bus_costs *costs, struct message *message)
{
	const struct controller *controller = planner->panel->controller;
	bool has_areas = planner->next_area < planner->area_count;
	/* A short glass has hidden rows, where the new ones can be ready before they show. */
	bool moves_last = panel_commons(planner->panel) < controller->rows;
	int size;

	message->commands.count = message->data_count = 0;
	if (planner->sends_start_line && !(moves_last && has_areas)) {
		controller->ops->set_start_line(&message->commands, planner->start_line);
		planner->sends_start_line = false;
	}
	if (!has_areas)
		return;
	size = planner->ops->fill(planner, costs, message);
	planner->sent += (int)message->data_count;
	if (planner->sent == size) {
		planner->sent = 0;
		planner->next_area++;
	}
}

unsigned planner_visible_pages(const struct planner *planner)
{
	int last_row = planner->start_line + panel_commons(planner->panel) - 1;
	unsigned pages = 0;

	for (int page = planner->start_line / PAGE_ROWS; page <= last_row / PAGE_ROWS; page++)
		pages |= 1U << page % panel_pages(planner->panel);
	return pages;
}
