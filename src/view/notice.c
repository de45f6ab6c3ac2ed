/* A framed message. It takes all the glass, as pieces of letters round it would look like dirt. */
#include "draw/shapes.h"
#include "view/paragraph.h"
#include "view/parts.h"
#include "view/words.h"

#define ROOMY 44 /* a side from which there are pixels to spare */

static struct box inset(struct box box, int across, int down)
{
	across = MIN(across, (box.w - 1) / 2);
	down = MIN(down, (box.h - 1) / 2);
	return (struct box){ box.x + across, box.y + down, box.w - 2 * across, box.h - 2 * down };
}

/* Returns what is left inside. */
static struct box draw_frame(struct layout_context *context)
{
	struct box frame = safe_area_with_margin(context->layout->area).body;
	int thickness = context->view->is_urgent ? 2 : 1;
	struct canvas eraser = context->canvas;

	/* On the lowest panels the text needs every row. */
	if (frame.h < 2 * MIN_LINE)
		frame.h = context->layout->area.body.h;
	eraser.ink = INK_OFF;
	draw_rect(&context->canvas, frame, 3, true);
	frame = inset(frame, thickness, thickness);
	draw_rect(&eraser, frame, 3 - thickness, true);
	return frame;
}

/* Returns what is left for the text. */
static struct box draw_notice_icon(struct layout_context *context, struct box inside)
{
	const struct view *view = context->view;
	bool is_above = inside.h > inside.w;
	int length = MAX(inside.w, inside.h), breadth = MIN(inside.w, inside.h);
	int side = length >= 56 && breadth >= ICON_LARGE ? ICON_LARGE : ICON_SMALL;
	struct canvas canvas = canvas_within(&context->canvas, inside);
	struct box place = inside;

	if (view->text.count == 0) {
		context_check(context,
			      draw_icon(&canvas, view->icon, inside.x + (inside.w - breadth) / 2,
					inside.y + (inside.h - breadth) / 2, breadth));
		return inside;
	}
	if (length < 3 * side)
		return inside;
	if (is_above) {
		place.x += (place.w - side) / 2;
		place.w = side;
		place.h = side + 2 * TEXT_GAP;
		inside.y += place.h;
		inside.h -= place.h;
	} else {
		place.w = side;
		inside.x += side + TEXT_GAP;
		inside.w -= side + TEXT_GAP;
	}
	icon_write(context, view->icon, NO_PERCENTAGE, side,
		   (struct line){ place, place.y + (place.h + side) / 2 });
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
	struct box inside = draw_frame(context);
	bool is_roomy = MIN(inside.w, inside.h) >= ROOMY;
	struct paragraph paragraph;
	struct stack stack;

	if (context->view->row_count > 0) {
		inside = inset(inside, context->theme.inset - 1,
			       inside.h >= 2 * MIN_LINE ? 3 + 2 * is_roomy : 1);
		context_begin_drawing(context, 1);
		/* On a small screen the icon says enough, and the value gets the label's room. */
		draw_lone_row(context, inside, !context->view->rows->icon || inside.h >= ROOMY);
		return;
	}
	inside = inset(inside, is_roomy ? context->theme.inset - 2 : 1 + (inside.w >= ROOMY),
		       is_roomy ? 2 : 1);
	if (context->view->icon)
		inside = draw_notice_icon(context, inside);
	stack = stack_in_area((struct safe_area){ .body = inside });
	paragraph_fit(&paragraph, context, &stack);
	paragraph_limit_heights(&paragraph, &stack);
	context_begin_drawing(context, keep_subpage(&paragraph, &stack, context->layout->subpage));
	paragraph_set(&paragraph, context, &stack);
}
