/*
 * A bitmap with an ink, a clip and a budget of work. Drawing charges the budget and stops
 * early once it is spent, which bounds the time of any request without looking at a clock.
 */
#pragma once

#include "draw/bitmap.h"

/* A unit is about a nanosecond on a desktop processor. */
struct budget {
	int64_t left;
	uint64_t account; /* under which fonts remember what it has paid for; 0 at first */
};

#define COST_OF_WORD 4
#define COST_OF_CALL 16

/* False once the budget is spent. */
static inline bool budget_spend(struct budget *budget, int64_t cost)
{
	budget->left -= cost;
	return budget->left >= 0;
}

/* For an operation on every pixel of a box. */
bool budget_spend_on_box(struct budget *budget, struct box box);

struct canvas {
	struct bitmap *bitmap;
	struct box clip; /* inside the bitmap */
	enum ink ink;
	struct budget *budget;
};

struct canvas canvas_on(struct bitmap *bitmap, enum ink ink, struct budget *budget);
struct canvas canvas_within(const struct canvas *canvas, struct box box);

void canvas_fill(const struct canvas *canvas, struct box box);
void canvas_blit(const struct canvas *canvas, const struct bitmap *source, int x, int y);

/* Draws each lit pixel of the source as a square. */
void canvas_blit_scaled(const struct canvas *canvas, const struct bitmap *source, int x, int y,
			int scale);

/* Fills a box with the opposite of the ink. XOR has no opposite, and keeps what is there. */
void canvas_erase(const struct canvas *canvas, struct box box);
