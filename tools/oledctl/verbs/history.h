/* The last lines that were read, for a struct lines whose context is a struct history. */
#pragma once

#include "common/lines.h"
#include "util/buffer.h"

struct history {
	struct buffer text;
	json_t *finished; /* the text of the screen before the last form feed, or NULL */
};

void history_release(struct history *history);
void history_take(struct lines *lines, enum line_end end);

/* The newest lines, with the unfinished one: more than any panel shows. */
json_t *history_text(const struct lines *lines);
