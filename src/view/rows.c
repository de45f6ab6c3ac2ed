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
	const struct sheet *sheet = plan->sheet;
	int lines = (int)plan->count + (sheet->view->text.count > 0 ? 1 : 0);

	if (plan->has_large_rows || lines * step_sizes[STEP_13] > sheet->layout->glass.body.h)
		return false;
	return plan->has_plain_text || plan->count == (plan->has_graphs ? 2 : 3);
}

static struct stack stack_for_rows(const struct rows_plan *plan, struct glass glass)
{
	bool has_columns =
		glass.body.w >= MIN_WIDTH_FOR_COLUMNS && plan->count > 1 && !suits_one_column(plan);

	return stack_on_glass(glass, has_columns ? 2 : 1);
}

static struct glass below_title(struct glass glass, int title_h)
{
	glass.body.y += title_h;
	glass.body.h -= title_h;
	return glass;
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

static void plan_rows(struct rows_plan *plan, struct glass glass)
{
	plan->stack = stack_for_rows(plan, glass);
	rows_plan_choose(plan);
}

/* The rows were planned under the smallest title, which now gets what they can spare. */
static void enlarge_title(struct rows_plan *plan, struct title *title, struct glass glass)
{
	static const struct title largest_first[] = {
		{ .size = 13, .has_rule_beneath = true },
		{ .size = 10, .has_rule_beneath = true },
		{ .size = 10, .has_rule_beside = true },
	};
	bool rows_grow = plan->has_graphs || plan->has_large_rows;
	enum step step = plan->look.has_cards ? plan->look.card_step : plan->look.step;

	if (rows_grow && glass.body.h < MIN_HEIGHT_TO_SHARE)
		return;
	for (size_t i = step >= STEP_13 && !rows_grow ? 0 : 1; i < ARRAY_SIZE(largest_first); i++) {
		struct title larger = largest_first[i];
		struct stack stack;

		larger.box = title->box;
		larger.box.h = title_height(plan->sheet, larger.size, larger.has_rule_beneath);
		stack = stack_for_rows(plan, below_title(glass, larger.box.h));
		if (larger.box.h < glass.body.h &&
		    rows_plan_count_turns(plan, &stack) == plan->turns) {
			*title = larger;
			plan->stack = stack;
			return;
		}
	}
}

static struct title plan_with_title(struct rows_plan *plan)
{
	struct glass glass = plan->sheet->layout->glass;
	int least_h = title_height(plan->sheet, MIN_LINE, false);
	struct title title = { .box = glass.body, .size = MIN(glass.body.h, MAX_TITLE) };

	if (glass.band.h >= least_h) {
		plan_rows(plan, (struct glass){ .body = glass.body });
		return (struct title){ .box = glass.band, .size = MIN(glass.band.h, MAX_TITLE) };
	}
	if (plan->count == 0 || glass.body.h - least_h < tallest_line(plan)) {
		plan_rows(plan, glass);
		title.is_alone = true;
		return title;
	}
	glass.band = (struct box){ 0 };
	title = (struct title){ .box = glass.body, .size = MIN_LINE, .has_rule_beside = true };
	title.box.h = least_h;
	plan_rows(plan, below_title(glass, least_h));
	/* A title should not be smaller than the rows under it. */
	if (plan->look.step > STEP_8 || plan->look.has_cards) {
		struct title medium = { .box = title.box, .size = 10, .has_rule_beside = true };
		int turns = plan->turns;

		medium.box.h = title_height(plan->sheet, medium.size, false);
		if (glass.body.h - medium.box.h >= tallest_line(plan))
			plan_rows(plan, below_title(glass, medium.box.h));
		if (plan->turns == turns && plan->stack.zones[0].y == glass.body.y + medium.box.h)
			title = medium;
		else
			plan_rows(plan, below_title(glass, least_h));
	}
	enlarge_title(plan, &title, glass);
	return title;
}

/* Finds the rows of a turn, with the turns as evenly filled as they can be. Returns how many. */
static size_t find_turn(const struct rows_plan *plan, int turn, size_t *first)
{
	int turns_from[VIEW_MAX_ROWS + 1]; /* the fewest that the rows from each one on need */
	size_t fitting[VIEW_MAX_ROWS], count = 0;

	turns_from[plan->count] = 0;
	for (size_t i = plan->count; i-- > 0;) {
		fitting[i] = stack_fit(&plan->stack, plan->blocks + i, plan->count - i);
		turns_from[i] = 1 + turns_from[i + fitting[i]];
	}
	*first = 0;
	for (int left = plan->turns; left >= plan->turns - turn; left--) {
		*first += count;
		if (*first >= plan->count || left == 0)
			return 0;
		count = MIN(DIV_ROUND_UP(plan->count - *first, (size_t)left), fitting[*first]);
		while (count < fitting[*first] && turns_from[*first + count] >= left)
			count++;
	}
	return count;
}

static void draw_turn(struct rows_plan *plan, int turn)
{
	size_t first, count = find_turn(plan, turn, &first);

	stack_spread(&plan->stack, plan->blocks + first, count, stack_tallest_zone(&plan->stack));
	for (size_t i = first; i < first + count; i++)
		row_draw(plan, i);
}

void lay_out_rows(struct sheet *sheet)
{
	CLEANUP(rows_plan_release) struct rows_plan plan = { 0 };
	const struct layout *layout = sheet->layout;
	struct title title;

	sheet_check(sheet, rows_plan_init(&plan, sheet));
	if (sheet->error < 0)
		return;
	if (sheet->view->text.count == 0 && !sheet->view->icon) {
		plan_rows(&plan, layout->glass);
		sheet_begin_drawing(sheet, MAX(plan.turns, 1));
		draw_turn(&plan, layout->turn);
		return;
	}
	title = plan_with_title(&plan);
	sheet_begin_drawing(sheet, title.is_alone ? plan.turns + 1 : MAX(plan.turns, 1));
	if (title.is_alone && layout->turn == 0) {
		title_draw(sheet, &title);
	} else if (title.is_alone) {
		draw_turn(&plan, layout->turn - 1);
	} else if (title.box.y > layout->glass.body.y) {
		/* Upside down, the band is at the bottom, and is read last. */
		draw_turn(&plan, layout->turn);
		title_draw(sheet, &title);
	} else {
		title_draw(sheet, &title);
		draw_turn(&plan, layout->turn);
	}
}
