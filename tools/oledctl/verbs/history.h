/* The last lines that were read, for a struct lines whose context is a struct buffer. */
#pragma once

#include "lines.h"
#include "util/buffer.h"

void history_take(struct lines *lines, enum line_end end);

/* At most so many of the newest lines, with the unfinished one. */
json_t *history_text(const struct lines *lines, int max_lines);
