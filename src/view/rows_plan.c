/*
 * Chooses the look of a dashboard. The plainest look, with the smallest type and no ornament,
 * shows what cannot be avoided: how many turns there are, and which rows are in trouble. The
 * richest look that is no worse in either wins.
 */
#include <limits.h>

#include "view/rows.h"

#define CAPTION_EMS 12	 /* a label and a value of usual lengths */
#define MIN_MOVING_EMS 6 /* with less of a moving text in sight, it cannot be read */

int rows_plan_init(struct rows_plan *plan, struct layout_context *context)
{
	const struct view *view = context->view;

	*plan = (struct rows_plan){ .context = context,
				    .rows = view->rows,
				    .count = view->row_count };
	for (const struct row *row = plan->rows; row < plan->rows + plan->count; row++) {
		plan->has_labels |= row->label.count > 0;
		plan->has_plain_text |= row->label.count == 0 && row->value.count > 0;
		plan->has_icons |= row->label.count > 0 && row->icon;
		plan->has_graphs |= row->graph != NULL;
		plan->has_large_rows |= row->is_large;
	}
	plan->measures = calloc(plan->count + 1, sizeof(*plan->measures));
	plan->forms = calloc(plan->count + 1, sizeof(*plan->forms));
	plan->blocks = calloc(plan->count + 1, sizeof(*plan->blocks));
	plan->plain_troubles = calloc(plan->count + 1, sizeof(*plan->plain_troubles));
	if (!plan->measures || !plan->forms || !plan->blocks || !plan->plain_troubles)
		return -ENOMEM;
	return 0;
}

void rows_plan_release(struct rows_plan *plan)
{
	free(plan->measures);
	free(plan->forms);
	free(plan->blocks);
	free(plan->plain_troubles);
}

int rows_plan_count_turns(const struct rows_plan *plan, const struct stack *stack)
{
	int subpages = 0;

	for (size_t start = 0; start < plan->count; subpages++) {
		size_t fitting = stack_fit(stack, plan->blocks + start, plan->count - start);

		if (fitting == 0)
			return INT_MAX;
		start += fitting;
	}
	return subpages;
}

static bool is_inline(const struct row_form *form)
{
	return form->bar == PLACE_INLINE || form->graph == PLACE_INLINE;
}

static struct span overlap(struct span one, struct span other)
{
	return (struct span){ MAX(one.left, other.left), MIN(one.right, other.right) };
}

static bool has_optional_bar_inline(const struct rows_plan *plan, size_t index)
{
	const struct row *row = &plan->rows[index];

	return plan->forms[index].bar == PLACE_INLINE &&
	       (row->has_bar == GUESSED || (row->label.count > 0 && row->value.count > 0));
}

/* Bars can only be compared if they start and end together. False if one had to go for that. */
static bool align_meters(struct rows_plan *plan)
{
	struct span common = { 0, stack_width(&plan->stack) };
	bool keeps_all = true;

	for (size_t i = 0; i < plan->count; i++) {
		struct span both = overlap(common, plan->forms[i].meter);

		if (!is_inline(&plan->forms[i]))
			continue;
		if (both.right - both.left >= least_meter_width(plan)) {
			common = both;
		} else if (has_optional_bar_inline(plan, i)) {
			plan->forms[i].bar = PLACE_NONE;
			keeps_all = false;
		}
	}
	for (struct row_form *form = plan->forms; form < plan->forms + plan->count; form++) {
		if (is_inline(form) && form->meter.left <= common.left &&
		    form->meter.right >= common.right)
			form->meter = common;
	}
	return keeps_all;
}

static unsigned tolerated_troubles(const struct rows_plan *plan, size_t index)
{
	const struct look *look = &plan->look;
	unsigned troubles = plan->plain_troubles[index];

	if (look->step > STEP_8)
		troubles &= ~(unsigned)(TROUBLE_CUT_LABEL | TROUBLE_TOO_TALL);
	if (look->step > STEP_8 &&
	    (look->step > STEP_15 ||
	     MIN_MOVING_EMS * step_sizes[look->step] > stack_width(&plan->stack)))
		troubles &= ~(unsigned)TROUBLE_MOVES;
	if (look->has_cards)
		troubles |= TROUBLE_STACKED;
	if (look->bars == BARS_SOME)
		troubles |= TROUBLE_LOST_BAR;
	return troubles;
}

static bool is_shaped_as_meant(const struct rows_plan *plan, size_t index)
{
	const struct row *row = &plan->rows[index];
	unsigned troubles = plan->forms[index].troubles;
	bool is_pair = row->label.count > 0 && row->value.count > 0;

	if (plan->look.has_cards && is_pair && !(troubles & TROUBLE_STACKED))
		return false;
	/* A row may be too tall by its letters alone, but not for the sake of a bar. */
	if (troubles & TROUBLE_TOO_TALL &&
	    (plan->forms[index].bar == PLACE_BENEATH || plan->forms[index].graph == PLACE_BENEATH))
		return false;
	return (troubles & ~tolerated_troubles(plan, index)) == 0;
}

static bool has_a_bar(const struct rows_plan *plan)
{
	for (size_t i = 0; i < plan->count; i++) {
		if (plan->forms[i].bar != PLACE_NONE)
			return true;
	}
	return false;
}

