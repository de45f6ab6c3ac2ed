/* Large rows and graphs, which take the spare height. */
#include "view/dashboard.h"
#include "view/words.h"

#define SMALLEST_LARGE 9
#define LARGEST_MOVING 11 /* larger type would take too long to pass */
#define LOWEST_GRAPH 7

static int bar_height(const struct theme *theme, const struct row *row)
{
	return row_shows_bar(row) ? theme->to_bar + theme->bar : 0;
}

static int label_height(const struct layout_context *context, const struct row_block *block)
{
	return MAX(context->theme.row + 3, block->ascent + block->depth) + 1;
}

static int icon_width(const struct row_block *block, const struct row *row)
{
	return block->shows_icon && row->icon ? ICON_LARGE + TEXT_GAP : 0;
}

static void measure_large(struct layout_context *context, struct row_block *block, int w)
{
	const struct row *row = &context->view->rows[block->first];
	const struct theme *theme = &context->theme;
	int32_t hundred[] = { '1', '0', '0', '%' };
	struct value widest = { .text = { hundred, ARRAY_SIZE(hundred) },
				.is_bold = true,
				.is_big = true };
	int label_w = label_measure(context, &row->label, theme->row).w,
	    rest = theme->air + bar_height(theme, row);
	bool is_long = label_w > w / 3 + TEXT_GAP;
	bool is_better_above =
		is_long || theme->is_tall || (row->icon && 2 * (label_w + ICON_LARGE) > w);
	bool has_two_lines = block->box.h >= label_height(context, block) + SMALLEST_LARGE + rest;

	block->has_label_above = label_w > 0 && has_two_lines &&
				 (theme->card > 0 || (block->is_alone && is_better_above));
	block->shows_icon = row->has_icon == GIVEN ||
			    (w >= WIDTH_FOR_GUESSED_ICONS && (!is_long || block->has_label_above));
	block->label_w = 2 * label_w > w ? w / 3 : label_w;
	if (icon_width(block, row) > 0 && is_long)
		block->label_w = 0;
	if (block->has_label_above)
		rest += label_height(context, block);
	else
		w -= icon_width(block, row) + (block->label_w > 0 ? block->label_w + TEXT_GAP : 0);

	widest.size = row->size > 0 ? capital_of_line(row->size) : MAX_CAPITAL;
	value_shrink(context, &widest, w);
	block->size = widest.size;
	block->h = MAX(SMALLEST_LARGE, block->ascent + block->depth) + rest;
	block->max_h = block->size + rest;
}

static void draw_label_above(struct layout_context *context, const struct row_block *block,
			     const struct row *row, struct line line)
{
	const struct icon *icon = block->shows_icon ? row->icon : NULL;
	int size = context->theme.row, w = label_measure(context, &row->label, size).w;
	int x;

	if (w + icon_room(icon, size) > line.box.w)
		icon = NULL;
	x = line.box.x + MAX(line.box.w - w - icon_room(icon, size), 0) / 2;
	icon_write(context, icon, row_percentage(row), size, line_between(line, x, line_end(line)));
	label_write(context, &row->label, size, ALIGN_START,
		    line_between(line, x + icon_room(icon, size), line_end(line)));
}

/* Returns where the value's room starts. */
static int draw_label_beside(struct layout_context *context, const struct row_block *block,
			     const struct row *row, struct line line, int middle)
{
	int size = context->theme.row, x = line.box.x + icon_width(block, row);
	struct box icon = { 0 };

	if (x > line.box.x) {
		icon = icon_write(context, row->icon, row_percentage(row), ICON_LARGE,
				  (struct line){ line.box, middle + ICON_LARGE / 2 });
		line.baseline = middle + size / 2;
	}
	if (block->label_w > 0) {
		label_write(context, &row->label, size, ALIGN_START,
			    line_between(line, x, x + block->label_w));
		return row->label.count > 0 ? x + block->label_w + TEXT_GAP : x;
	}
	if (row->label.count > 0)
		context_report(context, &(struct placed_text){ .role = ROLE_LABEL,
							       .text = row->label,
							       .box = icon });
	return x;
}

static void draw_large(struct layout_context *context, const struct row_block *block,
		       const struct row *row)
{
	const struct theme *theme = &context->theme;
	struct box box = block->box;
	struct line line = { .box = block->slot };
	struct value value = value_of_row(row, 0);
	enum alignment align = row->has_align ? row->align : ALIGN_MIDDLE;
	int size, x = box.x;

	if (row_shows_bar(row)) {
		struct box bar = { box.x, box.y + box.h - theme->bar, box.w, theme->bar };

		draw_level(&context->canvas, bar, row->bar);
		box.h -= bar_height(theme, row);
		line.box.h = bar.y - line.box.y;
	}
	if (block->has_label_above) {
		int h = label_height(context, block);

		draw_label_above(
			context, block, row,
			(struct line){ { box.x, line.box.y, box.w, box.y + h - 1 - line.box.y },
				       box.y + theme->row });
		box.y += h;
		box.h -= h;
		line.box.h -= box.y - 1 - line.box.y;
		line.box.y = box.y - 1;
	}
	size = MIN(block->size, capital_at_most(box.h - theme->air));
	line.baseline = box.y + (box.h + size) / 2;
	if (!block->has_label_above)
		x = draw_label_beside(context, block, row, line, box.y + box.h / 2);
	if (x > box.x && !row->has_align)
		align = ALIGN_END;

	line = line_between(line, x, line_end(line));
	value.size = size;
	value.is_big = true;
	if (!value_shrink(context, &value, line.box.w))
		value.size = MIN(size, LARGEST_MOVING);
	/* Beside a bare label it keeps the baseline that they share. */
	if (x == box.x || icon_width(block, row) > 0)
		line.baseline -= (size - value.size) / 2;
	value_write(context, &value, align, line);
}

const struct row_kind large_kind = { .is_flexible = true,
				     .measure = measure_large,
				     .draw = draw_large };

static void measure_graph(struct layout_context *context, struct row_block *block, int w)
{
	(void)w;
	block->h = LOWEST_GRAPH;
	block->max_h = context->layout->area.body.h;
}

static void draw_graph_row(struct layout_context *context, const struct row_block *block,
			   const struct row *row)
{
	context_check(context, draw_row_graph(&context->canvas, block->box, row));
}

const struct row_kind graph_kind = { .is_flexible = true,
				     .measure = measure_graph,
				     .draw = draw_graph_row };
