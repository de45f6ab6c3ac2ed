/* What was last found out about one value. */
#pragma once

#include "util/macro.h"

#define READING_TEXT_SIZE 256

enum reading_state {
	READING_PENDING,
	READING_GOOD,
	READING_ABSENT, /* the machine has no such thing, which an optional row passes over */
	READING_FAILED,
};

struct reading {
	enum reading_state state;
	char text[READING_TEXT_SIZE]; /* printable UTF-8 */
	double number;		      /* for a graph; NAN if there is none */
	bool is_estimate;	      /* not good enough for a graph */
	char reason[640];	      /* for the log; it may be empty */
};

void reading_set(struct reading *reading, double number, const char *format, ...) PRINTF(3, 4);
void reading_set_percent(struct reading *reading, double part, double whole);
void reading_set_bytes(struct reading *reading, double bytes, const char *suffix);

/* A line in any encoding, and the first number in it. */
void reading_set_line(struct reading *reading, const char *line);

/* The text is what stands in its place. */
void reading_set_absent(struct reading *reading, const char *text, const char *reason, ...)
	PRINTF(3, 4);
void reading_fail(struct reading *reading, const char *reason, ...) PRINTF(2, 3);

/* At most four characters: 812M, 3.7G. Returns out. */
const char *format_bytes(char *out, size_t size, double bytes);
