/* The numbers that a line of some program's output is about. Pure. */
#pragma once

#include "common/columns.h"

#define UNIT_SIZE 12

struct number {
	double written; /* before any prefix of its unit */
	double scale;	/* 1000 for "kB" */
	char unit[UNIT_SIZE];
	size_t prefix_length; /* of the unit */
};

/* How a line that could have been meant in two ways was read. */
enum ambiguity {
	AMBIGUITY_NONE,
	AMBIGUITY_DECIMAL_COMMA,
	AMBIGUITY_THOUSANDS,
	AMBIGUITY_EPOCH,
	AMBIGUITY_BRACKETS,
};

struct number_reader {
	/* Set one of these, or none. */
	struct column_place column; /* also set by a heading with the name */
	const char *name;	    /* of the word before the number */
	bool wants_all;		    /* even of a line that has words too */

	void (*take)(void *context, const struct number *number);
	void *context;
	enum ambiguity ambiguity; /* about the last line */

	/* What earlier lines have shown. */
	char decimal_mark, mark_after_name;
	char separator_after_time; /* a heading has said that the first column is the time */
	double second;		   /* in the first unit of time that came */
};

/* A line of only numbers gives them all; any other its first that is no date, time or label. */
void numbers_read_line(struct number_reader *reader, const char *line);
