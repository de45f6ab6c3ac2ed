/* What text layout needs for scripts that run from the right, or whose letters join. */
#pragma once

#include "draw/face.h"
#include "draw/unicode.h"

#define WORD_MAX_CHARACTERS 48
#define WORD_MAX_GLYPHS 128

/* Lengths are in the face's own pixels. */
struct shaped_glyph {
	uint32_t code;	/* for the face's find(); 0 for a character that it lacks */
	size_t cluster; /* the first of the characters that it stands for */
	int advance, right, up;
};

/* Some characters of one script in one face, and their glyphs from left to right. */
struct word {
	size_t start, end;
	struct face face;
	size_t count;
	struct shaped_glyph glyphs[WORD_MAX_GLYPHS];
};

struct ordered_character {
	size_t index;
	int32_t codepoint; /* a bracket faces the other way where the text runs from the right */
};

/* Both return false if they cannot work, and the characters are then drawn as they come. */
struct shaper {
	/* Fills in a line's characters from left to right. */
	bool (*order)(const struct characters *line, bool is_right_to_left,
		      struct ordered_character *ordered);
	/* Finds the glyphs of a word, whose neighbours in the text decide how its ends join. */
	bool (*shape)(const struct characters *text, struct word *word, struct budget *budget);
};
