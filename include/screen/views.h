/* The views of a screen's layers: they are only laid out, and only take turns, while in sight. */
#pragma once

#include "screen/screen.h"
#include "view/layout.h"

/* The whole screen's, as it would be under those settings. */
struct safe_area screen_safe_area(const struct screen *screen, const struct settings *settings);

/* Makes a layer's pixels those of its view, if they are not. Zero or -ENOMEM. */
int views_draw_layer(struct screen *screen, struct layer *layer, const struct settings *settings,
		     struct budget *budget);

/* Tells of the texts of a layer's view, with their places in the layer. Zero or -ENOMEM. */
int views_read_layer(struct screen *screen, const struct layer *layer,
		     void (*take_text)(void *context, const struct placed_text *text),
		     void *context, struct budget *budget);

/* Moves on each view whose turn is over. */
void views_advance(struct screen *screen, usec_t now);

/* Once it is known who is in sight. Returns when there is next something to do. */
usec_t views_update(struct screen *screen, usec_t now, bool draws);

/* Has them all laid out again, as the fonts may have changed. */
void views_invalidate(struct screen *screen);
