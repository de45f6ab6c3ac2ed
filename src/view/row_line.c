/* Rows of one line, and cards, which are the same rows on a screen that lies on its side. */
#include "view/dashboard.h"
#include "view/words.h"

#define SHORTEST_BAR 12

static const struct row *row_of(const struct layout_context *context, const struct row_block *block)
{
	return &context->view->rows[block->first];
}

static void measure_line(struct layout_context *context, struct row_block *block, int w)
{
	const struct row *row = row_of(context, block);
	const struct theme *theme = &context->theme;
	int fitting = capital_of_line(context->layout->area.body.h);

	block->size = row->size > 0 ? MIN(capital_of_line(row->size), fitting) : theme->row;
	/* Beside tall letters there is room for digits that are easy to read. */
	if (block->ascent > 0 && row->size == 0)
		block->size = MAX(block->size, 8);
	block->descent = MIN(capital_descent(block->size), theme->is_tall ? 3 : 2);
	block->h = block->size;
	if (block->size > theme->row)
		block->h += capital_descent(block->size) - 2;
	if (block->ascent > block->size) {
		block->h = block->ascent + block->depth - 2;
		block->descent = 1;
	}
	block->label_w = label_measure(context, &row->label, block->size).w;
	block->shows_icon = row->has_icon == GIVEN ||
			    (w >= WIDTH_FOR_GUESSED_ICONS &&
			     2 * (block->label_w + icon_room(row->icon, block->size)) <= w);
	if (block->shows_icon)
		block->label_w += icon_room(row->icon, block->size);
	if (2 * block->label_w > w || row->declines_bar || row->label.count == 0)
		block->label_w = 0;
}

static enum alignment usual_alignment(const struct view *view, const struct row *row)
{
	for (size_t i = 0; i < view->row_count && !row->icon; i++) {
		if (view->rows[i].is_large)
			return ALIGN_MIDDLE;
	}
	return ALIGN_NATURAL;
}

static void draw_plain_text(struct layout_context *context, const struct row *row, int size,
			    struct line line)
{
	struct value text = value_of_row(row, size);

	if (row->size > 0 || !value_shrink(context, &text, line.box.w))
		text.size = size;
	value_write(context, &text,
		    row->has_align ? row->align : usual_alignment(context->view, row), line);
}

/* Bars end together, and do not move as a percentage grows. A time keeps its width anyway. */
static int room_for_value(struct layout_context *context, const struct value *value, int size)
{
	int32_t hundred[] = { '1', '0', '0', '%' };
	struct value widest = { .text = { hundred, ARRAY_SIZE(hundred) },
				.size = size,
				.is_bold = true };
	int w = value_width(context, value);

	if (w == 0 || characters_contain(&value->text, ':'))
		return w;
	return MAX(w, value_width(context, &widest));
}

/* False if the value leaves no room for the bar. The line starts where the bar does. */
static bool draw_with_bar(struct layout_context *context, const struct row *row, int size,
			  struct line line)
{
	struct canvas canvas = canvas_within(&context->canvas, line.box);
	struct value value = value_of_row(row, size);
	int most = line.box.w - SHORTEST_BAR - TEXT_GAP,
	    h = size > MIN_CAPITAL ? context->theme.bar : 3, w;

	if (row->value.count > 0 && !value_shrink(context, &value, most))
		return false;
	if (row->size > 0 && value.size < size)
		return false;
	w = MIN(room_for_value(context, &value, size), MAX(most, 0));
	w = line.box.w - (w > 0 ? w + TEXT_GAP : 0);
	draw_level(&canvas, (struct box){ line.box.x, line.baseline - (size + h + 1) / 2, w, h },
		   row->bar);
	value_write(context, &value, ALIGN_END, line_between(line, line.box.x + w, line_end(line)));
	return true;
}

static void draw_line_row(struct layout_context *context, const struct row_block *block,
			  const struct row *row)
{
	struct line line = line_of_block(block);
	const struct icon *icon = block->shows_icon ? row->icon : NULL;
	struct box icon_box = icon_write(context, icon, row_percentage(row), block->size, line);
	struct value value = value_of_row(row, block->size);
	int left = line.box.x + icon_room(icon, block->size), right = line_end(line);
	int label_w = label_measure(context, &row->label, block->size).w;
	int value_x = left + (label_w > 0 ? label_w + TEXT_GAP : 0);
	int bar_x = label_w > 0 ? MAX(value_x, line.box.x + block->label_w + TEXT_GAP) : left;
	bool has_bar = row_shows_bar(row);

	if (row->label.count == 0) {
		line = line_between(line, left, right);
		if (!has_bar || !draw_with_bar(context, row, block->size, line))
			draw_plain_text(context, row, block->size, line);
		return;
	}
	/* A bar with no value is all that the row says, so the label gives way to it. */
	if (has_bar && row->value.count == 0) {
		bar_x = MIN(bar_x, right - line.box.w / 3);
		value_x = MIN(value_x, bar_x);
	} else if (row->size > 0 ? value_width(context, &value) > right - value_x
				 : !value_shrink(context, &value, right - value_x)) {
		int room =
			MAX(right - value_width(context, &value), left + line.box.w / 3 + TEXT_GAP);

		value_x = icon ? left : MIN(value_x, room);
		has_bar = false;
	}
	if (value_x == left)
		context_report(context, &(struct placed_text){ .role = ROLE_LABEL,
							       .text = row->label,
							       .box = icon_box });
	else
		label_write(context, &row->label, block->size, ALIGN_START,
			    line_between(line, left, value_x - TEXT_GAP));
	if (!has_bar || !draw_with_bar(context, row, block->size, line_between(line, bar_x, right)))
		value_write(context, &value, ALIGN_END, line_between(line, value_x, right));
}

const struct row_kind line_kind = { .measure = measure_line, .draw = draw_line_row };

/* Every card has room for a bar, since any value may become a percentage. */
static void measure_card(struct layout_context *context, struct row_block *block, int w)
{
	const struct theme *theme = &context->theme;

	block->size = theme->caption;
	block->h = MAX(block->size, block->ascent + block->depth - 2) + theme->to_caption +
		   MAX(theme->card, block->ascent) + 2 + theme->bar;
	block->shows_icon = row_of(context, block)->has_icon == GIVEN || w >= 56;
}

static void draw_card(struct layout_context *context, const struct row_block *block,
		      const struct row *row)
{
	const struct theme *theme = &context->theme;
	struct line head = line_of_block(block), line = head;
	struct value value = value_of_row(row, theme->card);
	struct box bar = { block->box.x, block->box.y + block->box.h - theme->bar, block->box.w,
			   theme->bar };
	const struct icon *icon = block->shows_icon ? row->icon : NULL;

	if (label_measure(context, &row->label, block->size).w + icon_room(icon, block->size) >
	    line.box.w)
		icon = NULL;
	head.box.h = head.baseline + 2 - head.box.y;
	icon_write(context, icon, value.percent, block->size, head);
	label_write(context, &row->label, block->size, ALIGN_START,
		    line_between(head, head.box.x + icon_room(icon, block->size), line_end(head)));
	line.baseline = bar.y - 2;
	line.box.y += head.box.h;
	line.box.h = bar.y - line.box.y;
	if (!value_shrink(context, &value, line.box.w))
		value.size = theme->card;
	value_write(context, &value, ALIGN_END, line);
	if (row_shows_bar(row))
		draw_level(&context->canvas, bar, row->bar);
	else
		draw_dots(&context->canvas, (struct box){ bar.x, bar.y + 1, bar.w, 1 });
}

const struct row_kind card_kind = { .measure = measure_card, .draw = draw_card };
