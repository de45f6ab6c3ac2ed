/* Values as people type them: blanks around them and letter case do not matter. */
#pragma once

#include "util/clock.h"
#include "util/macro.h"

/* A suffix and what it multiplies by. A table of them ends with a NULL name. */
struct unit {
	const char *name;
	double factor;
};

/* These return false, and leave the result alone, unless the whole text is such a value. */
bool parse_number(const char *text, double *number); /* finite; decimal, or hex after 0x */
bool parse_with_unit(const char *text, const struct unit *units, double *number);
bool parse_integer(const char *text, int min, int max, int *integer);
bool parse_boolean(const char *text, bool *flag);	 /* yes, true, on, 1 and their opposites */
bool parse_duration(const char *text, usec_t *duration); /* 500ms, 10s, 5min, 2h; off is 0 */

/* Cuts the blanks from both ends, in place. */
char *trim(char *text);
