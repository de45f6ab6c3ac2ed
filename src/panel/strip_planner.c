/*
 * The planner for the SH1107, which has no windows. Its pointer moves either across the rows (the
 * datasheet's columns) or along one (its pages), so every patch is a strip in one direction.
 */
#include "panel/row_planner.h"

#define UNKNOWN (-1)
#define CELLS 16

enum direction {
	ACROSS_ROWS = 0x20, /* these are also the commands that choose them */
	ALONG_ROW = 0x21,
};

struct pointer {
	int direction, row, cell;
	int high_nibble; /* the last that was sent */
};

struct strip_planner {
	struct row_planner rows;
	struct pointer pointer;
};

/* Some rows, and the state that the patches before them leave. */
struct search {
	const struct row_planner *planner;
	const struct row_damage *damage;
	const struct bus_costs *costs;
	struct patches *patches;
	struct pointer pointer;
	int first_row, last_row;
};

/* Chips differ in whether a lone low nibble joins the pointer's high one or the last sent. */
static void point_at(struct pointer *pointer, int row, int cell, struct commands *out)
{
	int high = row >> 4;

	if (pointer->row == row && pointer->cell == cell)
		return;
	if (pointer->cell != cell)
		COMMANDS_ADD(out, OP_PAGE + cell);
	COMMANDS_ADD(out, OP_COLUMN_LOW + (row & 0x0f));
	if (pointer->row == UNKNOWN || pointer->row >> 4 != high || pointer->high_nibble != high)
		COMMANDS_ADD(out, OP_COLUMN_HIGH + high);
	pointer->high_nibble = high;
}

/* Adds the patch's address, and leaves the pointer where its data will. */
static void visit(struct pointer *pointer, const struct panel *panel, const struct patch *patch,
		  struct commands *out)
{
	int cell = panel->column_offset / 8 + patch->cell;
	int direction = patch->cells > 1 ? ALONG_ROW : ACROSS_ROWS;

	if (patch->rows * patch->cells == 1 && pointer->direction != UNKNOWN)
		direction = pointer->direction;
	if (direction != pointer->direction) {
		COMMANDS_ADD(out, direction);
		*pointer = (struct pointer){ direction, UNKNOWN, UNKNOWN, UNKNOWN };
	}
	point_at(pointer, patch->row, cell, out);
	pointer->row = patch->row + (direction == ACROSS_ROWS ? patch->rows : 0);
	pointer->cell = cell + (direction == ALONG_ROW ? patch->cells : 0);
	/* Where it goes after the last row or cell is not known. */
	if (pointer->row == ROW_PLANNER_ROWS || pointer->cell == CELLS)
		pointer->row = pointer->cell = UNKNOWN;
}

static void add_patch(struct search *search, struct patch patch)
{
	struct commands address;

	address.count = 0;
	visit(&search->pointer, search->planner->planner.panel, &patch, &address);
	search->patches->price +=
		bus_price(search->costs, (int)address.count, patch.rows * patch.cells);
	search->patches->each[search->patches->count++] = patch;
}

/* The most unchanged bytes that are cheaper to send than an address of that many bytes. */
static int longest_gap(const struct bus_costs *costs, int commands)
{
	return bus_price(costs, commands, 1) / costs->byte - 1;
}

static void add_strips_across(struct search *search)
{
	int gap = longest_gap(search->costs, 1);

	for (int cell = 0; cell < CELLS; cell++) {
		int first = UNKNOWN, last = UNKNOWN;

		for (int row = search->first_row; row <= search->last_row; row++) {
			if (!(search->damage->cells[row] >> cell & 1))
				continue;
			if (first != UNKNOWN && row - last - 1 > gap) {
				add_patch(search,
					  (struct patch){ first, last - first + 1, cell, 1 });
				first = UNKNOWN;
			}
			if (first == UNKNOWN)
				first = row;
			last = row;
		}
		if (first != UNKNOWN)
			add_patch(search, (struct patch){ first, last - first + 1, cell, 1 });
	}
}

static void add_strips_along(struct search *search)
{
	int gap = longest_gap(search->costs, 2);

	for (int row = search->first_row; row <= search->last_row; row++) {
		for (uint64_t cells = search->damage->cells[row]; cells;) {
			struct cell_run run = row_take_run(&cells, gap);

			add_patch(search, (struct patch){ row, 1, run.first, run.count });
		}
	}
}

/* What the strips of one direction would bring the price to. None is kept. */
static int price_with(const struct search *search, void (*add_strips)(struct search *search))
{
	struct search trial = *search;
	struct patches *patches = search->patches;
	size_t count = patches->count;
	int before = patches->price, after;

	add_strips(&trial);
	after = patches->price;
	patches->count = count;
	patches->price = before;
	return after;
}

static void add_cheaper_strips(struct search *search)
{
	bool may_change_direction = !search->planner->planner.panel->page_only;

	if (may_change_direction &&
	    price_with(search, add_strips_along) < price_with(search, add_strips_across))
		add_strips_along(search);
	else
		add_strips_across(search);
}

/* Each band of changed rows takes the direction that suits it. */
static void find_patches(const struct row_planner *planner, const struct row_damage *damage,
			 const struct bus_costs *costs, struct patches *patches)
{
	struct search search = {
		planner, damage, costs, patches, ((const struct strip_planner *)planner)->pointer,
		UNKNOWN, UNKNOWN
	};
	int gap = longest_gap(costs, 1);

	for (int row = 0; row < ROW_PLANNER_ROWS; row++) {
		if (!damage->cells[row])
			continue;
		if (search.first_row != UNKNOWN && row - search.last_row - 1 > gap) {
			add_cheaper_strips(&search);
			search.first_row = UNKNOWN;
		}
		if (search.first_row == UNKNOWN)
			search.first_row = row;
		search.last_row = row;
	}
	if (search.first_row != UNKNOWN)
		add_cheaper_strips(&search);
}

static int seek(struct row_planner *planner, const struct patch *patch, int wanted,
		struct commands *out)
{
	if (planner->planner.sent == 0)
		visit(&((struct strip_planner *)planner)->pointer, planner->planner.panel, patch,
		      out);
	return wanted;
}

static void forget(struct row_planner *planner)
{
	((struct strip_planner *)planner)->pointer =
		(struct pointer){ UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN };
}

struct planner *strip_planner_new(const struct panel *panel)
{
	static const struct row_addressing addressing = { 8, 8, find_patches, seek, forget };

	return row_planner_new(sizeof(struct strip_planner), panel, &addressing);
}
