#include "view/stack.h"

#include <string.h>

#define GUTTER 10
#define GAP_BESIDE_GROWTH 2

struct stack stack_in_area(struct safe_area area, int columns)
{
	bool band_is_first = area.band.y < area.body.y;
	const struct box parts[] = { band_is_first ? area.band : area.body,
				     band_is_first ? area.body : area.band };
	int w = (area.body.w - (columns - 1) * GUTTER) / columns;
	struct stack stack = { 0 };

	for (int column = 0; column < columns; column++) {
		for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
			if (!box_is_empty(parts[i]))
				stack.zones[stack.count++] =
					(struct box){ parts[i].x + column * (w + GUTTER),
						      parts[i].y, w, parts[i].h };
		}
	}
	return stack;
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
static size_t fit_share(const struct stack *stack, int share, const struct block *blocks,
			size_t count)
{
	size_t taken = 0;

	for (size_t i = 0; i < stack->count; i++)
		taken += fit_height(stack->zones[i].h * share / 100, blocks + taken, count - taken);
	return taken;
}

size_t stack_fit(const struct stack *stack, const struct block *blocks, size_t count)
{
	return fit_share(stack, 100, blocks, count);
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

static int spare_height(struct box zone, const struct block *blocks, size_t count)
{
	for (size_t i = 0; i < count; i++)
		zone.h -= blocks[i].h;
	return zone.h;
}

static void grow(struct box zone, struct block *blocks, size_t count)
{
	int spare = spare_height(zone, blocks, count);
	bool has_grown = true;

	spare -= MIN(GAP_BESIDE_GROWTH, spare / (3 * (int)count)) * ((int)count - 1);
	while (has_grown) {
		has_grown = false;
		for (size_t i = 0; i < count && spare > 0; i++) {
			if (blocks[i].h >= blocks[i].max_h)
				continue;
			blocks[i].h++;
			spare--;
			has_grown = true;
		}
	}
}

/* How a zone was spaced, so that the next column's rows can be level with its own. */
struct spacing {
	int top, gap;
};

static struct spacing even_spacing(int spare, size_t count, int max_gap)
{
	int gaps = (int)count - 1;
	int gap = spare / (int)count;

	/* A little air between rows does more than the same at the edges. */
	if (gaps > 0 && gap < GAP_BESIDE_GROWTH)
		gap = MIN(spare / gaps, GAP_BESIDE_GROWTH);
	gap = MIN(gap, max_gap);
	return (struct spacing){ (spare - gap * gaps) / 2, gap };
}

/* The least share of the zones that holds all the blocks, which fills them most evenly. */
static int least_share(const struct stack *stack, const struct block *blocks, size_t count)
{
	int too_small = 0, enough = 100;

	while (stack->count > 1 && enough - too_small > 1) {
		int share = (too_small + enough) / 2;

		if (fit_share(stack, share, blocks, count) == count)
			enough = share;
		else
			too_small = share;
	}
	return enough;
}

/* How many blocks each zone gets. Those that can grow count as large as they could be. */
static void distribute(const struct stack *stack, const struct block *blocks, size_t count,
		       size_t counts[STACK_MAX_ZONES])
{
	struct block grown[STACK_MAX_BLOCKS];
	bool has_grown = stack->count > 1;
	size_t taken = 0;
	int share;

	memcpy(grown, blocks, count * sizeof(*blocks));
	while (has_grown) {
		has_grown = false;
		for (struct block *block = grown; block < grown + count; block++) {
			if (block->h >= block->max_h)
				continue;
			block->h++;
			if (stack_fit(stack, grown, count) == count)
				has_grown = true;
			else
				block->max_h = --block->h;
		}
	}
	share = least_share(stack, grown, count);
	for (size_t i = 0; i < stack->count; i++) {
		counts[i] =
			fit_height(stack->zones[i].h * share / 100, grown + taken, count - taken);
		taken += counts[i];
	}
}

void stack_spread(const struct stack *stack, struct block *blocks, size_t count, int max_gap)
{
	struct spacing spacings[STACK_MAX_ZONES];
	size_t counts[STACK_MAX_ZONES] = { 0 };

	distribute(stack, blocks, count, counts);
	for (size_t i = 0; i < stack->count; i++) {
		struct box zone = stack->zones[i];
		size_t taken = counts[i];
		int spare;

		if (taken == 0)
			continue;
		grow(zone, blocks, taken);
		spare = spare_height(zone, blocks, taken);
		spacings[i] = even_spacing(spare, taken, max_gap);
		for (size_t left = 0; left < i; left++) {
			if (stack->zones[left].y == zone.y && counts[left] > taken &&
			    spacings[left].top + spacings[left].gap * ((int)taken - 1) <= spare)
				spacings[i] = spacings[left];
		}
		place(zone, blocks, taken, spacings[i].top, spacings[i].gap);
		blocks += taken;
	}
}
