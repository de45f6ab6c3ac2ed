/* The title of a dashboard, with its icon, its rule and a dot for each turn. */
#include "view/rows.h"

#define RULE_HEIGHT 3 /* with a row of space above it, and one below */
#define GAP 3
#define DOT_SIDE 3
#define DOT_PITCH 5
#define MIN_RULE 6

static struct type title_type(int size)
{
	return (struct type){ .style = STYLE_BOLD, .size = size };
}

int title_width(struct layout_context *context, int size)
{
	return context_measure(context, &context->view->text, title_type(size)).w;
}

int title_height(struct layout_context *context, int size, bool has_rule_beneath)
{
	int h = extent_height(context_measure(context, &context->view->text, title_type(size)));

	return has_rule_beneath ? h + RULE_HEIGHT : h;
}

/* Returns the width that they take. */
static int draw_turn_dots(struct layout_context *context, struct box line, int room)
{
	const struct layout *layout = context->layout;
	int w = layout->subpages * DOT_PITCH;
	int middle = line.y + (line.h - 1) / 2;

	if (layout->subpages < 2 || w > MIN(room, line.w / 3))
		return 0;
	for (int subpage = 0; subpage < layout->subpages; subpage++) {
		int x = line.x + line.w - DOT_SIDE - (layout->subpages - 1 - subpage) * DOT_PITCH;

		if (subpage == layout->subpage)
			canvas_fill(&context->canvas,
				    (struct box){ x, middle - 1, DOT_SIDE, DOT_SIDE });
		else
			canvas_fill(&context->canvas, (struct box){ x + 1, middle, 1, 1 });
	}
	return w;
}

/* The largest type that fits; bold gives way last. If none does, the title moves. */
static struct type fitting_type(struct layout_context *context, int largest, int w)
{
	const struct characters *text = &context->view->text;
	struct type narrowest = { .style = STYLE_REGULAR, .size = MIN(largest, MIN_LINE) };

	for (int step = STEP_19; step >= STEP_8; step--) {
		struct type type = title_type(MIN(step_sizes[step], largest));

		if (context_measure(context, text, type).w <= w)
			return type;
	}
	if (context_measure(context, text, narrowest).w <= w)
		return narrowest;
	return title_type(MIN(largest, MAX(w / 6, MIN_LINE)));
}

void title_draw(struct layout_context *context, const struct title *title)
{
	struct phrase phrase = { .role = ROLE_TITLE,
				 .text = context->view->text,
				 .overflow = OVERFLOW_MARQUEE };
	struct box line = title->box, text;
	struct extent extent;
	int rest;

	if (title->has_rule_beneath) {
		line.h -= RULE_HEIGHT;
		canvas_fill(&context->canvas,
			    (struct box){ line.x, line.y + line.h + 1, line.w, 1 });
	}
	text = line;
	if (context->view->icon) {
		int side =
			line.h >= ICON_LARGE && line.w >= 4 * ICON_LARGE ? ICON_LARGE : ICON_SMALL;

		context_draw_icon(
			context, context->view->icon, side,
			box_intersect(line, (struct box){ line.x, line.y, side, line.h }));
		text.x += side + GAP;
		text.w -= side + GAP;
	}
	phrase.type = fitting_type(context, title->size, text.w);
	extent = context_measure(context, &phrase.text, phrase.type);
	context_write(context, &phrase, text, extent_baseline(extent, text, false));

	rest = text.w - extent.w - GAP;
	rest -= draw_turn_dots(context, line, rest);
	if (title->has_rule_beside && rest >= MIN_RULE)
		canvas_fill(&context->canvas, (struct box){ text.x + extent.w + GAP,
							    line.y + (line.h - 1) / 2, rest, 1 });
}
