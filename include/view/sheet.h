/* What the parts of the layout measure with and draw on. */
#pragma once

#include "view/fonts.h"
#include "view/layout.h"

#define MIN_LINE 8

struct sheet {
	struct layout *layout;
	const struct view *view;
	struct budget budget;
	struct canvas canvas;
	size_t marquee_count;
	int error;
};

struct type {
	enum family family;
	int size;
};

/* The room that one line of text takes. */
struct extent {
	int w;
	int ascent, descent; /* of its font */
	int above, below;    /* of its ink, which a character from another font may make larger */
};

int extent_height(struct extent extent);
int extent_ink_height(struct extent extent);

/* Of two texts on one baseline. */
struct extent extent_join(struct extent one, struct extent other);

/* Puts the line in the middle of a box; or its ink, if it is to be tight or has too little room. */
int extent_baseline(struct extent extent, struct box box, bool is_tight);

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
void sheet_begin_drawing(struct sheet *sheet, int turns);

void sheet_begin_text(struct sheet *sheet, struct text_layout *text_layout,
		      const struct characters *text, struct type type, enum overflow overflow,
		      int w);
/* Measures no further than the reach, which makes the width no more than a lower limit. */
struct extent sheet_measure_start(struct sheet *sheet, const struct characters *text,
				  struct type type, int reach);
struct extent sheet_measure(struct sheet *sheet, const struct characters *text, struct type type);

/* These light nothing outside the box. */
void sheet_write(struct sheet *sheet, const struct phrase *phrase, struct box box, int baseline);
void sheet_draw_icon(struct sheet *sheet, const struct icon *icon, int side, struct box box);

/* Tells a reader of a text that something else stands for. */
void sheet_report(struct sheet *sheet, const struct placed_text *placed);

/* Remembers a failure. */
void sheet_check(struct sheet *sheet, int r);

/* The kinds of view. */
void lay_out_show(struct sheet *sheet);
void lay_out_tail(struct sheet *sheet);
void lay_out_rows(struct sheet *sheet);
void lay_out_notice(struct sheet *sheet);
void lay_out_menu(struct sheet *sheet);
