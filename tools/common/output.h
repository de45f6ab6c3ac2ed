/* What oledctl prints. Text from clients and files never reaches a terminal as anything else. */
#pragma once

#include <jansson.h>

#include "util/macro.h"

/* One line, at once. */
void output_json(const json_t *value);

/* A line as it is for a program, and with no control characters for a terminal. */
void output_data_line(const char *text);

/* A reply's results, a line for each, for people. */
void output_results(json_t *reply);

/* A line on standard error, after the program's name. */
void output_warning(const char *format, ...) PRINTF(1, 2);

/* jansson allocates through this too, so that building a request cannot fail half-way. */
void *allocate_or_exit(size_t size) __attribute__((returns_nonnull));
char *copy_or_exit(const char *text) __attribute__((returns_nonnull));
