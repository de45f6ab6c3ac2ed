#pragma once

#include "util/buffer.h"

/* Both append to out, and return zero or -ENOMEM. */
int base64_encode(struct buffer *out, const void *bytes, size_t size);

/* Skips the line breaks of base64(1) and needs no padding. Anything else is -EINVAL. */
int base64_decode(struct buffer *out, const char *text, size_t length);
