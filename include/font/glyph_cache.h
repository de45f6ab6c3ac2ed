/* Rendered glyphs of all loaded fonts, within a fixed amount of memory. */
#pragma once

#include "draw/face.h"

struct glyph_key {
	const void *font;
	int size;
	uint32_t codepoint;
};

/* NULL if it is not there. A glyph with no bitmap records that the font lacks the character. */
const struct glyph *glyph_cache_find(struct glyph_key key);

/* Takes the glyph's bitmap, and may drop any other. */
const struct glyph *glyph_cache_add(struct glyph_key key, struct glyph glyph,
				    struct bitmap *bitmap);

void glyph_cache_clear(void);
