#include "screen/pages.h"

/* A page does not come back for less than this, or than a quarter of its turn. */
#define SHORTEST_REST SEC

bool layer_is_page(const struct layer *layer)
{
	if (layer->page == 0 || !layer->visible)
		return false;
	return layer->content != CONTENT_SCREEN || !layer_is_blank(layer);
}

enum page_priority page_priority(const struct layer *page)
{
	return page->is_acknowledged ? PRIORITY_NORMAL : page->priority;
}

/* The layer "main" if it holds something that hides the pages, and else NULL. */
static const struct layer *find_hiding_main(const struct layer_stack *stack)
{
	const struct layer *layer = layer_stack_find(stack, LAYER_DEFAULT);

	if (!layer || !layer->visible || layer->page > 0)
		return NULL;
	return layer->content == CONTENT_SCREEN || layer->content == CONTENT_PICTURE ? layer : NULL;
}

static bool hides(const struct layer *hiding_main, const struct layer *page)
{
	return hiding_main && page->z <= hiding_main->z && page_priority(page) != PRIORITY_URGENT;
}

bool page_is_hidden_by_main(const struct layer_stack *stack, const struct layer *layer)
{
	return layer->page > 0 && hides(find_hiding_main(stack), layer);
}

enum page_priority pages_top_priority(const struct layer_stack *stack)
{
	const struct layer *hiding_main = find_hiding_main(stack);
	enum page_priority top = PRIORITY_LOW;

	for (size_t i = 0; i < stack->count; i++) {
		if (layer_is_page(stack->layers[i]) && !hides(hiding_main, stack->layers[i]))
			top = MAX(top, page_priority(stack->layers[i]));
	}
	return top;
}

/* The subtraction wraps, which puts the pages on the other side of the serial last. */
static uint64_t distance(const struct layer *page, uint64_t serial, enum page_direction direction)
{
	return direction == PAGE_NEXT ? page->serial - serial : serial - page->serial;
}

