/* All that a command or a file has said, and the parts of it that a page can ask for. Pure. */
#pragma once

#include <jansson.h>

#include "oled-monitor/sources/reading.h"
#include "util/buffer.h"

#define ANSWER_MAX_SIZE (256 * KIB)
#define LIST_MAX_ROWS 64
#define MAX_DECIMALS 9
#define AS_A_SIZE (MAX_DECIMALS + 1) /* in place of decimals: the number counts bytes */

/* NULL if it is no JSON, and the reading then has a note of why. */
json_t *answer_parse_json(const struct buffer *answer, struct reading *reading);

/* The member at a path such as "top.0.name", or NULL. */
const json_t *answer_find_field(const json_t *root, const char *path);

/* A field as a reading. NULL, null, a list and an object all fail. */
void answer_read_field(const json_t *field, struct reading *reading);

/* Writes a reading's number anew, with so many decimals. Does nothing if it has none. */
void answer_round(struct reading *reading, int decimals);

/*
 * These give the rows of "list": one for each line, or for each member of a field. The reading
 * becomes the first of them, so that a list with rows meets a condition.
 */
json_t *answer_list_lines(const char *text, struct reading *reading);
json_t *answer_list_field(const json_t *field, struct reading *reading);
