/* The title with its icon, its aside and its rule, and the marks of subpages. */
#include "view/parts.h"
#include "view/words.h"

#define ASIDE_GAP 5
#define MARK_SIDE 3
#define MARK_PITCH 4
#define MAX_MARKS 5
#define SHORTEST_DOTS 10
#define WIDTH_FOR_SIDE_MARKS 56

static const struct header ruled_header = { .size = 8, .rule = 12 };
static const struct header plain_header = { .size = MIN_CAPITAL };

static int title_ink_height(struct layout_context *context, int size)
{
	return extent_ink_height(label_measure(context, &context->view->text, size));
}

struct header header_place(struct layout_context *context, struct safe_area area)
{
	struct header header = { area.body, context->theme.title, context->theme.rule };

	if (!box_is_empty(area.band)) {
		header = area.band.h > ruled_header.rule ? ruled_header : plain_header;
		header.box = area.band;
		return header;
	}
	/* Without a rule, there is too little height to squash another script into. */
	header.box.h = header.rule > 0 ? header.rule + 2
				       : MAX(title_ink_height(context, header.size), MIN_LINE);
	header.box.h = MIN(header.box.h, area.body.h);
	return header;
}

struct box marks_place(struct box *box)
{
	if (box->w < WIDTH_FOR_SIDE_MARKS && box->h > box->w) {
		box->h -= MARK_SIDE + 2;
		return (struct box){ box->x, box->y + box->h + 2, box->w, MARK_SIDE };
	}
	box->w -= MARK_SIDE + 2;
	return (struct box){ box->x + box->w + 2, box->y, MARK_SIDE, box->h };
}

/* If there are more subpages than places, the square shows how far they have come. */
void marks_draw(const struct canvas *canvas, struct box box, int subpage, int subpages)
{
	bool runs_down = box.w == MARK_SIDE;
	int length = (runs_down ? box.h : box.w) + 1, places = MIN(subpages, length / MARK_PITCH);

	for (int i = 0; i < places; i++) {
		int way = (length - places * MARK_PITCH) / 2 + i * MARK_PITCH;
		struct box mark = { runs_down ? box.x : box.x + way,
				    runs_down ? box.y + way : box.y, MARK_SIDE, MARK_SIDE };

		if (i != subpage * places / subpages)
			mark = (struct box){ mark.x + 1, mark.y + 1, 1, 1 };
		canvas_fill(canvas, mark);
	}
}

/* Returns the width that they take at the end of the line. */
static int draw_header_marks(struct layout_context *context, struct line line, int size,
			     int subpage, int subpages)
{
	struct canvas canvas = canvas_within(&context->canvas, line.box);
	int32_t codepoints[sizeof("999/999")];
	char text[sizeof("-2147483648/-2147483648")];
	struct value count = { .text.codepoints = codepoints, .size = MIN_CAPITAL };
	int w = MARK_PITCH * MIN(subpages, line.box.w / 3 / MARK_PITCH) - 1;

	if (subpages <= MAX_MARKS || line.box.w < WIDTH_FOR_SIDE_MARKS) {
		marks_draw(&canvas,
			   (struct box){ line_end(line) - w, line.baseline - size / 2 - 1, w,
					 MARK_SIDE },
			   subpage, subpages);
		return w + ASIDE_GAP;
	}
	snprintf(text, sizeof(text), "%d/%d", subpage + 1, subpages);
	for (; text[count.text.count] && count.text.count < ARRAY_SIZE(codepoints);
	     count.text.count++)
		codepoints[count.text.count] = (unsigned char)text[count.text.count];
	/* It is no text of the view's, so a reader is not told of it. */
	context_open_group(context);
	value_write(context, &count, ALIGN_END, line);
	context->open_groups--;
	return value_width(context, &count) + ASIDE_GAP;
}

/* Returns where it ends. */
static int draw_title(struct layout_context *context, struct line line, int size)
{
	const struct view *view = context->view;
	struct phrase title = { .role = ROLE_TITLE,
				.text = view->text,
				.type = type_of_capital(size, true),
				.overflow = OVERFLOW_MARQUEE };
	int w = context_measure(context, &title.text, title.type).w;
	int x = line.box.x;

	if (icon_room(view->icon, size) + w <= line.box.w) {
		icon_write(context, view->icon, NO_PERCENTAGE, size, line);
		x += icon_room(view->icon, size);
	}
	context_write(context, &title, line_between(line, x, line_end(line)).box, line.baseline);
	return x + w;
}

/* Returns its width; 0 if there is none, or no room. */
static int draw_aside(struct layout_context *context, struct line line, int size)
{
	struct value aside = value_of_row(&context->view->aside, size);

	aside.role = ROLE_ASIDE;
	aside.icon = context->view->aside.icon;
	if (!value_shrink(context, &aside, line.box.w))
		return 0;
	value_write(context, &aside, ALIGN_END, line);
	return value_width(context, &aside);
}

void header_draw(struct layout_context *context, const struct header *header, int subpage,
		 int subpages)
{
	struct canvas canvas = canvas_within(&context->canvas, header->box);
	struct line line = { header->box, header->box.y + 1 + header->size };
	bool has_rule =
		header->rule > 0 && title_ink_height(context, header->size) <= header->rule + 1;
	int left, right = line_end(line), aside_w;

	if (has_rule) {
		draw_dots(&canvas,
			  (struct box){ line.box.x, line.box.y + header->rule, line.box.w, 1 });
		line.box.h = MIN(line.box.h, header->rule);
	} else if (line.box.h > header->size + 4) {
		line.baseline = line.box.y + (line.box.h + header->size) / 2;
	}
	if (subpages > 1)
		right -= draw_header_marks(context, line, header->size, subpage, subpages);
	left = draw_title(context, line_between(line, line.box.x, right), header->size);
	aside_w = draw_aside(context, line_between(line, left + ASIDE_GAP, right), header->size);

	left += ICON_GAP;
	right -= aside_w > 0 ? aside_w + ICON_GAP : 0;
	if (header->rule == 0 && (subpages == 1 || aside_w > 0) && right - left >= SHORTEST_DOTS)
		draw_dots(&canvas, (struct box){ left, line.baseline - 3, right - left, 1 });
}