/* Of the pages of at least a priority, that of a serial, or else the nearest by age. */
static const struct layer *page_from(const struct layer_stack *stack, enum page_priority least,
				     uint64_t serial, enum page_direction direction)
{
	const struct layer *hiding_main = find_hiding_main(stack), *found = NULL;

	for (size_t i = 0; i < stack->count; i++) {
		const struct layer *layer = stack->layers[i];

		if (!layer_is_page(layer) || page_priority(layer) < least ||
		    hides(hiding_main, layer))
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
	const struct layer *page = page_from(stack, PRIORITY_LOW, serial, PAGE_NEXT);

	return page && page->serial == serial ? page : NULL;
}

/* The first that takes turns, from that serial on. */
static const struct layer *in_turn_from(const struct layer_stack *stack, uint64_t serial)
{
	return page_from(stack, pages_top_priority(stack), serial, PAGE_NEXT);
}

static const struct layer *in_turn_after(const struct layer_stack *stack, const struct layer *page)
{
	return in_turn_from(stack, page->serial + 1);
}

const struct layer *pages_current(const struct pages *pages, const struct layer_stack *stack)
{
	const struct layer *page = page_of(stack, pages->serial);

	/* A page that somebody has turned to stays for its time. */
	if (page && pages->is_out_of_turn)
		return page;
	/* Otherwise a page keeps its turn for as long as none has a higher priority. */
	if (page && page_priority(page) == pages_top_priority(stack))
		return page;
	/* If it has gone or lost its turn, the round goes on from where it was. */
	return in_turn_from(stack, pages->interrupted ? pages->interrupted : pages->serial);
}

const struct layer *pages_beside(const struct pages *pages, const struct layer_stack *stack,
				 enum page_direction direction)
{
	const struct layer *page = pages_current(pages, stack);

	if (!page)
		return NULL;
	return page_from(stack, MIN(pages_top_priority(stack), PRIORITY_NORMAL),
			 direction == PAGE_NEXT ? page->serial + 1 : page->serial - 1, direction);
}

const struct layer *pages_upcoming(const struct pages *pages, const struct layer_stack *stack)
{
	const struct layer *current = pages_current(pages, stack);
	const struct layer *page =
		pages->interrupted ? in_turn_from(stack, pages->interrupted) : NULL;

	if (page && page != current)
		return page;
	return current ? in_turn_after(stack, current) : NULL;
}

struct shown_page pages_shown(const struct pages *pages, const struct layer_stack *stack)
{
	const struct layer *page = pages_current(pages, stack),
			   *hiding_main = find_hiding_main(stack);
	struct shown_page shown = { .serial = page ? page->serial : 0 };

	if (page && hiding_main && page_priority(page) == PRIORITY_URGENT)
		shown.replaces = hiding_main->serial;
	return shown;
}

static void start_turn(struct pages *pages, const struct layer *page, usec_t now)
{
	*pages = (struct pages){ .serial = page->serial, .since = now };
}

void pages_turn_to(struct pages *pages, const struct layer_stack *stack, const struct layer *page,
		   usec_t now, usec_t hold)
{
	if (!page)
		return;
	start_turn(pages, page, now);
	pages->held_until = now + hold;
	pages->is_out_of_turn = page_priority(page) < pages_top_priority(stack);
}

/* Starts a page's turn, or the rest of it if it is the one that was interrupted. */
static void show_in_turn(struct pages *pages, const struct layer *page, usec_t now)
{
	usec_t left = page->serial == pages->interrupted ? pages->time_left : 0;

	start_turn(pages, page, now);
	if (left > 0)
		pages->ends = now + left;
}

void pages_renew_turn(struct pages *pages, const struct layer *page, usec_t now)
{
	if (page->serial != pages->serial)
		return;
	pages->held_until = MAX(pages->held_until, now + page->page);
	pages->ends = 0;
}

void pages_end_turn(struct pages *pages, const struct layer_stack *stack, usec_t now)
{
	const struct layer *page = pages_current(pages, stack);

	if (page && page->serial == pages->serial)
		show_in_turn(pages, pages_upcoming(pages, stack), now);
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
	if (!interrupted && page && page->serial != new_page->serial && pages->since != NEVER &&
	    in_turn_after(before, page) != page) {
		left = MAX(expected_end(pages, page), now) - now;
		interrupted = page->serial;
		if (left < MIN(page->page / 4, SHORTEST_REST)) {
			interrupted = in_turn_after(before, page)->serial;
			left = 0;
		}
	}
	start_turn(pages, new_page, now);
	pages->interrupted = interrupted;
	pages->time_left = left;
}

static bool is_screen_page(const struct layer *layer)
{
	return layer && layer->content == CONTENT_SCREEN && layer->page > 0;
}

/* Whether the open transaction has made it high or urgent, from less than that. */
static bool is_raised(const struct scene *scene, const struct layer *page)
{
	const struct layer *old;

	if (page_priority(page) <= PRIORITY_NORMAL || !layer_is_page(page))
		return false;
	old = layer_stack_find_twin(&scene->before, page);
	return !old || !layer_is_page(old) || page_priority(old) < page_priority(page);
}

static bool is_new(const struct scene *scene, const struct layer *layer)
{
	return is_screen_page(layer) &&
	       !is_screen_page(layer_stack_find_twin(&scene->before, layer)) &&
	       layer_is_page(layer);
}

void pages_show_new(struct pages *pages, const struct scene *scene, usec_t now)
{
	const struct layer *first = NULL;

	for (size_t i = 0; i < scene->stack.count; i++) {
		const struct layer *layer = scene->stack.layers[i];

		if ((first && first->serial < layer->serial) ||
		    (!is_new(scene, layer) && !is_raised(scene, layer)))
			continue;
		if (page_priority(layer) >= pages_top_priority(&scene->stack))
			first = layer;
	}
	if (first)
		interrupt(pages, &scene->before, first, now);
}

bool pages_has_new_urgent(const struct scene *scene)
{
	for (size_t i = 0; i < scene->stack.count; i++) {
		const struct layer *layer = scene->stack.layers[i];

		if (page_priority(layer) == PRIORITY_URGENT && is_raised(scene, layer))
			return true;
	}
	return false;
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

	if (!page || in_turn_after(stack, page) == page)
		return NEVER;
	if (pages->ends == 0 && page->view && !page->progress.has_shown_all)
		return NEVER;
	return pages_earliest_change(pages, page);
}

/* A page that has no other to take turns with only starts its turn once there is one. */
static void postpone_turn(struct pages *pages, const struct layer_stack *stack, usec_t now)
{
	pages->since = now;
	pages->ends = 0;
	pages->is_out_of_turn = false;
	if (pages->interrupted == pages->serial || !page_of(stack, pages->interrupted))
		pages->interrupted = 0;
}

void pages_advance(struct pages *pages, const struct layer_stack *stack, usec_t now)
{
	const struct layer *page = pages_current(pages, stack);

	if (!page)
		pages->since = NEVER;
	else if (page->serial != pages->serial || pages->since == NEVER)
		show_in_turn(pages, page, now);
	else if (in_turn_after(stack, page) == page)
		postpone_turn(pages, stack, now);
	else if (now >= pages_next_change(pages, stack))
		show_in_turn(pages, pages_upcoming(pages, stack), now);
}
