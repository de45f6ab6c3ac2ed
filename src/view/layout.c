#include "view/sheet.h"

/* Together they stay below what one request may cost. See struct budget for the unit. */
#define PLANNING_BUDGET 25000000
#define DRAWING_BUDGET 15000000

void sheet_begin_drawing(struct sheet *sheet, int turns)
{
	struct layout *layout = sheet->layout;

	layout->turns = turns;
	if (layout->turn >= turns)
		layout->turn = 0;
	layout->cost = PLANNING_BUDGET - MAX(sheet->budget.left, 0);
	sheet->budget.left = DRAWING_BUDGET;
}

int view_lay_out(struct layout *layout)
{
	static void (*const kinds[])(struct sheet *sheet) = {
		[VIEW_SHOW] = lay_out_show, [VIEW_TAIL] = lay_out_tail,
		[VIEW_ROWS] = lay_out_rows, [VIEW_NOTICE] = lay_out_notice,
		[VIEW_MENU] = lay_out_menu,
	};
	struct sheet sheet = { .layout = layout, .view = layout->view };

	sheet.budget.left = PLANNING_BUDGET;
	sheet.canvas = canvas_on(layout->bitmap, INK_ON, &sheet.budget);
	sheet.canvas =
		canvas_within(&sheet.canvas, box_union(layout->glass.body, layout->glass.band));
	layout->moving_time = 0;
	if (box_is_empty(layout->glass.body))
		sheet_begin_drawing(&sheet, 1);
	else
		kinds[layout->view->kind](&sheet);
	layout->cost += DRAWING_BUDGET - MAX(sheet.budget.left, 0);
	return sheet.error;
}
