/*
 * The planner for the grey chips, which take data row by row into a window. A window is always
 * filled exactly, so the pointer is back at its start, and the half that stays is not sent again.
 */
#include <limits.h>

#include "panel/grey.h"
#include "panel/row_planner.h"

#define HALF_WINDOW_BYTES 3

/*
 * On fast SPI a command's system calls last as long as a hundred bytes. But the wires are free for
 * other devices meanwhile, so no more than this many unchanged bytes are sent to save one.
 */
#define MAX_BYTES_TO_SAVE_A_COMMAND 24

struct window_planner {
	struct row_planner rows;
	struct patch window; /* of no size if it is not known */
};

struct prices {
	int cell;
	int first_window, next_window; /* of a band, whose windows share their rows */
};

struct band {
	int row, rows;
	uint64_t cells;
};

static int window_price(const struct controller_ops *ops, const struct bus_costs *costs, int halves)
{
	int price = bus_price(costs, halves * HALF_WINDOW_BYTES, 1);

	if (ops->takes_arguments_as_data)
		price = halves * bus_price(costs, 1, 2) + bus_price(costs, 1, 1);
	return MIN(price - costs->byte, (halves + 1) * MAX_BYTES_TO_SAVE_A_COMMAND * costs->byte);
}

/* Cuts a band into windows and returns their price. Adds them to the patches, unless NULL. */
static int cut_band(struct band band, const struct prices *prices, struct patches *patches)
{
	int column_price = band.rows * prices->cell;
	int gap = prices->next_window / column_price;
	int price = prices->first_window - prices->next_window;

	while (band.cells) {
		struct cell_run run = row_take_run(&band.cells, gap);

		price += prices->next_window + run.count * column_price;
		if (patches)
			patches->each[patches->count++] =
				(struct patch){ band.row, band.rows, run.first, run.count };
	}
	return price;
}

/* Finds the cheapest band that starts at each changed row, from the bottom up. */
static int find_bands(const struct row_damage *damage, const struct prices *prices,
		      struct band best[ROW_PLANNER_ROWS])
{
	int price_from[ROW_PLANNER_ROWS + 1] = { 0 };

	for (int top = ROW_PLANNER_ROWS - 1; top >= 0; top--) {
		struct band band = { .row = top };

		price_from[top] = damage->cells[top] ? INT_MAX : price_from[top + 1];
		best[top] = (struct band){ top, 1, 0 };
		for (int row = top; damage->cells[top] && row < ROW_PLANNER_ROWS; row++) {
			int price;

			if (!damage->cells[row])
				continue;
			band.rows = row - top + 1;
			band.cells |= damage->cells[row];
			price = cut_band(band, prices, NULL) + price_from[row + 1];
			if (price < price_from[top]) {
				price_from[top] = price;
				best[top] = band;
			}
			/* Once a cut here would save more than a window, a longer band cannot win.
			 */
			if (price > price_from[top] + prices->first_window)
				break;
		}
	}
	return price_from[0];
}

static void find_patches(const struct row_planner *planner, const struct row_damage *damage,
			 const struct bus_costs *costs, struct patches *patches)
{
	const struct controller_ops *ops = planner->planner.panel->controller->ops;
	struct prices prices = {
		.cell = costs->byte * planner->addressing->cell_pixels / GREY_BYTE_PIXELS,
		.first_window = window_price(ops, costs, 2),
		.next_window = window_price(ops, costs, 1),
	};
	struct band bands[ROW_PLANNER_ROWS];

	patches->price = find_bands(damage, &prices, bands);
	for (int row = 0; row < ROW_PLANNER_ROWS; row += bands[row].rows)
		cut_band(bands[row], &prices, patches);
}

static void set_window(struct row_planner *planner, const struct patch *patch, struct commands *out)
{
	struct patch *window = &((struct window_planner *)planner)->window;
	int cell = planner->planner.panel->column_offset / planner->addressing->cell_pixels +
		   patch->cell;

	if (window->cell != patch->cell || window->cells != patch->cells)
		COMMANDS_ADD(out, GREY_SET_COLUMNS, cell, cell + patch->cells - 1);
	if (window->row != patch->row || window->rows != patch->rows)
		COMMANDS_ADD(out, GREY_SET_ROWS, patch->row, patch->row + patch->rows - 1);
	*window = *patch;
}

static int seek_once(struct row_planner *planner, const struct patch *patch, int wanted,
		     struct commands *out)
{
	if (planner->planner.sent == 0)
		set_window(planner, patch, out);
	return wanted;
}

/*
 * On a chip with a write command, even the padding of three-wire SPI ends a write, and nothing
 * says where a new one goes on. So each transfer has a window of its own.
 */
static int seek_each_transfer(struct row_planner *planner, const struct patch *patch, int wanted,
			      struct commands *out)
{
	int cell_bytes = planner->addressing->cell_pixels / GREY_BYTE_PIXELS;
	int done = planner->planner.sent / cell_bytes, room = MAX(wanted / cell_bytes, 1);
	int done_of_row = done % patch->cells;
	struct patch piece = { patch->row + done / patch->cells, 1, patch->cell + done_of_row,
			       MIN(room, patch->cells - done_of_row) };

	if (piece.cells == patch->cells)
		piece.rows = (uint8_t)(room / patch->cells);
	set_window(planner, &piece, out);
	COMMANDS_ADD(out, GREY_WRITE_RAM);
	return piece.rows * piece.cells * cell_bytes;
}

static void forget(struct row_planner *planner)
{
	((struct window_planner *)planner)->window = (struct patch){ 0 };
}

struct planner *window_planner_new(const struct panel *panel)
{
	static const struct row_addressing addressing = { 2, GREY_BYTE_PIXELS, find_patches,
							  seek_once, forget };

	return row_planner_new(sizeof(struct window_planner), panel, &addressing);
}

struct planner *window_planner_new_with_write_command(const struct panel *panel)
{
	static const struct row_addressing addressing = { 4, GREY_BYTE_PIXELS, find_patches,
							  seek_each_transfer, forget };

	return row_planner_new(sizeof(struct window_planner), panel, &addressing);
}
