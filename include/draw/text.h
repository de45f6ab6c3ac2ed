/* Laying text out in a box and drawing it. */
#pragma once

#include "draw/shaper.h"

enum alignment {
	ALIGN_START,
	ALIGN_MIDDLE,
	ALIGN_END,
	ALIGN_NATURAL, /* left, but right for a paragraph that runs from there */
};

enum overflow {
	OVERFLOW_CLIP,
	OVERFLOW_WRAP,
	OVERFLOW_ELLIPSIS,
	OVERFLOW_MARQUEE,
};

#define TEXT_SIZE_NATURAL 0
#define TEXT_SIZE_FIT (-1)

/* Lengths stop growing here, far beyond any canvas, so that no sum overflows. */
#define TEXT_FARTHEST (1 << 28)

/* A font at any size. Whoever knows where fonts come from provides this. */
struct typeface {
	struct face (*at_size)(const struct typeface *typeface, int size, struct budget *budget);
	/* Finds a face with a character that it lacks, for a line of that height. */
	bool (*fallback)(const struct typeface *typeface, int size, int32_t codepoint,
			 struct face *face, struct budget *budget);
	const struct shaper *shaper; /* may be NULL */
	void *library;
	const void *font;
};

struct text_style {
	struct typeface typeface;
	int size;
	int line_height; /* 0: that of the font */
	enum alignment align, valign;
	enum overflow overflow;
};

struct text_layout {
	const struct characters *text;
	struct text_style style;
	int room_w, room_h;
	struct budget *budget;

	struct face face;
	int tallest_line;	/* a line grows for a taller fallback */
	bool is_right_to_left;	/* its first paragraph */
	bool has_right_to_left; /* any of them */

	bool paragraph_runs_left; /* the one in hand */

	int w, h, lines; /* what the text takes, which may be more than the room */
	bool splits_a_word;
};

/* Chooses the size and breaks the lines. The layout refers to the text and the budget. */
void text_lay_out(struct text_layout *layout, const struct characters *text,
		  const struct text_style *style, int w, int h, struct budget *budget);

/* Where the first line starts, below the top of the room. */
int text_top(const struct text_layout *layout);

/* The box round all the lines, from the room's top left. */
struct box text_extent(const struct text_layout *layout);

/* Draws into the room, with its top left at x and y. Only the canvas clips. */
void text_draw(struct text_layout *layout, const struct canvas *canvas, int x, int y);

/* The rest is for callers that place each line themselves. */

struct text_line {
	size_t start, end; /* the characters that are drawn */
	size_t next;	   /* where the following line starts */
	int width, ascent, descent;
	bool ellipsis;
	bool is_right_to_left; /* its paragraph */
};

/* Takes the style's size, which cannot be TEXT_SIZE_FIT, and measures nothing yet. */
void text_begin(struct text_layout *layout, const struct characters *text,
		const struct text_style *style, int w, struct budget *budget);

/* Without wrapping or an ellipsis, a line is measured no further than the reach. */
struct text_line text_next_line(struct text_layout *layout, size_t start, int reach);

/* What that means for a line; never ALIGN_NATURAL. */
enum alignment text_line_alignment(const struct text_line *line, enum alignment alignment);

/* The box round its glyphs, from the left end of its baseline. */
struct box text_line_ink(struct text_layout *layout, const struct text_line *line);

void text_draw_line(struct text_layout *layout, const struct canvas *canvas,
		    const struct text_line *line, int x, int baseline);
