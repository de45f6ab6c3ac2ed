/* What was last found out about one value. */
#pragma once

#include "common/numbers.h"

#define READING_TEXT_SIZE 256
#define LINE_WAS_CUT "a line is cut after 250 bytes; have it print less"

enum reading_state {
	READING_PENDING,
	READING_GOOD,
	READING_ABSENT, /* the machine has no such thing, which an optional row passes over */
	READING_FAILED,
};

struct reading {
	enum reading_state state;
	char text[READING_TEXT_SIZE]; /* printable UTF-8 */
	double number;		      /* in the unit; NAN if there is none */
	double scale;	      /* how many times that is the number in the text: 1000 for 9k */
	char unit[UNIT_SIZE]; /* without its prefix; it may be empty */
	bool is_size;	      /* of the machine's, whose prefixes are powers of 1024 */
	bool is_false;	      /* a field of JSON that is false, and not just that word */
	bool is_estimate;     /* not good enough for a graph */
	char reason[640];     /* for the log; it may be empty */
};

void reading_set(struct reading *reading, double number, const char *format, ...) PRINTF(3, 4);
void reading_set_percent(struct reading *reading, double part, double whole);
void reading_set_bytes(struct reading *reading, double bytes, const char *suffix);

/* Gives a good reading its unit. */
void reading_set_unit(struct reading *reading, const char *unit);

/* A line in any encoding, and the number that it is about. */
void reading_set_line(struct reading *reading, const char *line);

/* Gives a reading something for the log, and leaves the rest of it as it is. */
void reading_note(struct reading *reading, const char *reason, ...) PRINTF(2, 3);

/* The text is what stands in its place. */
void reading_set_absent(struct reading *reading, const char *text, const char *reason, ...)
	PRINTF(3, 4);
void reading_fail(struct reading *reading, const char *reason, ...) PRINTF(2, 3);

/* Whether it is neither empty nor failed. */
static inline bool reading_says_something(const struct reading *reading)
{
	return reading->state == READING_GOOD && reading->text[0];
}

/* Makes printable UTF-8 of it, with no blanks at its ends. False if it had to be cut. */
bool tidy_line(char out[READING_TEXT_SIZE], const char *line, size_t length);

/* As %.*f writes it, but with no sign before a zero. Returns out. */
const char *format_decimals(char *out, size_t size, double number, int decimals);

/* At most four characters: 812M, 3.7G. Returns out. */
const char *format_bytes(char *out, size_t size, double bytes);

/* The same figure as 812 MB or 3.7 GB. */
const char *format_bytes_in_full(char *out, size_t size, double bytes);
