/* Lines for clients. */
#pragma once

#include "protocol/args.h"
#include "util/buffer.h"

#define REPLY_NO_INDEX (-1)

/* Appends one line, or nothing and returns -ENOMEM. id and results may be NULL. */
int reply_append_success(struct buffer *out, json_t *id, json_t *results);

/* Falls back on a fixed line if memory is short. The kind of error follows from the code. */
void reply_append_failure(struct buffer *out, json_t *id, const struct problem *problem, int index);
