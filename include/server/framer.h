/*
 * Cuts a stream into requests by counting brackets outside strings, since a JSON parser cannot
 * tell an unfinished request from a wrong one. Enforces the limits before anything is parsed.
 */
#pragma once

#include "server/recovery.h"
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

enum framer_state {
	FRAMER_BETWEEN,
	FRAMER_INSIDE,
	FRAMER_REFUSED,	   /* the request has had its error, and is only followed to its end */
	FRAMER_RECOVERING, /* from a request that cannot be followed */
};

/* How far a request has got. */
struct request_scan {
	bool is_batch, has_array;
	size_t line_breaks;
	bool in_string, escaped;
	char word[sizeof("rows") + 1]; /* how the last string began */
	size_t rows_depth;	       /* of the list of rows that is open, or 0 */
	char last;		       /* the last character that was not a blank */
	size_t depth, first_indent;
	uint64_t objects; /* a bit for each open bracket: whether it is a brace */
	size_t commands, values;
	size_t max_values; /* in any one command */
};

/* All zeroes is the start of a stream. */
struct framer {
	enum framer_state state;
	struct buffer request;
	struct request_scan scan;
	bool line_has_text;
	size_t indent;

	struct recovery recovery;
	struct buffer backlog; /* input that the recovery held and has given back */
};

void framer_release(struct framer *framer);

/* Takes input up to the end of the next request or error, and moves *cursor past that. */
enum framed framer_feed(struct framer *framer, const char **cursor, const char *end,
			struct problem *problem);

/* Whether framer_feed() has work even with no new input. */
bool framer_has_backlog(const struct framer *framer);

/*
 * Whether it holds lines that may be the rest of a broken request. If more input does not soon
 * show that they are, call framer_accept_held() to have them taken as requests.
 */
bool framer_is_undecided(const struct framer *framer);
void framer_accept_held(struct framer *framer);

/* At the end of the stream and of the backlog. True, with a problem, if a request was cut short. */
bool framer_finish(struct framer *framer, struct problem *problem);

/* Frees the memory of a large request that has been dealt with, ahead of the next call. */
void framer_forget_request(struct framer *framer);

/* The bytes of unfinished requests. */
size_t framer_held(const struct framer *framer);

/* Drops those. Whoever calls this gives the error. */
void framer_refuse(struct framer *framer);
