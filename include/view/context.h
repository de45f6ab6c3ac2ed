/* What the parts of the layout measure with and draw on. */
#pragma once

#include "view/fonts.h"
#include "view/layout.h"
#include "view/theme.h"

#define MIN_LINE 8

struct layout_context {
	struct layout *layout;
	const struct view *view;
	struct budget budget;
	struct canvas canvas;
	struct box limit; /* as the canvas's clip, but also when only the texts are wanted */
	struct theme theme;
	size_t marquee_count;
	int open_groups;
	struct box group; /* round the texts that were written since the first was opened */
	int error;
};

/* The room that one line of text takes. */
struct extent {
	int w;
	int ascent, descent; /* of its font */
	int above, below;    /* of its ink, which a character from another font may make larger */
};

int extent_height(struct extent extent);
int extent_ink_height(struct extent extent);

/* Puts the line in the middle of a box; or its ink, if it has too little room. */
int extent_baseline(struct extent extent, struct box box);

/* Where something of that width starts in the box. Natural alignment counts as the end. */
int aligned_x(enum alignment align, struct box box, int w);

/* One line to draw. */
struct phrase {
	enum role role;
	struct characters text;
	struct type type;
	enum alignment align;
	enum overflow overflow; /* anything but wrapping */
	const struct characters
		*paragraph; /* that it was wrapped from, whose direction it has; or NULL */
	int table_w;	    /* for a line of a table, which is aligned and moved as a whole */
};

/* Ends the planning. Drawing has a budget of its own, so something is shown whatever that cost. */
void context_begin_drawing(struct layout_context *context, int subpages);

void context_begin_text(struct layout_context *context, struct text_layout *text_layout,
			const struct characters *text, struct type type, enum overflow overflow,
			int w);
/* Measures no further than the reach, which makes the width no more than a lower limit. */
struct extent context_measure_start(struct layout_context *context, const struct characters *text,
				    struct type type, int reach);
struct extent context_measure(struct layout_context *context, const struct characters *text,
			      struct type type);

/* Lights nothing outside the box. A text that is too tall for it is moved, or else made lower. */
void context_write(struct layout_context *context, const struct phrase *phrase, struct box box,
		   int baseline);

/* Keeps all that is drawn from now on within a box, and within the safe area. */
void context_set_limit(struct layout_context *context, struct box box);

/* Unlights a box, and stops what moves in it. */
void context_erase(struct layout_context *context, struct box box);

/* A reader is told of all that is written between these two as that one text. */
void context_open_group(struct layout_context *context);
void context_close_group(struct layout_context *context, enum role role,
			 const struct characters *text);

/* Tells a reader of a text that something else stands for. */
void context_report(struct layout_context *context, const struct placed_text *placed);

/* Remembers a failure. */
void context_check(struct layout_context *context, int r);

/* The kinds of view. */
void lay_out_show(struct layout_context *context);
void lay_out_tail(struct layout_context *context);
void lay_out_rows(struct layout_context *context);
void lay_out_notice(struct layout_context *context);
void lay_out_menu(struct layout_context *context);
void lay_out_number(struct layout_context *context);
