/*
 * The part that all planners for RAM in rows have in common. Such a row is a common, so the start
 * line rotates whole rows. It is made of cells: the pixels that one address stands for.
 */
#pragma once

#include "panel/planner.h"

#define ROW_PLANNER_ROWS 128
#define ROW_PLANNER_WORDS 4
#define ROW_PLANNER_CELLS 64

/* Cells that are sent in one go, row by row. They count from the glass's first. */
struct patch {
	uint8_t row, rows, cell, cells;
};

/* A gap lies between two patches of a row, so at most every other cell starts one. */
struct patches {
	int price;
	size_t count;
	struct patch each[ROW_PLANNER_ROWS * ROW_PLANNER_CELLS / 2];
};

/* For each row of the RAM, a bit for each cell to write. */
struct row_damage {
	uint64_t cells[ROW_PLANNER_ROWS];
};

struct row_planner;

struct row_addressing {
	int cell_pixels;
	int byte_pixels; /* 8, or 2 on a grey chip */
	void (*find_patches)(const struct row_planner *planner, const struct row_damage *damage,
			     const struct bus_costs *costs, struct patches *patches);
	/*
	 * Adds what makes the next data go on where the planner has got to in that patch. Returns
	 * how many of the wanted bytes may follow.
	 */
	int (*seek)(struct row_planner *planner, const struct patch *patch, int wanted,
		    struct commands *out);
	void (*forget)(struct row_planner *planner);
};

struct row_planner {
	struct planner planner;
	const struct row_addressing *addressing;
	struct frame_shape shape;
	uint64_t cell_marks; /* the first bit of each cell in a word */
	uint64_t ram[ROW_PLANNER_ROWS][ROW_PLANNER_WORDS];
	uint64_t unknown[ROW_PLANNER_ROWS]; /* a bit for each cell that cannot be trusted */
	struct patches patches;
};

/* The size is that of the struct that embeds it. NULL if out of memory. */
struct planner *row_planner_new(size_t size, const struct panel *panel,
				const struct row_addressing *addressing);

struct cell_run {
	int first, count;
};

/* Takes the first run of cells out of some, which goes on over gaps of up to that many. */
struct cell_run row_take_run(uint64_t *cells, int gap);

struct planner *strip_planner_new(const struct panel *panel);
