/* The writing systems that take more than one glyph after the other. */
#pragma once

#include "draw/unicode.h"

#define ZERO_WIDTH_NON_JOINER 0x200c
#define ZERO_WIDTH_JOINER 0x200d
#define LEFT_TO_RIGHT_MARK 0x200e
#define RIGHT_TO_LEFT_MARK 0x200f

/* No character before this one runs from the right, or needs shaping. */
#define SCRIPT_FIRST_COMPLEX 0x590

enum shaping {
	SHAPES_MARKS,	 /* its letters stand alone, and only their marks need placing */
	SHAPES_WORDS,	 /* any font that has the letters' forms will do */
	SHAPES_BY_RULES, /* it only comes out right in a font that was made for it */
};

struct script {
	const char *name; /* as it is in the names of fonts */
	enum shaping shaping;
};

/* NULL but for the letters and marks of a script that needs shaping. */
const struct script *script_of(int32_t codepoint);

bool character_is_letter(int32_t codepoint);
bool character_is_mark(int32_t codepoint);
bool character_is_joiner(int32_t codepoint);
bool character_is_right_to_left(int32_t codepoint);

/* Whether it only steers the shaping or the order of others. */
static inline bool character_is_invisible(int32_t codepoint)
{
	return codepoint >= ZERO_WIDTH_NON_JOINER && codepoint <= RIGHT_TO_LEFT_MARK;
}

/* Whether the first letter of the paragraph that starts there runs from the right. */
bool paragraph_is_right_to_left(const struct characters *text, size_t start);
