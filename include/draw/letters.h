/* From characters to glyphs: which face has them, and how they join. For text.c and text_line.c. */
#pragma once

#include "draw/text.h"

#define ELLIPSIS 0x2026

struct letter {
	bool is_missing; /* and so drawn as a box */
	struct glyph glyph;
	int scale;
	int advance, ascent, descent;
};

/* The glyph of a character that stands by itself. */
struct letter letter_find(const struct text_layout *layout, int32_t codepoint, bool with_bitmap);
struct letter letter_of_word(const struct text_layout *layout, const struct word *word,
			     const struct shaped_glyph *shaped, bool with_bitmap);

/*
 * If the character at start needs shaping, finds its word's end and face, within the limit. The
 * glyphs are left to word_shape(), which is false if there are none.
 */
bool word_find(const struct text_layout *layout, size_t start, size_t limit, struct word *word);
bool word_shape(const struct text_layout *layout, struct word *word);
