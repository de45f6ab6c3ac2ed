/*
 * The type that views are set in. It is built in, so that a dashboard looks the same on every
 * machine and opens no file. tools/dev/build/convert_view_fonts.c makes the tables.
 */
#pragma once

#include "draw/face.h"

enum type_style {
	STYLE_REGULAR,
	STYLE_BOLD,
	STYLE_MONO,
	STYLE_COUNT,
};

/* The most pixels that a glyph's box may have. */
#define PACKED_GLYPH_MAX_PIXELS 8192

struct packed_glyph {
	uint16_t codepoint;
	uint8_t advance, w, h;
	int8_t left, top;
	uint32_t offset; /* of its pixels, whose rows follow each other with no padding */
};

struct packed_font {
	unsigned styles; /* a bit for each one that it serves */
	int ascent, descent;
	size_t count;
	const struct packed_glyph *glyphs; /* in order of codepoint */
	const uint8_t *pixels;
};

/* Each style in order of height. Ends with a count of 0. */
extern const struct packed_font packed_fonts[];

/* The style's tallest font whose lines are no higher than size; 4x6 if there is none. */
struct face type_face(enum type_style style, int size);
