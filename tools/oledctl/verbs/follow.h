/* Draws standard input as it arrives. Reading never waits for the panel: frames are dropped. */
#pragma once

#include "lines.h"
#include "verb.h"

/* Draws what has been read so far. The last call comes after the end of the input. */
typedef int (*follow_draw_fn)(struct run *run, struct lines *lines, struct box room, bool is_last);

int follow_input(struct run *run, struct lines *lines, follow_draw_fn draw);
