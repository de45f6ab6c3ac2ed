/* Rendered glyphs of all fonts, within a fixed amount of memory. */
#pragma once

#include "draw/face.h"

struct glyph_key {
	const void *font;
	int size;
	uint32_t codepoint;
};

struct cached_glyph {
	struct cached_glyph *next;
	struct glyph_key key;
	struct glyph glyph; /* with no bitmap if the font lacks the character */
	uint64_t paid_at;   /* see font.c */
};

struct cached_glyph *glyph_cache_find(struct glyph_key key);

/*
 * If it is full, drops the glyphs that were paid for before that time; and if it still is, all.
 * So what stays of the newer ones does not depend on what was there before them.
 */
void glyph_cache_make_room(uint64_t oldest_to_keep);

/* Takes the glyph's bitmap. NULL if out of memory. */
struct cached_glyph *glyph_cache_add(struct glyph_key key, struct glyph glyph);

void glyph_cache_drop_font(const void *font);
