/* Puts the lines of a paragraph one below the other, through the zones that the band makes. */
#pragma once

#include "view/safe_area.h"

struct block {
	int h;
	struct box box; /* once it is placed */
};

/* The zones are in reading order, and equally wide. */
struct stack {
	size_t count;
	struct box zones[2];
};

struct stack stack_in_area(struct safe_area area);
int stack_width(const struct stack *stack);
int stack_tallest_zone(const struct stack *stack);

/* How many of the first blocks fit. */
size_t stack_fit(const struct stack *stack, const struct block *blocks, size_t count);

/* These place blocks that fit: from the top with no gaps, or evenly with gaps up to max_gap. */
void stack_pile(const struct stack *stack, struct block *blocks, size_t count);
void stack_spread(const struct stack *stack, struct block *blocks, size_t count, int max_gap);
