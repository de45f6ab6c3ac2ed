/* A number with a unit that a reading is held against, such as 75°C or 1G. */
#pragma once

#include "oled-monitor/sources/reading.h"

struct limit {
	bool is_given;
	struct number number;
};

/* False unless the whole text is one. */
bool limit_parse(struct limit *limit, const char *text);

/* The limit in the unit of the reading's number. With no unit, it is meant as that is written. */
double limit_for(const struct limit *limit, const struct reading *reading);

/* How long one of such a unit is, or 0 if it is none of time. */
double seconds_in_unit(const char *unit);
