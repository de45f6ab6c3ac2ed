/* The parts of a row that is written as "[icon] LABEL: VALUE". */
#pragma once

#include "draw/icons.h"

/* The texts point into the string, and still have their blanks. */
struct row_string {
	const struct icon *icon;
	const char *label; /* NULL for plain text */
	const char *value;
	size_t label_size, value_size;
};

/* Takes only the icon off, and leaves the rest as the value. */
struct row_string row_string_take_icon(const char *text, size_t size);

/* Takes the label off the value, if it has one. */
struct row_string row_string_take_label(struct row_string row);

/* Does both. */
struct row_string row_string_split(const char *text, size_t size);
