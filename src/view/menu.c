/* A list with one item marked, a screenful at a time; and a number that is being set. */
#include "view/parts.h"
#include "view/words.h"

#define SHORTEST_LABEL 10
#define NARROW 44 /* below this width, an item's text needs all the room */

/* Where "LABEL: VALUE" is parted; the length of the text if it is not of that form. */
static size_t label_length(const struct characters *text)
{
	for (size_t i = 1; i + 2 < text->count; i++) {
		if (text->codepoints[i] == ':' && text->codepoints[i + 1] == ' ')
			return i;
	}
	return text->count;
}

/* Returns what is left of the line. */
static struct line write_icon(struct layout_context *context, const struct icon *icon, int size,
			      struct line line)
{
	icon_write(context, icon, NO_PERCENTAGE, size, line);
	return line_between(line, line.box.x + icon_room(icon, size), line_end(line));
}

/*
 * The value is never cut. To make room for it, the icon goes, and the label is cut to a third of
 * the line or even to a letter or two. Only then does the value move.
 */
static void write_pair(struct layout_context *context, struct phrase label, const struct icon *icon,
		       int size, struct line line)
{
	struct characters whole = label.text;
	size_t length = label_length(&whole);
	struct value value = { .text = { whole.codepoints + length + 2, whole.count - length - 2 },
			       .size = size,
			       .is_bold = true };
	int label_w, room, most = line.box.w - SHORTEST_LABEL - TEXT_GAP;

	label.text.count = length;
	label.align = ALIGN_START;
	label_w = label_measure(context, &label.text, size).w;
	room = line.box.w - MIN(label_w, line.box.w / 3) - TEXT_GAP;
	if (!value_shrink(context, &value, room) && value_width(context, &value) <= most)
		room = most;
	room = MIN(room, value_width(context, &value));
	if (icon_room(icon, size) + label_w + TEXT_GAP + room <= line.box.w)
		line = write_icon(context, icon, size, line);
	context_open_group(context);
	context_write(context, &label,
		      line_between(line, line.box.x, line_end(line) - room - TEXT_GAP).box,
		      line.baseline);
	value_write(context, &value, ALIGN_END,
		    line_between(line, line_end(line) - room, line_end(line)));
	context_close_group(context, label.role, &whole);
}

static void draw_item(struct layout_context *context, size_t index, struct box box)
{
	const struct row *item = &context->view->rows[index];
	bool is_marked = index == context->layout->marked;
	const struct icon *icon = box.w >= NARROW || item->value.count == 0 ? item->icon : NULL;
	int size = box.w >= 80 ? context->theme.title : MIN_CAPITAL;
	int padding = box.w < NARROW ? 1 : 3 + (context->theme.rule > 0);
	struct line line = { box, box.y + (box.h + size) / 2 };
	struct phrase phrase = { .role = is_marked ? ROLE_MARKED_ITEM : ROLE_ITEM,
				 .text = item->value,
				 .type = type_of_capital(size, false),
				 .align = ALIGN_NATURAL,
				 .overflow = is_marked ? OVERFLOW_MARQUEE : OVERFLOW_ELLIPSIS };

	if (is_marked) {
		canvas_fill(&context->canvas, (struct box){ box.x + 1, box.y, box.w - 2, box.h });
		canvas_fill(&context->canvas, (struct box){ box.x, box.y + 1, box.w, box.h - 2 });
		context->canvas.ink = INK_OFF;
	}
	line = line_between(line, box.x + padding, box.x + box.w - padding);
	if (label_length(&item->value) < item->value.count) {
		write_pair(context, phrase, icon, size, line);
	} else {
		line = write_icon(context, icon, size, line);
		context_write(context, &phrase, line.box, line.baseline);
	}
	context->canvas.ink = INK_ON;
}

static int item_height(struct layout_context *context)
{
	int h = context->theme.item;

	for (size_t i = 0; i < context->view->row_count; i++)
		h = MAX(h, extent_ink_height(label_measure(context, &context->view->rows[i].value,
							   context->theme.title)));
	return h;
}

/* Returns what is left for the items. */
static struct box place_title(struct layout_context *context, struct safe_area area,
			      struct header *header)
{
	struct box list = area.body;
	int top;

	*header = header_place(context, area);
	top = box_is_empty(area.band) ? MAX(context->theme.top, header->box.h) : 0;
	if (list.h - top < MIN_LINE)
		top = MIN(top, header->box.h);
	if (list.h - top >= MIN_LINE)
		return (struct box){ list.x, list.y + top, list.w, list.h - top };

	/* On one line the question stands beside its answer. */
	header->box.w =
		MIN(label_measure(context, &context->view->text, header->size).w, list.w / 2);
	header->box.h = list.h;
	return (struct box){ list.x + header->box.w + TEXT_GAP, list.y,
			     list.w - header->box.w - TEXT_GAP, list.h };
}

/* The lowest panels need their free pixels for a title and one item. */
static struct safe_area area_for_menu(struct safe_area whole)
{
	struct safe_area area = safe_area_with_margin(whole);

	if (area.body.h < 2 * MIN_LINE)
		area.body.h = whole.body.h;
	return area;
}

void lay_out_menu(struct layout_context *context)
{
	struct safe_area area = area_for_menu(context->layout->area);
	struct header header = { 0 };
	struct box list =
		view_has_header(context->view) ? place_title(context, area, &header) : area.body;
	int count = (int)context->view->row_count, h = MIN(item_height(context), list.h);
	int places = MAX(list.h / MAX(h, 1), 1), screens = DIV_ROUND_UP(count, places);
	int screen = (int)context->layout->marked / places, first = screen * places, pitch;
	bool header_has_marks = header.box.w == area.body.w;

	context_begin_drawing(context, 1);
	if (box_is_empty(list))
		return;
	if (!box_is_empty(header.box))
		header_draw(context, &header, screen, header_has_marks ? screens : 1);
	if (screens > 1 && !header_has_marks)
		marks_draw(&context->canvas, marks_place(&list), screen, screens);

	places = MIN(places, count);
	pitch = MIN(list.h / places, h + h / 4);
	h = MIN(h, pitch);
	list.y += (list.h - pitch * places + pitch - h) / 2;
	for (int i = first; i < MIN(first + places, count); i++)
		draw_item(context, (size_t)i,
			  (struct box){ list.x, list.y + (i - first) * pitch, list.w, h });
}

void lay_out_number(struct layout_context *context)
{
	struct safe_area area = area_for_menu(context->layout->area);
	struct header header = { 0 };
	struct box box =
		view_has_header(context->view) ? place_title(context, area, &header) : area.body;

	context_begin_drawing(context, 1);
	if (!box_is_empty(header.box))
		header_draw(context, &header, 0, 1);
	if (!box_is_empty(box))
		draw_lone_row(context, box, false);
}
