/* The words of a command line, and of other programs' output, as the values of fields. */
#pragma once

#include <jansson.h>

#include "protocol/schema.h"

/* NULL if the word is not of the field's type. */
json_t *value_from_word(const struct field *field, const char *word);
bool value_is_in_range(const struct field *field, const json_t *value);

/* "a number from 0 to 255". Returns out. */
const char *value_describe(const struct field *field, char *out, size_t size);

/* Any bytes as a JSON string: those that are not UTF-8 are read as Windows-1252. */
json_t *value_from_bytes(const char *bytes, size_t size);

/*
 * Reads a number as programs print them: 21.5, 21,5 or 1,234,567. Returns where it ends, which
 * may be at a unit; NULL if the text does not start with one.
 */
const char *value_read_number(const char *text, double *number);
