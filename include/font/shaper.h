/* FriBidi and HarfBuzz, each loaded when a text first needs it. */
#pragma once

#include "draw/shaper.h"

/* NULL in a build without them. */
const struct shaper *shaper_get(void);

/* Frees what has been prepared for a face's font. */
void shaper_forget(const void *font);

bool bidi_order(const struct characters *line, bool is_right_to_left,
		struct ordered_character *ordered);
