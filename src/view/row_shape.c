/* Decides how one row is set, given the look of them all. */
#include "view/rows.h"
#include "view/words.h"

#define LOWEST_GRAPH 8
#define NO_STACKING 0

const int step_sizes[STEP_COUNT] = { 8, 10, 13, 15, 19, 23, 29, 34, 39, 48, 58, 74 };

/* Bold type of eight pixels is too blurred to read. */
struct type row_value_type(const struct row *row, enum step step)
{
	bool is_bold = (row->label.count > 0 || row->is_large) && step > STEP_8;

	return (struct type){ .style = is_bold ? STYLE_BOLD : STYLE_REGULAR,
			      .size = step_sizes[step] };
}

struct extent row_label_extent(struct rows_plan *plan, size_t index, enum step step)
{
	struct measured *measured = &plan->measures[index].label[step];

	if (!measured->is_known && plan->rows[index].label.count > 0)
		measured->extent = context_measure(
			plan->context, &plan->rows[index].label,
			(struct type){ .style = STYLE_REGULAR, .size = step_sizes[step] });
	measured->is_known = true;
	return measured->extent;
}

static int digit_width(struct layout_context *context, struct type type)
{
	int32_t zeroes[] = { '0', '0' };

	return context_measure(context, &(struct characters){ zeroes, 2 }, type).w -
	       context_measure(context, &(struct characters){ zeroes, 1 }, type).w;
}

/* Room for a third digit costs a large number too much of its size, unless it is a percentage. */
static int digits_to_come(const struct row *row)
{
	int digits = value_leading_digits(&row->value);
	int most = row->is_large && !characters_contain(&row->value, '%') ? 2 : 3;

	return digits > 0 ? MAX(most - digits, 0) : 0;
}

struct extent row_value_extent(struct rows_plan *plan, size_t index, enum step step)
{
	struct measured *measured = &plan->measures[index].value[step];
	const struct row *row = &plan->rows[index];
	struct type type = row_value_type(row, step);

	if (!measured->is_known && row->value.count > 0) {
		measured->extent = context_measure(plan->context, &row->value, type);
		if (digits_to_come(row) > 0)
			measured->extent.w +=
				digits_to_come(row) * digit_width(plan->context, type);
	}
	measured->is_known = true;
	return measured->extent;
}

int look_icon_side(const struct look *look)
{
	return look->step >= STEP_15 ? ICON_LARGE : ICON_SMALL;
}

int look_gap(const struct look *look)
{
	return look->step >= STEP_13 ? 4 : 3;
}

/* One that lies beneath has a row of space above and below it too. */
int look_bar_height(const struct look *look, enum place place)
{
	static const int inline_heights[] = { 5, 6, 7, 9, 10 };
	static const int heights_beneath[] = { 4, 5, 7, 8, 9 };
	enum step step = MIN(look->has_cards ? look->card_step : look->step, STEP_19);

	return place == PLACE_INLINE ? inline_heights[step] : heights_beneath[step];
}

int look_padding(const struct look *look)
{
	return look->has_cards && look->card_step > STEP_8 ? 2 : 0;
}

int least_meter_width(const struct rows_plan *plan)
{
	return MAX(16, stack_width(&plan->stack) / 4);
}

struct row_shaping {
	struct rows_plan *plan;
	const struct look *look;
	const struct row *row;
	size_t index;
	struct row_form *form;
	int gap, tallest;
};

static void show_icon(const struct row_shaping *shaping)
{
	shaping->form->shows_icon = true;
	shaping->form->indent = look_icon_side(shaping->look) + shaping->gap - 1;
}

static int height_with_icon(const struct row_shaping *shaping, struct extent extent)
{
	int h = extent_height(extent);

	if (!shaping->form->shows_icon)
		return h;
	return MAX(h, look_icon_side(shaping->look));
}

/* A value that is too wide for its card gets smaller type than the others. */
static enum step card_value_step(const struct row_shaping *shaping, int w)
{
	enum step step = shaping->look->card_step;

	if (shaping->row->label.count == 0)
		return shaping->look->step;
	while (step > shaping->look->step &&
	       row_value_extent(shaping->plan, shaping->index, step).w > w)
		step--;
	return step;
}

