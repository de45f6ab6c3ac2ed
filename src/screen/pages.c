#include "screen/pages.h"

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

const struct layer *pages_current(const struct pages *pages, const struct layer_stack *stack)
{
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

void pages_show(struct pages *pages, const struct layer *page, usec_t now, usec_t hold)
{
	if (page)
		*pages = (struct pages){ page->serial, now, now + hold };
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
	pages_show(pages, first, now, 0);
}

usec_t pages_earliest_change(const struct pages *pages, const struct layer *current)
{
	return MAX(pages->since + current->page, pages->held_until);
}

usec_t pages_next_change(const struct pages *pages, const struct layer_stack *stack)
{
	const struct layer *page = pages_current(pages, stack);

	if (!page || beside(page, stack, PAGE_NEXT) == page)
		return NEVER;
	if (page->view && !page->progress.has_shown_all)
		return NEVER;
	return pages_earliest_change(pages, page);
}

void pages_advance(struct pages *pages, const struct layer_stack *stack, usec_t now)
{
	const struct layer *page = pages_current(pages, stack);

	if (!page)
		pages->since = NEVER;
	else if (page->serial != pages->serial || pages->since == NEVER)
		pages_show(pages, page, now, 0);
	else if (beside(page, stack, PAGE_NEXT) == page)
		pages->since = now;
	else if (now >= pages_next_change(pages, stack))
		pages_show(pages, beside(page, stack, PAGE_NEXT), now, 0);
}
