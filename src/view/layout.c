#include "view/dashboard.h"

/* Together they stay below what one request may cost. See struct budget for the unit. */
#define PLANNING_BUDGET 25000000
#define DRAWING_BUDGET 15000000

void context_begin_drawing(struct layout_context *context, int subpages)
{
	struct layout *layout = context->layout;

	layout->subpages = subpages;
	if (layout->subpage >= subpages)
		layout->subpage = 0;
	layout->cost = PLANNING_BUDGET - MAX(context->budget.left, 0);
	context->budget.left = DRAWING_BUDGET;
}

int view_lay_out(struct layout *layout)
{
	static void (*const kinds[])(struct layout_context *context) = {
		[VIEW_SHOW] = lay_out_show, [VIEW_TAIL] = lay_out_tail,
		[VIEW_ROWS] = lay_out_rows, [VIEW_NOTICE] = lay_out_notice,
		[VIEW_MENU] = lay_out_menu, [VIEW_NUMBER] = lay_out_number,
	};
	struct layout_context context = { .layout = layout, .view = layout->view };

	context.budget.left = PLANNING_BUDGET;
	context.canvas = canvas_on(layout->bitmap, INK_ON, &context.budget);
	context.theme = theme_for(layout->area);
	layout->plan = NULL;
	if (!dashboard_plan_still_holds(layout)) {
		layout->old_plan = NULL;
		context_erase(&context, context.canvas.clip);
	}
	context_set_limit(&context, box_union(layout->area.body, layout->area.band));
	if (box_is_empty(layout->area.body))
		context_begin_drawing(&context, 1);
	else
		kinds[layout->view->kind](&context);
	layout->cost += DRAWING_BUDGET - MAX(context.budget.left, 0);
	return context.error;
}