static bool try_stacking(const struct row_shaping *shaping, struct extent label,
			 struct extent value, int w, int h)
{
	struct row_form *form = shaping->form;
	int label_h = height_with_icon(shaping, label);
	bool label_fits = form->indent + label.w <= w;

	if (label_h + extent_height(value) > h || (!label_fits && shaping->row->icon))
		return false;
	form->troubles |= TROUBLE_STACKED;
	if (!label_fits)
		form->troubles |= TROUBLE_CUT_LABEL;
	if (value.w > w)
		form->troubles |= TROUBLE_MOVES;
	form->label_w = w - form->indent;
	form->label_h = label_h;
	form->line_h = extent_height(value);
	return true;
}

/* There is no room for both on one line, nor for two lines. */
static void shorten_label(const struct row_shaping *shaping, struct extent label,
			  struct extent value, int w)
{
	struct row_form *form = shaping->form;
	int room = w - form->indent;

	if (shaping->row->icon) {
		show_icon(shaping);
		form->troubles |= TROUBLE_ICON_FOR_LABEL;
		form->label_w = 0;
		room = w - form->indent;
	} else {
		form->label_w = MIN(label.w, MAX(room - shaping->gap - value.w, room / 3));
		if (form->label_w < label.w)
			form->troubles |= TROUBLE_CUT_LABEL;
		room -= form->label_w + shaping->gap;
	}
	if (value.w > room)
		form->troubles |= TROUBLE_MOVES;
}

/* Arranges the icon, the label and the value in a width, and on two lines if h allows. */
static void shape_texts(const struct row_shaping *shaping, int w, int h)
{
	const struct row *row = shaping->row;
	const struct look *look = shaping->look;
	struct row_form *form = shaping->form;
	struct extent label = row_label_extent(shaping->plan, shaping->index, look->step), value;
	bool is_pair = row->label.count > 0 && row->value.count > 0;
	bool is_crowded;

	*form = (struct row_form){ .value_step = look->step };
	if (row->has_icon == GIVEN || (row->icon && look->has_icons)) {
		show_icon(shaping);
	} else if (row->label.count > 0 && look->has_icons && !look->has_cards &&
		   !shaping->plan->has_large_rows) {
		show_icon(shaping);
		form->shows_icon = false;
	}
	if (look->has_cards)
		form->value_step = card_value_step(shaping, is_pair ? w : w - form->indent);
	value = row_value_extent(shaping->plan, shaping->index, form->value_step);
	is_crowded = form->indent + label.w + shaping->gap + value.w > w;

	if (is_pair && (is_crowded || look->has_cards) && try_stacking(shaping, label, value, w, h))
		return;
	form->label_w = row->label.count > 0 ? label.w : value.w;
	if (is_pair && is_crowded) {
		shorten_label(shaping, label, value, w);
	} else if (form->indent + form->label_w > w) {
		form->label_w = w - form->indent;
		form->troubles |= row->label.count > 0 ? TROUBLE_CUT_LABEL : TROUBLE_MOVES;
	}
	form->line_h = height_with_icon(shaping, extent_join(label, value));
}

/* What the texts leave of their line. */
static struct span free_span(const struct row_shaping *shaping)
{
	const struct row_form *form = shaping->form;
	struct span span = { form->indent, stack_width(&shaping->plan->stack) };

	if (form->label_w > 0)
		span.left += form->label_w + shaping->gap;
	if (shaping->row->label.count > 0 && shaping->row->value.count > 0)
		span.right -= row_value_extent(shaping->plan, shaping->index, form->value_step).w +
			      shaping->gap;
	return span;
}

static bool has_room_inline(const struct row_shaping *shaping)
{
	struct span span = free_span(shaping);

	return shaping->form->label_h == 0 && !shaping->row->is_large &&
	       span.right - span.left >= least_meter_width(shaping->plan);
}

static int shaped_height(const struct row_shaping *shaping)
{
	const struct row_form *form = shaping->form;
	int h = form->label_h + form->line_h + look_padding(shaping->look);

	if (form->graph == PLACE_BENEATH)
		h += LOWEST_GRAPH;
	if (form->bar == PLACE_BENEATH)
		h += look_bar_height(shaping->look, PLACE_BENEATH);
	return h;
}

