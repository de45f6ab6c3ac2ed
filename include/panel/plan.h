/*
 * The planner: from what the chip holds, the frame that is wanted and the bus's costs to the
 * cheapest transfers that it can find. Pure.
 */
#pragma once

#include "panel/cursor.h"

/* A picture by RAM column. Bit y of a word is row y of the glass. */
struct frame {
	uint64_t columns[RAM_MAX_COLUMNS];
};

/* What we know the chip to hold. */
struct shadow {
	uint64_t ram[RAM_MAX_COLUMNS];	  /* byte p of a word is page p */
	uint8_t unknown[RAM_MAX_COLUMNS]; /* a bit for each page whose byte cannot be trusted */
	int start_line;
	struct cursor cursor;
};

struct plan_goal {
	const struct frame *frame;
	int first_column, last_column; /* the part of the RAM that matters */
	int rows;
	bool use_windows;
	bool move_start_line;
};

/* Areas of RAM to write in one addressing mode. At most every other byte starts one. */
struct route {
	enum addressing mode;
	int price;
	size_t count;
	struct area areas[RAM_PAGES * RAM_MAX_COLUMNS / 2];
};

struct plan {
	size_t next_area;
	int sent; /* bytes of that area */
	bool sends_start_line;
	bool start_line_last;
	struct commands commands;
	uint8_t data[BUS_MAX_DATA];
	struct route route;
};

/* Plans an update. The shadow becomes what the chip will hold once all of it is sent. */
void plan_make(struct plan *plan, struct shadow *shadow, const struct plan_goal *goal,
	       const struct bus_costs *costs);

bool plan_is_done(const struct plan *plan);
void plan_cancel(struct plan *plan);

/* The next transfer of a plan that is not done. It points into the plan. */
struct transfer plan_next(struct plan *plan, struct shadow *shadow, const struct bus_costs *costs);

/* A bit for each RAM page that shows on a glass of that many rows. */
unsigned shadow_visible_pages(const struct shadow *shadow, int rows);

/* Makes the next plan send these pages, if they show. */
void shadow_distrust(struct shadow *shadow, unsigned pages);
