/*
 * Cuts a stream into requests by counting brackets outside strings, since a JSON parser cannot
 * tell an unfinished request from a wrong one. Enforces the limits before anything is parsed,
 * and after a malformed request finds the start of the next.
 */
#pragma once

#include "util/buffer.h"
#include "util/problem.h"

#define REQUEST_MAX_BYTES (256 * KIB)
#define REQUEST_MAX_DEPTH 16
#define BATCH_MAX_COMMANDS 4096
#define COMMAND_MAX_VALUES 16384

enum framed {
	FRAMED_NOTHING, /* all the input was taken */
	FRAMED_REQUEST, /* in framer->request, until the next call */
	FRAMED_ERROR,
};

/* All zeroes is the start of a stream. */
struct framer {
	struct buffer request;
	size_t max_values; /* in any one command of the request */

	enum {
		FRAMER_BETWEEN,
		FRAMER_INSIDE,
		FRAMER_SKIPPING_LINE,
	} state;
	bool refused; /* the error has been given, and the rest is only being followed to its end */
	bool in_string, escaped;
	bool is_batch, spans_lines, line_has_text;
	bool in_debris; /* the lines that follow may be the rest of a broken request */
	char last;	/* the last character that was not a blank */
	size_t depth, indent, first_indent;
	uint64_t objects; /* a bit for each open bracket: whether it is a brace */
	size_t commands, values;
};

void framer_release(struct framer *framer);

/* Takes input up to the end of the next request or error, and moves *cursor past that. */
enum framed framer_feed(struct framer *framer, const char **cursor, const char *end,
			struct problem *problem);

/* At the end of the stream. True, with a problem, if a request was cut short. */
bool framer_finish(struct framer *framer, struct problem *problem);

/* Frees the memory of a large request that has been dealt with, ahead of the next call. */
void framer_forget_request(struct framer *framer);

/* The bytes of an unfinished request. */
size_t framer_held(const struct framer *framer);

/* Drops the unfinished request. Whoever calls this gives the error. */
void framer_refuse(struct framer *framer);
