/* What programs print for a terminal, as lines of plain text. */
#pragma once

#include <jansson.h>

#include "util/escape.h"

#define LINE_MAX_BYTES 2048

enum line_end {
	LINE_ENDED,
	LINE_CUT,	  /* it was too long, and goes on in the next */
	LINE_OVERWRITTEN, /* after a carriage return */
	LINE_WENT_UP,	  /* it is overwritten along with the one before it */
	LINE_CLEARED,	  /* along with all before it, by a form feed or an escape sequence */
};

/* Start with only the first two set. */
struct lines {
	/* Takes the line that is in `text`. */
	void (*take)(struct lines *lines, enum line_end end);
	void *context;

	char text[LINE_MAX_BYTES + 1]; /* the line so far, in any encoding */
	size_t length;
	bool returned, is_home; /* the next character starts the line again, or the screen */
	enum escape_state state;
	int parameters[2]; /* of the sequence in hand */
	size_t parameter_index;
	bool has_jumped; /* the cursor was put into the middle of a line, which is not followed */
	bool has_newline, has_overwritten;

	/* Counts since the start. A letter is any byte of text but a blank. */
	uint64_t letters, letters_before_screen, clears;
	bool starts_with_clear;
};

void lines_feed(struct lines *lines, const char *bytes, size_t size);

/* Whether the screen has been cleared, and has no text yet. */
static inline bool lines_are_between_screens(const struct lines *lines)
{
	return lines->clears > 0 && lines->letters == lines->letters_before_screen;
}

/* At the end of the input, for a last line with no newline. */
void lines_finish(struct lines *lines);

/* A whole text as a JSON string, without its escape sequences. */
json_t *lines_clean(const char *text);
