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

struct type {
	enum type_style style;
	int size;		 /* the height of a line */
	bool has_natural_digits; /* else all have one width, which keeps a changing number still */
};

/* Dashboards measure their type by the height of a capital. */
#define MIN_CAPITAL 6
#define MAX_CAPITAL 56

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
	int capital;	   /* the height of an H; 0 in fixed-width type */
	int digit_advance; /* of the widest */
	size_t count;
	const struct packed_glyph *glyphs; /* in order of codepoint, from all of ASCII on */
	const uint8_t *pixels;
};

/* In order of height, with the fixed-width ones last. Ends with a count of 0. */
extern const struct packed_font packed_fonts[];

/* The style's tallest font whose lines are no higher than the size; 4x6 if there is none. */
struct face type_face(struct type type);

/* These give the largest capitals within a limit, or else the smallest that there are. */
int capital_at_most(int capital);
int capital_of_line(int size);

int capital_descent(int capital);
struct type type_of_capital(int capital, bool is_bold);
