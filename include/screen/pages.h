/* The layers that take turns, their priorities, and the layer "main" that can hide them. */
#pragma once

#include "draw/scene.h"

#define PAGE_HOLD_TIME (30 * SEC)

struct pages {
	uint64_t serial; /* of the layer whose turn it is, or was when they were last seen */
	usec_t since;	 /* NEVER while none can be seen */
	usec_t held_until;
	usec_t ends;	     /* 0, unless this is the rest of a turn that was interrupted */
	bool is_out_of_turn; /* somebody turned to it although others have a higher priority */

	/* The page that comes after a new one, and for how long; 0 is a whole turn. */
	uint64_t interrupted;
	usec_t time_left;
};

enum page_direction {
	PAGE_NEXT,
	PAGE_PREVIOUS,
};

/* Whether it would take turns if nothing hid it. */
bool layer_is_page(const struct layer *layer);
bool page_is_hidden_by_main(const struct layer_stack *stack, const struct layer *layer);

/* The priority that it counts as, which is normal once it has been acknowledged. */
enum page_priority page_priority(const struct layer *page);

/* That of the pages which take turns now. */
enum page_priority pages_top_priority(const struct layer_stack *stack);

/* These three return NULL if no page can be seen. The first gives the one that is shown. */
const struct layer *pages_current(const struct pages *pages, const struct layer_stack *stack);

/* The one that a key turns to. */
const struct layer *pages_beside(const struct pages *pages, const struct layer_stack *stack,
				 enum page_direction direction);

/* The one that comes next unless somebody turns the page. */
const struct layer *pages_upcoming(const struct pages *pages, const struct layer_stack *stack);

/* After pages_advance(), for the scene. */
struct shown_page pages_shown(const struct pages *pages, const struct layer_stack *stack);

/*
 * Somebody turns to a page, whatever its priority. Its turn lasts at least as long as the hold.
 * Does nothing for NULL.
 */
void pages_turn_to(struct pages *pages, const struct layer_stack *stack, const struct layer *page,
		   usec_t now, usec_t hold);

/* If that page is the present one, it stays for a whole turn from now. */
void pages_renew_turn(struct pages *pages, const struct layer *page, usec_t now);

/* Ends the present turn early. */
void pages_end_turn(struct pages *pages, const struct layer_stack *stack, usec_t now);

/*
 * Before a transaction is committed: shows the first screen that it has made a page, or a page
 * whose priority it has raised, unless another has a higher one. The round goes on afterwards from
 * where it was, so that pages which come and go starve no other.
 */
void pages_show_new(struct pages *pages, const struct scene *scene, usec_t now);

/* Whether the open transaction has made a page urgent. */
bool pages_has_new_urgent(const struct scene *scene);

/* Turns the page if it is time. */
void pages_advance(struct pages *pages, const struct layer_stack *stack, usec_t now);

/* When that is; NEVER if there is no other page, or this one has rows still to show. */
usec_t pages_next_change(const struct pages *pages, const struct layer_stack *stack);
usec_t pages_earliest_change(const struct pages *pages, const struct layer *current);
