/* Draws a dashboard by its plan, but only the parts that differ from what the bitmap has. */
#include "view/dashboard.h"

bool dashboard_plan_still_holds(const struct layout *layout)
{
	const struct dashboard_plan *plan = (const struct dashboard_plan *)layout->old_plan;

	return plan && layout->view->kind == VIEW_ROWS && plan->shape == layout->view->shape &&
	       plan->subpage == layout->subpage && safe_area_equals(plan->area, layout->area);
}

/* Whether a part has to be drawn. If so, its box is made ready. */
static bool renew(struct layout_context *context, uint64_t *drawn, uint64_t wanted, struct box box)
{
	if (*drawn == wanted || box_is_empty(box))
		return false;
	if (*drawn != 0)
		context_erase(context, box);
	*drawn = wanted;
	return true;
}

static struct box cell_of(struct box box, size_t index, size_t count)
{
	int w = box.w / (int)count;

	return (struct box){ box.x + box.w % (int)count / 2 + (int)index * w, box.y, w, box.h };
}

static void draw_block(struct layout_context *context, struct row_block *block)
{
	struct box whole = context->limit;

	for (size_t i = 0; i < block->count; i++) {
		struct row row = context->view->rows[block->first + i];
		struct row_block cell = *block;

		cell.box = cell_of(block->box, i, block->count);
		cell.slot = cell_of(block->slot, i, block->count);
		if (!renew(context, &block->drawn[i], row.hash, cell.slot))
			continue;
		/* A label with nothing to explain is plain text. */
		if (row.value.count == 0 && row.has_bar == ABSENT && !row.graph && !row.is_tile &&
		    !row.value_icon) {
			row.value = row.label;
			row.label = (struct characters){ 0 };
		}
		context_set_limit(context, cell.slot);
		block->kind->draw(context, &cell, &row);
		context_set_limit(context, whole);
	}
}

void draw_lone_row(struct layout_context *context, struct box box, bool label_may_go_above)
{
	struct row_block block = {
		.kind = &large_kind, .count = 1, .is_alone = label_may_go_above, .box = box
	};

	block.kind->measure(context, &block, box.w);
	if (block.h > box.h) {
		block = (struct row_block){ .kind = &line_kind, .count = 1 };
		block.kind->measure(context, &block, box.w);
	}
	column_place(context, &block, 1, box);
	context_set_limit(context, block.slot);
	block.kind->draw(context, &block, context->view->rows);
}

static void draw_header(struct layout_context *context, struct dashboard_plan *plan)
{
	if (renew(context, &plan->drawn_header, context->view->header_hash, plan->header.box))
		header_draw(context, &plan->header, plan->subpage, plan->subpages);
}

void lay_out_rows(struct layout_context *context)
{
	const struct dashboard_plan *old = (struct dashboard_plan *)context->layout->old_plan;
	struct dashboard_plan *plan =
		old ? dashboard_plan_copy(old, old->blocks) : dashboard_plan_new(context);
	const struct view_picture *picture = context->view->picture;

	if (!plan) {
		context_check(context, -ENOMEM);
		return;
	}
	context->theme = plan->theme;
	context_begin_drawing(context, plan->subpages);
	/* Upside down, the band is at the bottom, and is read last. */
	if (plan->header.box.y <= plan->area.body.y)
		draw_header(context, plan);
	if (picture &&
	    renew(context, &plan->drawn_picture, picture->refcounted.hash, plan->picture))
		context_check(context, draw_picture(&context->canvas, plan->picture, picture));
	for (size_t i = 0; i < plan->count; i++)
		draw_block(context, &plan->blocks[i]);
	draw_header(context, plan);
	if (!old) {
		draw_dots(&context->canvas, plan->divider);
		marks_draw(&context->canvas, plan->marks, plan->subpage, plan->subpages);
	}
	/* If the budget ran out, some parts are unfinished and must not count as drawn. */
	if (context->budget.left >= 0)
		context->layout->plan = &plan->refcounted;
	else
		refcounted_unref(&plan->refcounted);
}
