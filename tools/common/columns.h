/* A line as columns, between tabs, semicolons, commas or blanks. Pure. */
#pragma once

#include "util/macro.h"

#define COLUMN_SIZE 128

/* Where a column is. A heading tells more than a number does. */
struct column_place {
	int number;	/* from 1; 0 for none */
	char separator; /* 0 to find it anew in each line */
	int count;	/* of the headings */
	size_t end;	/* of its own, in the line */
};

/* Whether its commas separate columns, as some of them can be no part of a number. */
bool columns_have_commas(const char *line);

/* Copies a column. False if there is none. */
bool column_at(const char *line, const struct column_place *place, char column[COLUMN_SIZE]);

/* The column whose heading is that name, perhaps with a unit after it. */
struct column_place column_named(const char *line, const char *name);

/* Copies one column without its quotes, and returns where the next starts; NULL after the last. */
const char *columns_take(const char *text, char separator, char column[COLUMN_SIZE]);

/* Where the second column starts; NULL if there is none. */
const char *columns_skip_first(const char *line, char separator);
