/* A dashboard: shares the glass between the title and the rows, and the rows between turns. */
#include "view/rows.h"

_Static_assert(VIEW_MAX_ROWS <= STACK_MAX_BLOCKS, "all rows may be in one turn");

#define MIN_WIDTH_FOR_COLUMNS 190 /* a panel of 192, less the shift */
#define MAX_TITLE 15
#define MIN_HEIGHT_TO_SHARE 48 /* below this, a graph needs the height more than the title */

/* A few lines of prose, such as a song's, read best one under the other. Three rows would leave a
 * hole, and a graph with its caption wants the width. */
static bool suits_one_column(const struct rows_plan *plan)
{
	const struct layout_context *context = plan->context;
	int lines = (int)plan->count + (context->view->text.count > 0 ? 1 : 0);

	if (plan->has_large_rows || lines * step_sizes[STEP_13] > context->layout->area.body.h)
		return false;
	return plan->has_plain_text || plan->count == (plan->has_graphs ? 2 : 3);
}

static struct stack stack_for_rows(const struct rows_plan *plan, struct safe_area area)
{
	bool has_columns =
		area.body.w >= MIN_WIDTH_FOR_COLUMNS && plan->count > 1 && !suits_one_column(plan);

	return stack_in_area(area, has_columns ? 2 : 1);
}

static struct safe_area below_title(struct safe_area area, int title_h)
{
	area.body.y += title_h;
	area.body.h -= title_h;
	return area;
}

static int tallest_line(struct rows_plan *plan)
{
	int tallest = 0;

	for (size_t i = 0; i < plan->count; i++) {
		struct extent line = extent_join(row_label_extent(plan, i, STEP_8),
						 row_value_extent(plan, i, STEP_8));

		tallest = MAX(tallest, MAX(extent_height(line), MIN_LINE));
	}
	return tallest;
}

static void plan_rows(struct rows_plan *plan, struct safe_area area)
{
	plan->stack = stack_for_rows(plan, area);
	rows_plan_choose(plan);
}

/* The rows were planned under the smallest title, which now gets what they can spare. */
static void enlarge_title(struct rows_plan *plan, struct title *title, struct safe_area area)
{
	static const struct title largest_first[] = {
		{ .size = 13, .has_rule_beneath = true },
		{ .size = 10, .has_rule_beneath = true },
		{ .size = 10, .has_rule_beside = true },
	};
	bool rows_grow = plan->has_graphs || plan->has_large_rows;
	enum step step = plan->look.has_cards ? plan->look.card_step : plan->look.step;

	if (rows_grow && area.body.h < MIN_HEIGHT_TO_SHARE)
		return;
	for (size_t i = step >= STEP_13 && !rows_grow ? 0 : 1; i < ARRAY_SIZE(largest_first); i++) {
		struct title larger = largest_first[i];
		struct stack stack;

		larger.box = title->box;
		larger.box.h = title_height(plan->context, larger.size, larger.has_rule_beneath);
		stack = stack_for_rows(plan, below_title(area, larger.box.h));
		if (larger.box.h < area.body.h &&
		    rows_plan_count_turns(plan, &stack) == plan->subpages) {
			*title = larger;
			plan->stack = stack;
			return;
		}
	}
}

static struct title plan_with_title(struct rows_plan *plan)
{
	struct safe_area area = plan->context->layout->area;
	int least_h = title_height(plan->context, MIN_LINE, false);
	struct title title = { .box = area.body, .size = MIN(area.body.h, MAX_TITLE) };

	if (area.band.h >= least_h) {
		plan_rows(plan, (struct safe_area){ .body = area.body });
		return (struct title){ .box = area.band, .size = MIN(area.band.h, MAX_TITLE) };
	}
	if (plan->count == 0 || area.body.h - least_h < tallest_line(plan)) {
		plan_rows(plan, area);
		title.is_alone = true;
		return title;
	}
	area.band = (struct box){ 0 };
	title = (struct title){ .box = area.body, .size = MIN_LINE, .has_rule_beside = true };
	title.box.h = least_h;
	plan_rows(plan, below_title(area, least_h));
	/* A title should not be smaller than the rows under it. */
	if (plan->look.step > STEP_8 || plan->look.has_cards) {
		struct title medium = { .box = title.box, .size = 10, .has_rule_beside = true };
		int subpages = plan->subpages;

		medium.box.h = title_height(plan->context, medium.size, false);
		if (area.body.h - medium.box.h >= tallest_line(plan))
			plan_rows(plan, below_title(area, medium.box.h));
		if (plan->subpages == subpages &&
		    plan->stack.zones[0].y == area.body.y + medium.box.h)
			title = medium;
		else
			plan_rows(plan, below_title(area, least_h));
	}
	enlarge_title(plan, &title, area);
	return title;
}

/* Finds the rows of a turn, with the turns as evenly filled as they can be. Returns how many. */
static size_t find_turn(const struct rows_plan *plan, int subpage, size_t *first)
{
	int turns_from[VIEW_MAX_ROWS + 1]; /* the fewest that the rows from each one on need */
	size_t fitting[VIEW_MAX_ROWS], count = 0;

	turns_from[plan->count] = 0;
	for (size_t i = plan->count; i-- > 0;) {
		fitting[i] = stack_fit(&plan->stack, plan->blocks + i, plan->count - i);
		turns_from[i] = 1 + turns_from[i + fitting[i]];
	}
	*first = 0;
	for (int left = plan->subpages; left >= plan->subpages - subpage; left--) {
		*first += count;
		if (*first >= plan->count || left == 0)
			return 0;
		count = MIN(DIV_ROUND_UP(plan->count - *first, (size_t)left), fitting[*first]);
		while (count < fitting[*first] && turns_from[*first + count] >= left)
			count++;
	}
	return count;
}

static void draw_turn(struct rows_plan *plan, int subpage)
{
	size_t first, count = find_turn(plan, subpage, &first);

	stack_spread(&plan->stack, plan->blocks + first, count, stack_tallest_zone(&plan->stack));
	for (size_t i = first; i < first + count; i++)
		row_draw(plan, i);
}

void lay_out_rows(struct layout_context *context)
{
	CLEANUP(rows_plan_release) struct rows_plan plan = { 0 };
	const struct layout *layout = context->layout;
	struct title title;

	context_check(context, rows_plan_init(&plan, context));
	if (context->error < 0)
		return;
	if (context->view->text.count == 0 && !context->view->icon) {
		plan_rows(&plan, layout->area);
		context_begin_drawing(context, MAX(plan.subpages, 1));
		draw_turn(&plan, layout->subpage);
		return;
	}
	title = plan_with_title(&plan);
	context_begin_drawing(context, title.is_alone ? plan.subpages + 1 : MAX(plan.subpages, 1));
	if (title.is_alone && layout->subpage == 0) {
		title_draw(context, &title);
	} else if (title.is_alone) {
		draw_turn(&plan, layout->subpage - 1);
	} else if (title.box.y > layout->area.body.y) {
		/* Upside down, the band is at the bottom, and is read last. */
		draw_turn(&plan, layout->subpage);
		title_draw(context, &title);
	} else {
		title_draw(context, &title);
		draw_turn(&plan, layout->subpage);
	}
}
