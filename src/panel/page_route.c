#include "panel/page_route.h"

#include <limits.h>
#include <string.h>

#define WINDOW_COMMANDS 6
#define HALF_WINDOW_COMMANDS 3

/* A window that is filled to its end wraps to its start, which may spare the next its address. */
#define MIN_BYTES_TO_STOP_SHORT 2

/* How far ahead to look for an area that is cheap to get to. */
#define NEARBY_AREAS 12

struct search {
	const struct damage *damage;
	const struct cursor *cursor;
	const struct bus_costs *costs;
	/* What it costs to stop the data and start again after an address of so many bytes. */
	int restart_prices[HALF_WINDOW_COMMANDS + 1];
	struct route *best;
	struct route trial;
};

static unsigned page_range(int first, int last)
{
	return (2U << last) - (1U << first);
}

static int highest_bit(unsigned bits)
{
	return 31 - __builtin_clz(bits);
}

/* The box round some columns' damaged pages, stopping at its last damaged byte. */
static struct area enclose(const struct damage *damage, enum addressing mode, int first, int last,
			   unsigned pages)
{
	int top = __builtin_ctz(pages), bottom = highest_bit(pages);
	int bytes = (last - first + 1) * (bottom - top + 1), spare = 0;

	if (mode == ADDRESSING_VERTICAL)
		spare = bottom - highest_bit(damage->pages[last] & pages);
	while (mode != ADDRESSING_VERTICAL && !(damage->pages[last - spare] >> bottom & 1))
		spare++;
	if (spare >= MIN_BYTES_TO_STOP_SHORT)
		bytes -= spare;
	return (struct area){ { first, top }, { last, bottom }, (uint16_t)bytes };
}

/* Whether sending the unchanged bytes before a column beats giving the chip a new address. */
static bool bridges_gap(const struct search *search, int first, int last, int column,
			unsigned pages)
{
	int height = highest_bit(pages) - __builtin_ctz(pages) + 1;
	int commands = HALF_WINDOW_COMMANDS;

	if (search->trial.mode == ADDRESSING_PAGE)
		commands = first >> 4 == column >> 4 ? 1 : 2;
	return (column - last - 1) * height * search->costs->byte <=
	       search->restart_prices[commands];
}

/* Cuts a band of pages into clusters of columns, adds them to the trial, and guesses a price. */
static int add_band(struct search *search, unsigned band)
{
	const struct damage *damage = search->damage;
	int column = damage->first_column, price = 0;

	for (;;) {
		unsigned pages = 0;
		int first = 0, last = 0;
		struct area area;

		for (; column <= damage->last_column; column++) {
			unsigned here = damage->pages[column] & band;

			if (!here)
				continue;
			if (!pages)
				first = column;
			else if (column > last + 1 &&
				 !bridges_gap(search, first, last, column, band))
				break;
			pages |= here;
			last = column;
		}
		if (!pages)
			return price;
		area = enclose(damage, search->trial.mode, first, last, pages);
		search->trial.areas[search->trial.count++] = area;
		/* The clusters of a band share its pages. */
		price += bus_price(search->costs,
				   price > 0 ? HALF_WINDOW_COMMANDS : WINDOW_COMMANDS, area.bytes);
	}
}

static void begin_trial(struct search *search, enum addressing mode)
{
	search->trial.mode = mode;
	search->trial.count = 0;
}

static int address_size(struct cursor *cursor, enum addressing mode, const struct area *area)
{
	struct commands address;

	address.count = 0;
	cursor_seek(cursor, mode, area, &address);
	return (int)address.count;
}

/* Moves the area with the shortest address from here to the front of those that are left. */
static void bring_nearest(struct route *route, size_t front, const struct cursor *cursor)
{
	size_t nearest = front;
	int shortest = INT_MAX;
	struct area area;

	if (front + 1 == route->count)
		return;
	for (size_t i = front; i < MIN(route->count, front + NEARBY_AREAS) && shortest > 1; i++) {
		struct cursor moved = *cursor;
		int size = address_size(&moved, route->mode, &route->areas[i]);

		nearest = size < shortest ? i : nearest;
		shortest = MIN(shortest, size);
	}
	area = route->areas[nearest];
	memmove(&route->areas[front + 1], &route->areas[front], (nearest - front) * sizeof(area));
	route->areas[front] = area;
}

static void judge_trial(struct search *search)
{
	struct route *trial = &search->trial;
	struct cursor cursor = *search->cursor;

	trial->price = 0;
	for (size_t i = 0; i < trial->count && trial->price < search->best->price; i++) {
		int address;

		bring_nearest(trial, i, &cursor);
		address = address_size(&cursor, trial->mode, &trial->areas[i]);
		cursor_advance(&cursor, trial->areas[i].bytes);
		trial->price += bus_price(search->costs, address, trial->areas[i].bytes);
	}
	if (trial->price < search->best->price)
		memcpy(search->best, trial,
		       offsetof(struct route, areas) + trial->count * sizeof(struct area));
}

static void try_page_runs(struct search *search)
{
	begin_trial(search, ADDRESSING_PAGE);
	for (int page = 0; page < PAGED_PAGES; page++) {
		if (search->damage->any_pages >> page & 1)
			add_band(search, 1U << page);
	}
	judge_trial(search);
}

static void try_one_window(struct search *search, enum addressing mode)
{
	const struct damage *damage = search->damage;

	begin_trial(search, mode);
	search->trial.areas[search->trial.count++] =
		enclose(damage, mode, damage->first_column, damage->last_column, damage->any_pages);
	judge_trial(search);
}

/* The cheapest way to cut the pages into bands, found from the bottom up. */
static void find_bands(struct search *search, int band_end[PAGED_PAGES])
{
	unsigned damaged = search->damage->any_pages;
	int price_from[PAGED_PAGES + 1] = { 0 };

	for (int top = PAGED_PAGES - 1; top >= 0; top--) {
		price_from[top] = damaged >> top & 1 ? INT_MAX : price_from[top + 1];
		band_end[top] = top;
		for (int bottom = top; bottom < PAGED_PAGES && damaged >> bottom & 1; bottom++) {
			int price;

			begin_trial(search, ADDRESSING_HORIZONTAL);
			price = add_band(search, page_range(top, bottom)) + price_from[bottom + 1];
			if (price < price_from[top]) {
				price_from[top] = price;
				band_end[top] = bottom;
			}
		}
	}
}

static void try_bands(struct search *search, enum addressing mode, const int band_end[PAGED_PAGES])
{
	begin_trial(search, mode);
	for (int top = 0; top < PAGED_PAGES; top = band_end[top] + 1) {
		if (search->damage->any_pages >> top & 1)
			add_band(search, page_range(top, band_end[top]));
	}
	judge_trial(search);
}

void route_find(struct route *best, const struct damage *damage, const struct cursor *cursor,
		const struct bus_costs *costs, bool use_windows)
{
	struct search search;
	int band_end[PAGED_PAGES];

	search.damage = damage;
	search.cursor = cursor;
	search.costs = costs;
	search.best = best;
	best->price = INT_MAX;
	for (int commands = 1; commands <= HALF_WINDOW_COMMANDS; commands++)
		search.restart_prices[commands] = bus_price(costs, commands, 1) - costs->byte;

	try_page_runs(&search);
	if (!use_windows || damage->bytes == 0)
		return;
	find_bands(&search, band_end);
	for (enum addressing mode = ADDRESSING_HORIZONTAL; mode <= ADDRESSING_VERTICAL; mode++) {
		try_one_window(&search, mode);
		try_bands(&search, mode, band_end);
	}
}
