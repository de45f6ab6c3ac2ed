/* A framed message. It takes all the glass, as pieces of letters round it would look like dirt. */
#include "draw/shapes.h"
#include "view/paragraph.h"

#define ROOMY 44 /* a side from which there are pixels to spare */
#define TALLEST_NOTICE 80
#define ICON_GAP 4

static struct box inset(struct box box, int across, int down)
{
	across = MIN(across, (box.w - 1) / 2);
	down = MIN(down, (box.h - 1) / 2);
	return (struct box){ box.x + across, box.y + down, box.w - 2 * across, box.h - 2 * down };
}

/* Returns what is left inside. */
static struct box draw_frame(struct layout_context *context, struct box box)
{
	bool is_roomy = MIN(box.w, box.h) >= ROOMY;
	int margin = is_roomy ? 3 : 0;
	struct box frame = inset(box, margin, MAX(margin, (box.h - TALLEST_NOTICE) / 2));
	int thickness = context->view->is_urgent ? 2 : 1;
	struct canvas eraser = context->canvas;

	eraser.ink = INK_OFF;
	draw_rect(&context->canvas, frame, 3, true);
	frame = inset(frame, thickness, thickness);
	draw_rect(&eraser, frame, 3 - thickness, true);
	return inset(frame, box.w >= 60 ? 3 : 1, is_roomy ? 2 : 1);
}

/* Returns what is left for the text. */
static struct box draw_notice_icon(struct layout_context *context, struct box inside)
{
	const struct view *view = context->view;
	bool is_above = inside.h > inside.w;
	int length = MAX(inside.w, inside.h), breadth = MIN(inside.w, inside.h);
	int side = length >= 56 && breadth >= ICON_LARGE ? ICON_LARGE : ICON_SMALL;
	struct box place = inside;

	if (view->text.count == 0) {
		context_draw_icon(context, view->icon, breadth, inside);
		return inside;
	}
	if (length < 3 * side)
		return inside;
	if (is_above) {
		place.h = side + ICON_GAP;
		inside.y += place.h;
		inside.h -= place.h;
	} else {
		place.w = side;
		inside.x += side + ICON_GAP;
		inside.w -= side + ICON_GAP;
	}
	context_draw_icon(context, view->icon, side, place);
	return inside;
}

/* A message is read from its start, so too many lines take turns. Returns how many subpages. */
static int keep_subpage(struct paragraph *paragraph, const struct stack *stack, int subpage)
{
	size_t first = 0, count = stack_fit(stack, paragraph->blocks, paragraph->count);
	int subpages = 0;

	for (size_t start = 0; start < paragraph->count; subpages++) {
		size_t fitting =
			stack_fit(stack, paragraph->blocks + start, paragraph->count - start);

		if (subpages == subpage) {
			first = start;
			count = fitting;
		}
		start += fitting;
	}
	paragraph_keep(paragraph, first, count);
	return MAX(subpages, 1);
}

void lay_out_notice(struct layout_context *context)
{
	struct box inside = draw_frame(context, context->layout->area.body);
	struct paragraph paragraph;
	struct stack stack;

	if (context->view->icon)
		inside = draw_notice_icon(context, inside);
	stack = stack_in_area((struct safe_area){ .body = inside }, 1);
	paragraph_fit(&paragraph, context, &stack);
	paragraph_limit_heights(&paragraph, &stack);
	context_begin_drawing(context, keep_subpage(&paragraph, &stack, context->layout->subpage));
	paragraph_set(&paragraph, context, &stack);
}