/* For a meter that must be shown. As a last resort, the texts give it a third of their line. */
static enum place place_essential(const struct row_shaping *shaping, enum place wanted, int h)
{
	struct row_form *form = shaping->form;
	int w = stack_width(&shaping->plan->stack);

	if (form->line_h == 0)
		return PLACE_BENEATH;
	if (wanted == PLACE_INLINE && has_room_inline(shaping)) {
		form->meter = free_span(shaping);
		return PLACE_INLINE;
	}
	if (shaped_height(shaping) + h > shaping->tallest)
		shape_texts(shaping, w, shaping->tallest - h);
	if (wanted == PLACE_BENEATH || shaped_height(shaping) + h <= shaping->tallest)
		return PLACE_BENEATH;

	shape_texts(shaping, w - w / 3 - shaping->gap, NO_STACKING);
	form->meter.left = form->indent + form->label_w + shaping->gap;
	form->meter.right = MAX(free_span(shaping).right, form->meter.left + w / 3);
	return PLACE_INLINE;
}

static enum place place_optional_bar(const struct row_shaping *shaping)
{
	struct row_form *form = shaping->form;
	bool has_no_gap = form->label_h > 0 || shaping->row->is_large || form->graph != PLACE_NONE;

	if (shaping->look->bars == BARS_NONE)
		return PLACE_NONE;
	if (shaping->look->bar_place == PLACE_BENEATH || has_no_gap)
		return PLACE_BENEATH;
	if (!has_room_inline(shaping)) {
		form->troubles |= TROUBLE_LOST_BAR;
		return PLACE_NONE;
	}
	form->meter = free_span(shaping);
	return PLACE_INLINE;
}

static void place_meters(const struct row_shaping *shaping)
{
	const struct row *row = shaping->row;
	const struct look *look = shaping->look;
	bool is_pair = row->label.count > 0 && row->value.count > 0;

	if (row->graph)
		shaping->form->graph = place_essential(shaping, look->graph_place, LOWEST_GRAPH);
	if (row->has_bar == GIVEN && !is_pair && !row->graph)
		shaping->form->bar = place_essential(shaping, look->bar_place,
						     look_bar_height(look, PLACE_BENEATH));
	else if (row->has_bar == GIVEN || (row->has_bar == GUESSED && !row->graph))
		shaping->form->bar = place_optional_bar(shaping);
}

/* Height past what the widest type needs would only be dead space. */
static int max_useful_height(const struct row_shaping *shaping)
{
	int w = stack_width(&shaping->plan->stack);
	enum step step = STEP_COUNT - 1;

	while (step > STEP_8 && (step_sizes[step] > 2 * shaping->tallest ||
				 row_value_extent(shaping->plan, shaping->index, step).w > w))
		step--;
	return shaped_height(shaping) + step_sizes[step] +
	       (shaping->form->shows_icon ? ICON_LARGE : 0);
}

void row_shape(struct rows_plan *plan, size_t index)
{
	const struct row_shaping shaping = {
		.plan = plan,
		.look = &plan->look,
		.row = &plan->rows[index],
		.index = index,
		.form = &plan->forms[index],
		.gap = look_gap(&plan->look),
		.tallest = stack_tallest_zone(&plan->stack),
	};
	struct block *block = &plan->blocks[index];

	shape_texts(&shaping, stack_width(&plan->stack), shaping.tallest);
	place_meters(&shaping);
	*block = (struct block){ .h = shaped_height(&shaping) };
	/* An empty row is a gap between groups. */
	if (block->h == 0)
		block->h = step_sizes[plan->look.step] / 2;
	if (block->h > shaping.tallest) {
		shaping.form->troubles |= TROUBLE_TOO_TALL;
		block->h = shaping.tallest;
	}
	if (shaping.row->graph)
		block->max_h = shaping.tallest;
	else if (shaping.row->is_large && shaping.row->value.count > 0)
		block->max_h = max_useful_height(&shaping);
}
