/* From what a client sent to the characters that are drawn. */
#pragma once

#include "draw/canvas.h"

struct characters {
	int32_t *codepoints;
	size_t count;
};

/*
 * Normalises to NFC. Line ends of any kind become '\n', tabs become spaces up to the next stop,
 * and escape sequences and other control and invisible characters go, but for the joiners and marks
 * of direction that some scripts need. Zero or -ENOMEM.
 */
int characters_from_utf8(struct characters *out, const char *text, size_t size,
			 struct budget *budget);
void characters_release(struct characters *characters);

/* Zero or -ENOMEM. The copy can be released either way. */
int characters_copy(struct characters *copy, const struct characters *characters);

bool characters_equal(const struct characters *one, const struct characters *other);
bool characters_contain(const struct characters *characters, int32_t codepoint);

/* Whether a line may break beside it with no space, as in Chinese and Japanese. */
bool character_is_ideographic(int32_t codepoint);
