/* The page planner's search: which areas, in which addressing mode, cover the changed bytes. */
#pragma once

#include "panel/page_cursor.h"

/* Areas of RAM to write in one addressing mode. At most every other byte starts one. */
struct route {
	enum addressing mode;
	int price;
	size_t count;
	struct area areas[PAGED_PAGES * PAGED_MAX_COLUMNS / 2];
};

struct damage {
	uint8_t pages[PAGED_MAX_COLUMNS]; /* for each column, a bit for each page to write */
	unsigned any_pages;
	int first_column, last_column;
	int bytes;
};

/* Prices a few whole candidates exactly, from the cursor, and keeps the cheapest. */
void route_find(struct route *best, const struct damage *damage, const struct cursor *cursor,
		const struct bus_costs *costs, bool use_windows);
