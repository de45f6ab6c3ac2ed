/* What a page's "when" asks of a value. */
#pragma once

#include "oled-monitor/limit.h"

enum comparison {
	COMPARE_NOTHING, /* any text will do */
	COMPARE_AT_LEAST,
	COMPARE_AT_MOST,
	COMPARE_ABOVE,
	COMPARE_BELOW,
	COMPARE_DIFFERENT,
	COMPARE_SAME,
};

struct condition {
	enum comparison comparison;
	struct limit limit;
	char text[READING_TEXT_SIZE];
};

/* Reads what follows the value, such as "> 80". False if it is no comparison. */
bool condition_parse(struct condition *condition, const char *text);

bool condition_holds(const struct condition *condition, const struct reading *reading);
