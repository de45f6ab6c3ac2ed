/* The parts of a screen where a view may light pixels. */
#pragma once

#include "draw/bitmap.h"

/* The band is the other colour of a two-colour module. It is empty if there is none. */
struct safe_area {
	struct box body, band;
	int shift; /* the pixels that have been left out at their right and bottom */
};

/* Dashboards, menus and notices keep so many free, for the picture to be shifted into. */
#define FREE_PIXELS 2

/*
 * The band has so many rows at the top of the unturned panel. The picture may be shifted right
 * and down by up to `shift` pixels, without any leaving the screen or changing colour.
 */
struct safe_area safe_area_of_screen(struct box screen, int rotation, int band, int shift);

/* What lies within a box, counted from its top left. The body is only empty if all is. */
struct safe_area safe_area_within(struct safe_area area, struct box box);

/* The same with the free pixels left out, if they are not yet. */
struct safe_area safe_area_with_margin(struct safe_area area);

bool safe_area_equals(struct safe_area one, struct safe_area other);
