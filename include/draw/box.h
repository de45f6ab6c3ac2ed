/* Rectangles. These are inline, as every step of drawing clips with them. */
#pragma once

#include "util/macro.h"

struct box {
	int x, y, w, h;
};

static inline bool box_is_empty(struct box box)
{
	return box.w <= 0 || box.h <= 0;
}

static inline struct box box_intersect(struct box one, struct box other)
{
	struct box both = { .x = MAX(one.x, other.x), .y = MAX(one.y, other.y) };

	both.w = MIN(one.x + one.w, other.x + other.w) - both.x;
	both.h = MIN(one.y + one.h, other.y + other.h) - both.y;
	return box_is_empty(both) ? (struct box){ 0 } : both;
}

static inline struct box box_union(struct box one, struct box other)
{
	struct box either = { .x = MIN(one.x, other.x), .y = MIN(one.y, other.y) };

	if (box_is_empty(one) || box_is_empty(other))
		return box_is_empty(one) ? other : one;
	either.w = MAX(one.x + one.w, other.x + other.w) - either.x;
	either.h = MAX(one.y + one.h, other.y + other.h) - either.y;
	return either;
}

static inline struct box box_moved(struct box box, int right, int down)
{
	return (struct box){ box.x + right, box.y + down, box.w, box.h };
}

static inline bool box_equals(struct box one, struct box other)
{
	return one.x == other.x && one.y == other.y && one.w == other.w && one.h == other.h;
}

static inline bool box_contains(struct box outer, struct box inner)
{
	return box_equals(box_intersect(outer, inner), inner);
}
