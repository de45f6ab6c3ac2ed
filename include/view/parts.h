/* What dashboards, menus and notices are drawn with. Sizes here are heights of capitals. */
#pragma once

#include "view/context.h"

#define ICON_GAP 3
#define TEXT_GAP 4

/* The line that a row's parts stand on. Nothing is lit outside the box. */
struct line {
	struct box box;
	int baseline;
};

/* Its part from one x up to another. */
static inline struct line line_between(struct line line, int left, int right)
{
	line.box =
		box_intersect(line.box, (struct box){ left, line.box.y, right - left, line.box.h });
	return line;
}

static inline int line_end(struct line line)
{
	return line.box.x + line.box.w;
}

/* A value. If it is a figure, such as 12d 4h, its numbers and its units are set apart. */
struct value {
	enum role role;
	struct characters text;
	int size;
	bool is_bold;
	bool is_big; /* its unit is smaller than its number */
	const struct icon *icon;
	double percent; /* that the icon follows */
};

struct value value_of_row(const struct row *row, int size);
int value_width(struct layout_context *context, const struct value *value);

/* Gives it the largest size up to its own that fits. False if even the smallest is too wide. */
bool value_shrink(struct layout_context *context, struct value *value, int w);

/* It moves if it is too wide. */
void value_write(struct layout_context *context, const struct value *value, enum alignment align,
		 struct line line);

/* A label is regular, and is cut if it is too wide. */
struct extent label_measure(struct layout_context *context, const struct characters *label,
			    int size);
void label_write(struct layout_context *context, const struct characters *label, int size,
		 enum alignment align, struct line line);

/* The room for an icon before text of that size; 0 for none. */
int icon_room(const struct icon *icon, int size);

/* Draws it at the start of the line, level with such text, and returns its box. */
struct box icon_write(struct layout_context *context, const struct icon *icon, double percent,
		      int size, struct line line);

/* Every second pixel of a box that is one pixel high or wide. */
void draw_dots(const struct canvas *canvas, struct box box);
void draw_level(const struct canvas *canvas, struct box box, double percent);
void draw_ring(const struct canvas *canvas, int x, int y, int radius, double percent);
int ring_thickness(int radius);

/* These return zero or -ENOMEM. */
int draw_row_graph(const struct canvas *canvas, struct box box, const struct row *row);
int draw_picture(const struct canvas *canvas, struct box box, const struct view_picture *picture);

/* Draws the view's only row as a large one, or as a line if that is too tall. */
void draw_lone_row(struct layout_context *context, struct box box, bool label_may_go_above);

struct header {
	struct box box;
	int size;
	int rule; /* as in the theme */
};

/* In the band if there is one, and else at the top of the body. */
struct header header_place(struct layout_context *context, struct safe_area area);
void header_draw(struct layout_context *context, const struct header *header, int subpage,
		 int subpages);

/* With no header, subpages are marked at an edge. This takes their room from a box, and gives it.
 */
struct box marks_place(struct box *box);
void marks_draw(const struct canvas *canvas, struct box box, int subpage, int subpages);
