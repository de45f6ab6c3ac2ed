/* The shift that takes no room: it moves views each minute, as far as loses none of their pixels.
 */
#pragma once

#include "draw/scene.h"

/* Starts as all zeroes. */
struct auto_shift {
	uint64_t steps;
	usec_t next_step;
	bool is_moving; /* only views were in sight at the last update */
	uint64_t page;	/* the serial of the one that was */
	int x, y;
};

/*
 * For a composed scene. The band's edge is the first row of the lower colour, or 0. Returns when
 * the next step is due.
 */
usec_t auto_shift_update(struct auto_shift *shift, const struct scene *scene, uint64_t page,
			 int band_edge, usec_t now);
