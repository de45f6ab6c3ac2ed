/* A font at one size, as text layout sees it, and the fonts that are built in. */
#pragma once

#include "draw/canvas.h"

#define FACE_LARGEST_SIZE 512

/* In the font's own pixels, before any scale. */
struct glyph {
	int advance;
	int left, top; /* of the bitmap: right of the pen, and above the baseline */
	int w, h;
	const struct bitmap *bitmap; /* valid until the next lookup in any face */
};

/* With this bit, find() takes a glyph's index from index_of() or a shaper, not a character. */
#define FACE_BY_INDEX 0x80000000U

struct face;

/* What a shaper needs of a font file. */
struct face_rules {
	/* 0 if the font lacks the character. */
	uint32_t (*index_of)(const struct face *face, uint32_t codepoint);
	/* An OpenType table, for free(), or NULL. The function is NULL for a bitmap font. */
	void *(*read_table)(const void *font, uint32_t tag, size_t *size);
};

struct face {
	/* False if the font lacks the character. Measuring can do without the bitmap. */
	bool (*find)(const struct face *face, uint32_t codepoint, bool with_bitmap,
		     struct glyph *glyph, struct budget *budget);
	const struct face_rules *rules; /* NULL for a built-in font */
	const void *font;
	int size; /* the font's own idea of it */
	int ascent, descent;
	int scale; /* each of its pixels is drawn as a square this wide */
};

static inline bool face_has_tables(const struct face *face)
{
	return face->rules && face->rules->read_table;
}

static inline int face_height(const struct face *face)
{
	return (face->ascent + face->descent) * face->scale;
}

/* A fixed-width font in the binary. The tables are generated during the build. */
struct builtin_font {
	const char *name;
	int width, ascent, descent;
	size_t count;
	const uint16_t *codepoints; /* ascending */
	const uint8_t *cells;	    /* for each, the rows of its cell */
};

#define BUILTIN_FONT_COUNT 5
#define BUILTIN_FONT_DEFAULT "6x10"

/* In order of height. */
extern const struct builtin_font builtin_fonts[BUILTIN_FONT_COUNT];

const struct builtin_font *builtin_font_find(const char *name);

/* The font at the largest whole scale that is no higher than size, but at least once. */
struct face builtin_face(const struct builtin_font *font, int size);

/* Whichever built-in font comes closest to the size from below. */
struct face builtin_face_for_size(int size);
