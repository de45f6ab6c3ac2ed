#include "view/stack.h"

#define USUAL_GAP 2

struct stack stack_in_area(struct safe_area area)
{
	if (box_is_empty(area.band))
		return (struct stack){ 1, { area.body } };
	if (area.band.y < area.body.y)
		return (struct stack){ 2, { area.band, area.body } };
	return (struct stack){ 2, { area.body, area.band } };
}

int stack_width(const struct stack *stack)
{
	return stack->zones[0].w;
}

int stack_tallest_zone(const struct stack *stack)
{
	int tallest = 0;

	for (size_t i = 0; i < stack->count; i++)
		tallest = MAX(tallest, stack->zones[i].h);
	return tallest;
}

static size_t fit_height(int h, const struct block *blocks, size_t count)
{
	size_t taken = 0;

	while (taken < count && blocks[taken].h <= h)
		h -= blocks[taken++].h;
	return taken;
}

/* With only so many hundredths of each zone. */
static size_t fit_in_percent(const struct stack *stack, int percent, const struct block *blocks,
			     size_t count)
{
	size_t taken = 0;

	for (size_t i = 0; i < stack->count; i++)
		taken += fit_height(stack->zones[i].h * percent / 100, blocks + taken,
				    count - taken);
	return taken;
}

size_t stack_fit(const struct stack *stack, const struct block *blocks, size_t count)
{
	return fit_in_percent(stack, 100, blocks, count);
}

static void place(struct box zone, struct block *blocks, size_t count, int top, int gap)
{
	for (size_t i = 0; i < count; i++) {
		blocks[i].box = (struct box){ zone.x, zone.y + top, zone.w, blocks[i].h };
		top += blocks[i].h + gap;
	}
}

void stack_pile(const struct stack *stack, struct block *blocks, size_t count)
{
	for (size_t i = 0; i < stack->count; i++) {
		size_t taken = fit_height(stack->zones[i].h, blocks, count);

		place(stack->zones[i], blocks, taken, 0, 0);
		blocks += taken;
		count -= taken;
	}
}

static void spread(struct box zone, struct block *blocks, size_t count, int max_gap)
{
	int spare = zone.h, gaps = (int)count - 1, gap;

	for (size_t i = 0; i < count; i++)
		spare -= blocks[i].h;
	gap = spare / (int)count;
	/* A little air between lines does more than the same at the edges. */
	if (gaps > 0 && gap < USUAL_GAP)
		gap = MIN(spare / gaps, USUAL_GAP);
	gap = MIN(gap, max_gap);
	place(zone, blocks, count, (spare - gap * gaps) / 2, gap);
}

/* The least share of the zones that holds all the blocks, which fills them most evenly. */
static int least_percent(const struct stack *stack, const struct block *blocks, size_t count)
{
	int too_small = 0, enough = 100;

	while (stack->count > 1 && enough - too_small > 1) {
		int percent = (too_small + enough) / 2;

		if (fit_in_percent(stack, percent, blocks, count) == count)
			enough = percent;
		else
			too_small = percent;
	}
	return enough;
}

void stack_spread(const struct stack *stack, struct block *blocks, size_t count, int max_gap)
{
	int percent = least_percent(stack, blocks, count);

	for (size_t i = 0; i < stack->count; i++) {
		size_t taken = fit_height(stack->zones[i].h * percent / 100, blocks, count);

		if (taken > 0)
			spread(stack->zones[i], blocks, taken, max_gap);
		blocks += taken;
		count -= taken;
	}
}
