/* A picture of the glass, in the order that the panel's planner reads it in. */
#pragma once

#include "panel/panel.h"

#define FRAME_WORD_BITS 64
#define FRAME_WORDS (PANEL_MAX_PIXELS / FRAME_WORD_BITS)

/* Lines of whole words. The lowest bit of a line's first word is its first pixel. */
struct frame {
	uint64_t words[FRAME_WORDS];
};

struct frame_shape {
	int lines;
	int pixels, words;	/* of a line, which runs to the right or down */
	bool lines_are_columns; /* of the glass; else they are its rows */
	bool is_backwards;	/* the first line is the glass's last */
};

struct frame_shape frame_shape_of(const struct panel *panel);
