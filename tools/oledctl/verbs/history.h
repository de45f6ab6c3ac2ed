/* The last lines that were read, for a struct lines whose context is a struct buffer. */
#pragma once

#include "common/lines.h"
#include "util/buffer.h"

void history_take(struct lines *lines, enum line_end end);

/* The newest lines, with the unfinished one: more than any panel shows. */
json_t *history_text(const struct lines *lines);
