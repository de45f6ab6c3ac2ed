/* The fonts that the daemon chooses: for large text, and for what another font lacks. */
#pragma once

#include "font/library.h"

/* Takes a list with commas, or an empty one for the usual fonts. */
void fallbacks_configure(struct font_library *library, const char *list);

/* NULL if the system has none that we know. */
struct font *fallback_scalable(struct font_library *library, struct budget *budget);

/* The fallback of every typeface. */
bool fallback_face(const struct typeface *typeface, int size, int32_t codepoint, struct face *face,
		   struct budget *budget);
