/* Tiles: a big value, or a ring round it, above a label in capitals. */
#include <utf8proc.h>

#include "view/dashboard.h"
#include "view/words.h"

#define SMALLEST_VALUE 9
#define LARGEST_VALUE 19
#define SMALLEST_RING 13
#define SMALLEST_RING_WITH_UNIT 21
#define RING_GAP 3
#define DEGREE_SIGN 0xb0

static int caption_height(const struct layout_context *context, const struct row_block *block)
{
	return MAX(context->theme.caption, block->ascent + block->depth - 1);
}

static void measure_tiles(struct layout_context *context, struct row_block *block, int w)
{
	int cell = w / (int)block->count, radius = (cell - RING_GAP) / 2;
	int caption = caption_height(context, block);

	block->size = capital_at_most(CLAMP(cell * 3 / 10, SMALLEST_VALUE, LARGEST_VALUE));
	block->h = SMALLEST_VALUE + context->theme.to_caption + caption;
	block->max_h = block->size + context->theme.to_caption + caption;
	block->has_ring = false;
	for (size_t i = block->first; i < block->first + block->count; i++)
		block->has_ring |=
			radius >= SMALLEST_RING && row_shows_bar(&context->view->rows[i]);
	if (block->has_ring)
		block->max_h = DIV_ROUND_UP(radius * 17, 10) + RING_GAP + caption;
}

static void draw_caption(struct layout_context *context, const struct row *row, struct line line)
{
	int32_t capitals[VIEW_MAX_ROW_TEXT];
	struct characters text = { capitals, MIN(row->label.count, ARRAY_SIZE(capitals)) };
	const struct icon *icon = row->has_icon == GIVEN ? row->icon : NULL;
	int size = context->theme.caption, w, x;

	for (size_t i = 0; i < text.count; i++)
		capitals[i] = utf8proc_toupper(row->label.codepoints[i]);
	w = label_measure(context, &text, size).w;
	if (w + icon_room(icon, size) > line.box.w)
		icon = NULL;
	x = line.box.x + MAX(line.box.w - w - icon_room(icon, size), 0) / 2;
	icon_write(context, icon, row_percentage(row), size, line_between(line, x, line_end(line)));
	context_open_group(context);
	label_write(context, &text, size, ALIGN_START,
		    line_between(line, x + icon_room(icon, size), line_end(line)));
	context_close_group(context, ROLE_LABEL, &row->label);
}

/* A small ring has no room for a unit, and a percentage needs none there. */
static void leave_unit_out(struct layout_context *context, struct value *value, int radius, int w)
{
	size_t number = number_end(&value->text, 0);

	if (number == 0 || number == value->text.count ||
	    (radius >= SMALLEST_RING_WITH_UNIT && value_width(context, value) <= w))
		return;
	value->text.count = number + 1;
	if (value->text.codepoints[number] != DEGREE_SIGN || value_width(context, value) > w)
		value->text.count = number;
}

static void draw_tile(struct layout_context *context, const struct row_block *block,
		      const struct row *row)
{
	struct canvas canvas = canvas_within(&context->canvas, block->slot);
	struct box box = block->box;
	struct line line = { .box = block->slot }, caption = line;
	struct value value = value_of_row(row, 0);
	int caption_h = caption_height(context, block), to_caption = context->theme.to_caption;
	int radius = MIN((box.w - RING_GAP) / 2, (box.h - caption_h - RING_GAP) * 10 / 17);
	bool is_among_rings = block->has_ring && radius >= SMALLEST_RING;
	int size = MIN(block->size, capital_at_most(box.h - caption_h - to_caption));
	int top = box.y + (box.h - size - to_caption - caption_h) / 2, x = box.x + box.w / 2;

	value.is_big = true;
	value.size = row->size > 0 ? MIN(size, capital_of_line(row->size)) : size;
	caption.baseline = is_among_rings ? box.y + box.h : top + size + to_caption + caption_h;
	caption.box.y = caption.baseline - caption_h - 1;
	caption.box.h -= caption.box.y - line.box.y;
	line.box.h = caption.box.y - line.box.y;
	draw_caption(context, row, line_between(caption, box.x + 1, box.x + box.w - 1));

	line = line_between(line, box.x + 1, box.x + box.w - 1);
	if (is_among_rings && row_shows_bar(row)) {
		int inside = 2 * (radius - ring_thickness(radius)) - RING_GAP;

		draw_ring(&canvas, x, box.y + radius, radius, row->bar);
		line = line_between(line, x - inside / 2, x + inside / 2 + 1);
		value.size = capital_at_most(
			MIN(2 * radius / 3, row->size > 0 ? value.size : LARGEST_VALUE));
		leave_unit_out(context, &value, radius, inside);
	}
	value_shrink(context, &value, line.box.w);
	line.baseline = is_among_rings ? box.y + radius + (value.size + 1) / 2 : top + size;
	context_open_group(context);
	value_write(context, &value, ALIGN_MIDDLE, line);
	context_close_group(context, ROLE_VALUE, &row->value);
}

const struct row_kind tile_kind = { .is_flexible = true,
				    .measure = measure_tiles,
				    .draw = draw_tile };
