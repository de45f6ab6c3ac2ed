/*
 * Finds where a malformed request ends, so that it gets one error and no part of it is carried
 * out. Its quotes and brackets cannot be trusted, so this goes by lines. A line that could start
 * the next request as well as go on with the broken one is held, with all that follows it, until
 * something tells which.
 */
#pragma once

#include "util/buffer.h"

/* What the framer knew of a request when it broke. */
struct broken_request {
	char opener; /* its first bracket, or 0 for text that is no request at all */
	bool has_array;
	bool spans_lines;
	bool in_string; /* a line ended inside one */
	bool is_open;	/* it broke at the start of a line, with brackets still to close */
	size_t indent;	/* of its first line */
};

struct recovery {
	struct broken_request broken;
	bool at_line_start, looks_closed;
	size_t indent;
	char last, before_last; /* the last two characters that were not blanks */
	int closers;		/* less the openers, since the line's start or its last quote */

	struct buffer held;
	size_t held_marks; /* its characters that are not blanks */
	int held_arrays;   /* that it has opened and not closed */
	bool held_in_string, held_escaped;
};

/* The text is what is known of the request up to the fault; it may be empty. */
void recovery_begin(struct recovery *recovery, const struct broken_request *broken,
		    const char *text, size_t size);

/*
 * Takes input and moves *cursor past it. Returns true once the broken request is over; what is
 * held then comes before the rest of the input.
 */
bool recovery_feed(struct recovery *recovery, const char **cursor, const char *end);

static inline bool is_json_blank(char c)
{
	return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}
