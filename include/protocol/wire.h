/* The forms that both ends of the socket write. */
#pragma once

#include <jansson.h>

#include "draw/bitmap.h"
#include "util/buffer.h"

/* Appends one line, or nothing and returns -ENOMEM, as it does for NULL. */
int wire_append_line(struct buffer *out, const json_t *line);

/* An object with the w, h and data of a picture; NULL if out of memory. */
json_t *wire_picture(const struct bitmap *picture);
