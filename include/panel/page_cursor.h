/* What we know of a paged chip's addressing, and the fewest bytes that point it somewhere else. */
#pragma once

#include "panel/commands.h"

#define CURSOR_UNKNOWN (-1)

enum axis {
	COLUMN,
	PAGE,
	AXES,
};

/* A box of RAM, of which the first `bytes`, in the order of the addressing mode, are sent. */
struct area {
	uint8_t first[AXES], last[AXES];
	uint16_t bytes;
};

struct cursor {
	enum addressing mode;
	int first[AXES], last[AXES]; /* the window */
	int at[AXES];
	int high_nibble; /* the last that was sent in page mode */
	int columns;	 /* of the RAM */
};

/* The state that registers_all() leaves. */
void cursor_reset(struct cursor *cursor, int columns);

/* For when the chip may have moved its pointer. */
void cursor_forget_position(struct cursor *cursor);

/* Appends what makes the next data go to the start of the area. */
void cursor_seek(struct cursor *cursor, enum addressing mode, const struct area *area,
		 struct commands *out);

/* Follows the chip's pointer over that much data. */
void cursor_advance(struct cursor *cursor, int bytes);

/* The axis along which the pointer moves with each byte. */
static inline enum axis fast_axis(enum addressing mode)
{
	return mode == ADDRESSING_VERTICAL ? PAGE : COLUMN;
}
