/* Lines for clients. */
#pragma once

#include "draw/bitmap.h"
#include "ipc/args.h"
#include "util/buffer.h"

#define REPLY_NO_INDEX (-1)

/* These append one line, or nothing and return -ENOMEM. id and results may be NULL. */
int reply_append_line(struct buffer *out, const json_t *line);
int reply_append_success(struct buffer *out, json_t *id, json_t *results);

/* Falls back on a fixed line if memory is short. The kind of error follows from the code. */
void reply_append_failure(struct buffer *out, json_t *id, const struct problem *problem, int index);

/* An object with the w, h and data of a picture; NULL if out of memory. */
json_t *reply_picture(const struct bitmap *picture);