static bool try_look(struct rows_plan *plan, struct look look)
{
	int height_left = 0;

	for (size_t i = 0; i < plan->stack.count; i++)
		height_left += plan->subpages * plan->stack.zones[i].h;
	plan->look = look;
	for (size_t i = 0; i < plan->count; i++) {
		row_shape(plan, i);
		height_left -= plan->blocks[i].h;
		if (height_left < 0 || !is_shaped_as_meant(plan, i))
			return false;
	}
	if (!align_meters(plan) && look.bars == BARS_ALL)
		return false;
	if (look.bars == BARS_SOME && !has_a_bar(plan))
		return false;
	return plan->context->budget.left >= 0 &&
	       rows_plan_count_turns(plan, &plan->stack) <= plan->subpages;
}

static void take_look(struct rows_plan *plan, struct look look)
{
	plan->look = look;
	for (size_t i = 0; i < plan->count; i++)
		row_shape(plan, i);
	align_meters(plan);
	plan->subpages = rows_plan_count_turns(plan, &plan->stack);
}

/* Beside a graph or a large row, the others keep modest and leave it the height. */
static enum step largest_step(const struct rows_plan *plan)
{
	int tallest = stack_tallest_zone(&plan->stack);
	enum step step = plan->has_labels ? STEP_19 : STEP_COUNT - 1;

	if (plan->has_graphs || plan->has_large_rows) {
		step = STEP_13;
		tallest /= MAX(3, 1 + (int)plan->count / plan->subpages);
	}
	/* A lone graph would jump whenever a longer caption needed smaller type. */
	if (plan->has_graphs && !plan->has_large_rows && plan->count == 1 &&
	    stack_width(&plan->stack) < CAPTION_EMS * step_sizes[step])
		step = STEP_10;
	while (step > STEP_8 && step_sizes[step] > tallest)
		step--;
	return step;
}

static bool find_size(struct rows_plan *plan, struct look look)
{
	for (int step = (int)largest_step(plan); step >= STEP_8; step--) {
		look.step = (enum step)step;
		look.bar_place = PLACE_INLINE;
		if (try_look(plan, look))
			return true;
		look.bar_place = PLACE_BENEATH;
		if (look.bars == BARS_ALL && try_look(plan, look))
			return true;
	}
	return false;
}

static bool find_table(struct rows_plan *plan, enum place graph_place)
{
	static const struct look richest_first[] = {
		{ .bars = BARS_ALL, .has_icons = true },
		{ .bars = BARS_ALL },
		{ .bars = BARS_SOME },
		{ .bars = BARS_NONE, .has_icons = true },
		{ .bars = BARS_NONE },
	};

	for (size_t i = 0; i < ARRAY_SIZE(richest_first); i++) {
		struct look look = richest_first[i];

		look.graph_place = graph_place;
		if ((plan->has_icons || !look.has_icons) && find_size(plan, look))
			return true;
	}
	return false;
}

static bool has_stacked_row(const struct rows_plan *plan)
{
	for (size_t i = 0; i < plan->count; i++) {
		if (plan->forms[i].troubles & TROUBLE_STACKED && plan->rows[i].has_bar != GIVEN &&
		    !(plan->forms[i].troubles & TROUBLE_MOVES))
			return true;
	}
	return false;
}

/* One long value may be smaller than the rest, but one short value should not stand out. */
static bool most_values_have_card_size(const struct rows_plan *plan)
{
	size_t smaller = 0;

	for (size_t i = 0; i < plan->count; i++) {
		if (plan->forms[i].value_step < plan->look.card_step)
			smaller++;
	}
	return 2 * smaller < plan->count;
}

static bool is_sparse(const struct rows_plan *plan)
{
	int h = 0;

	for (size_t i = 0; i < plan->count; i++)
		h += plan->blocks[i].h;
	return 2 * h < stack_tallest_zone(&plan->stack);
}

/* Cards must give much larger values than the table, unless that is uneven or sparse. */
static bool find_cards(struct rows_plan *plan, struct look table)
{
	int least = step_sizes[table.step];
	struct look look = table;

	if (!has_stacked_row(plan) && plan->has_plain_text)
		return false;
	if (!has_stacked_row(plan) && is_sparse(plan))
		least++;
	else if (!has_stacked_row(plan))
		least = DIV_ROUND_UP(least * 14, 10);
	look.has_cards = true;
	look.bar_place = PLACE_BENEATH;
	for (int card = STEP_COUNT - 1; card >= STEP_8 && step_sizes[card] >= least; card--) {
		int label = MIN(card / 2, STEP_13);

		if (step_sizes[card] > stack_tallest_zone(&plan->stack))
			continue;
		look.card_step = (enum step)card;
		for (int step = label; step >= MAX(label - 1, STEP_8); step--) {
			look.step = (enum step)step;
			if (try_look(plan, look) && most_values_have_card_size(plan))
				return true;
		}
	}
	return false;
}

void rows_plan_choose(struct rows_plan *plan)
{
	struct look best = { .bar_place = PLACE_INLINE, .graph_place = PLACE_INLINE };

	take_look(plan, best);
	if (plan->count == 0)
		return;
	for (size_t i = 0; i < plan->count; i++)
		plan->plain_troubles[i] = plan->forms[i].troubles;

	if (find_table(plan, PLACE_BENEATH) ||
	    (plan->has_graphs && find_table(plan, PLACE_INLINE))) {
		best = plan->look;
		if (plan->has_labels && !plan->has_graphs && !plan->has_large_rows &&
		    find_cards(plan, best))
			best = plan->look;
	}
	take_look(plan, best);
}
