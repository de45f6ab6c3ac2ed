#include "screen/pages.h"

/* A page does not come back for less than this, or than a quarter of its turn. */
#define SHORTEST_REST SEC

bool layer_is_page(const struct layer *layer)
{
	if (layer->page == 0 || !layer->visible)
		return false;
	return layer->content != CONTENT_SCREEN || !layer_is_blank(layer);
}

/* The z up to which pages are hidden. */
static int hidden_up_to(const struct layer_stack *stack)
{
	const struct layer *top = layer_stack_find(stack, LAYER_DEFAULT);

	if (!top || !top->visible || top->page > 0)
		return INT32_MIN;
	if (top->content == CONTENT_SCREEN || top->content == CONTENT_PICTURE)
		return top->z;
	return INT32_MIN;
}

bool page_is_hidden_by_main(const struct layer_stack *stack, const struct layer *layer)
{
	return layer->page > 0 && layer->z <= hidden_up_to(stack);
}

/* The subtraction wraps, which puts the pages on the other side of the serial last. */
static uint64_t distance(const struct layer *page, uint64_t serial, enum page_direction direction)
{
	return direction == PAGE_NEXT ? page->serial - serial : serial - page->serial;
}

/* The page of that serial, or else the nearest in the order of creation. */
static const struct layer *page_from(const struct layer_stack *stack, uint64_t serial,
				     enum page_direction direction)
{
	const struct layer *found = NULL;
	int hidden = hidden_up_to(stack);

	for (size_t i = 0; i < stack->count; i++) {
		const struct layer *layer = stack->layers[i];

		if (layer->z <= hidden || !layer_is_page(layer))
			continue;
		if (!found ||
		    distance(layer, serial, direction) < distance(found, serial, direction))
			found = layer;
	}
	return found;
}

/* The page of that serial, if it can be seen. */
static const struct layer *page_of(const struct layer_stack *stack, uint64_t serial)
{
	const struct layer *page = page_from(stack, serial, PAGE_NEXT);

	return page && page->serial == serial ? page : NULL;
}

const struct layer *pages_current(const struct pages *pages, const struct layer_stack *stack)
{
	if (pages->interrupted && !page_of(stack, pages->serial))
		return page_from(stack, pages->interrupted, PAGE_NEXT);
	return page_from(stack, pages->serial, PAGE_NEXT);
}

static const struct layer *beside(const struct layer *page, const struct layer_stack *stack,
				  enum page_direction direction)
{
	return page_from(stack, direction == PAGE_NEXT ? page->serial + 1 : page->serial - 1,
			 direction);
}

const struct layer *pages_beside(const struct pages *pages, const struct layer_stack *stack,
				 enum page_direction direction)
{
	const struct layer *page = pages_current(pages, stack);

	if (!page)
		return NULL;
	return beside(page, stack, direction);
}

const struct layer *pages_upcoming(const struct pages *pages, const struct layer_stack *stack)
{
	const struct layer *page =
		pages->interrupted ? page_from(stack, pages->interrupted, PAGE_NEXT) : NULL;

	if (page && page != pages_current(pages, stack))
		return page;
	return pages_beside(pages, stack, PAGE_NEXT);
}

void pages_show(struct pages *pages, const struct layer *page, usec_t now, usec_t hold)
{
	if (page)
		*pages = (struct pages){ .serial = page->serial,
					 .since = now,
					 .held_until = now + hold };
}

/* Starts a page's turn, or the rest of it if it is the one that was interrupted. */
static void show_in_turn(struct pages *pages, const struct layer *page, usec_t now)
{
	usec_t left = page->serial == pages->interrupted ? pages->time_left : 0;

	pages_show(pages, page, now, 0);
	if (left > 0)
		pages->ends = now + left;
}

/* When a page will have had its time, and shown all its rows. */
static usec_t expected_end(const struct pages *pages, const struct layer *page)
{
	const struct view_progress *progress = &page->progress;
	usec_t end = pages_earliest_change(pages, page);

	if (pages->ends > 0 || !page->view || progress->has_shown_all)
		return end;
	return MAX(end, pages->since + (usec_t)progress->subpages * progress->subpage_duration);
}

static void interrupt(struct pages *pages, const struct layer_stack *before,
		      const struct layer *new_page, usec_t now)
{
	const struct layer *page = page_of(before, pages->serial);
	uint64_t interrupted = pages->interrupted;
	usec_t left = pages->time_left;

	/* If one new page follows another, the round still goes on from where the first came in. */
	if (!interrupted && page && pages->since != NEVER &&
	    beside(page, before, PAGE_NEXT) != page) {
		left = MAX(expected_end(pages, page), now) - now;
		interrupted = page->serial;
		if (left < MIN(page->page / 4, SHORTEST_REST)) {
			interrupted = beside(page, before, PAGE_NEXT)->serial;
			left = 0;
		}
	}
	pages_show(pages, new_page, now, 0);
	pages->interrupted = interrupted;
	pages->time_left = left;
}

static bool is_screen_page(const struct layer *layer)
{
	return layer && layer->content == CONTENT_SCREEN && layer->page > 0;
}

void pages_show_new(struct pages *pages, const struct scene *scene, usec_t now)
{
	const struct layer *first = NULL;

	for (size_t i = 0; i < scene->stack.count; i++) {
		const struct layer *layer = scene->stack.layers[i];

		if (!is_screen_page(layer) || (first && first->serial < layer->serial))
			continue;
		if (!is_screen_page(layer_stack_find_twin(&scene->before, layer)) &&
		    layer_is_page(layer))
			first = layer;
	}
	if (first)
		interrupt(pages, &scene->before, first, now);
}

usec_t pages_earliest_change(const struct pages *pages, const struct layer *current)
{
	if (pages->ends > 0)
		return pages->ends;
	return MAX(pages->since + current->page, pages->held_until);
}

usec_t pages_next_change(const struct pages *pages, const struct layer_stack *stack)
{
	const struct layer *page = pages_current(pages, stack);

	if (!page || beside(page, stack, PAGE_NEXT) == page)
		return NEVER;
	if (pages->ends == 0 && page->view && !page->progress.has_shown_all)
		return NEVER;
	return pages_earliest_change(pages, page);
}

void pages_advance(struct pages *pages, const struct layer_stack *stack, usec_t now)
{
	const struct layer *page = pages_current(pages, stack);

	if (!page)
		pages->since = NEVER;
	else if (page->serial != pages->serial || pages->since == NEVER)
		show_in_turn(pages, page, now);
	else if (beside(page, stack, PAGE_NEXT) == page)
		*pages = (struct pages){ .serial = page->serial,
					 .since = now,
					 .held_until = pages->held_until };
	else if (now >= pages_next_change(pages, stack))
		show_in_turn(pages, pages_upcoming(pages, stack), now);
}
