/* A text of several lines, broken for one size of type. */
#pragma once

#include "view/context.h"
#include "view/stack.h"

#define PARAGRAPH_MAX_LINES 64 /* more than any panel shows */

struct paragraph {
	struct type type;
	enum overflow overflow;
	bool has_lost_lines; /* the oldest, but of a notice the last */
	bool splits_a_word, is_too_wide;

	size_t count;
	struct characters lines[PARAGRAPH_MAX_LINES];
	struct extent extents[PARAGRAPH_MAX_LINES];
	struct block blocks[PARAGRAPH_MAX_LINES];
};

/* Breaks the view's text. One line that is alone takes only the height of its ink. */
void paragraph_break(struct paragraph *paragraph, struct layout_context *context,
		     const struct stack *stack, struct type type, enum overflow overflow);

bool paragraph_fits_height(const struct paragraph *paragraph, const struct stack *stack);

/* Makes lines fit that are higher than any zone, such as Chinese on a very low panel. */
void paragraph_limit_heights(struct paragraph *paragraph, const struct stack *stack);

/* Drops all but so many lines, or all but the newest that fit. */
void paragraph_keep(struct paragraph *paragraph, size_t first, size_t count);
void paragraph_keep_newest(struct paragraph *paragraph, const struct stack *stack);

/* Once its blocks are placed. */
void paragraph_draw(const struct paragraph *paragraph, struct layout_context *context,
		    enum alignment align);

/*
 * Breaks the text as large as it fits, or else lets its long lines move. If even that is too
 * much, it is left at the smallest size with more lines than fit.
 */
void paragraph_fit(struct paragraph *paragraph, struct layout_context *context,
		   const struct stack *stack);

/* Places a paragraph that fits in the middle of the stack, and draws it. */
void paragraph_set(struct paragraph *paragraph, struct layout_context *context,
		   const struct stack *stack);
