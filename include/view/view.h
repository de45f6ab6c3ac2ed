/* What a client wants shown, with nothing yet decided about its size or place. */
#pragma once

#include "draw/icons.h"
#include "draw/text.h"
#include "draw/widgets.h"
#include "util/refcounted.h"

#define VIEW_MAX_ROWS 256
#define VIEW_MAX_ROW_TEXT 512 /* bytes of a row's string, label, value or text, or of a title */
#define VIEW_MAX_TEXT (16 * KIB)
#define VIEW_MAX_GRAPH_VALUES 1024
#define VIEW_MAX_SIZE (256 * KIB) /* in memory, where a character takes 4 bytes and a number 8 */
#define VIEW_MAX_PICTURE_SIDE 128
#define VIEW_FONT_NAME_SIZE 65

enum view_kind {
	VIEW_SHOW,
	VIEW_TAIL,
	VIEW_ROWS,
	VIEW_NOTICE,
	VIEW_MENU,   /* its items are rows of plain text */
	VIEW_NUMBER, /* that a person sets; it has one large row */
};

/* What was guessed from a row's words is only shown where there is room. */
enum presence {
	ABSENT,
	GUESSED,
	GIVEN,
};

enum weight {
	WEIGHT_USUAL, /* bold for a value, and regular for plain text */
	WEIGHT_REGULAR,
	WEIGHT_BOLD,
};

/* Plain text is a value with no label. */
struct row {
	struct characters label, value;
	const struct icon *icon, *value_icon;
	enum presence has_icon, has_bar;
	double bar; /* 0 to 100 */
	bool declines_bar;
	bool is_large, is_tile;
	bool has_align;
	enum alignment align;
	enum weight weight;
	int size; /* of a line that it keeps; 0 for the theme's */

	double *graph; /* NULL if it has none; it may have no values */
	size_t graph_count;
	struct range range;
	enum graph_style style;

	uint64_t hash, shape; /* 0 until a view has been sealed with it */
};

void row_release(struct row *row);

/* Whether it has more than a graph. */
bool row_has_line(const struct row *row);

/* Beside a graph, a percentage needs no bar. */
static inline bool row_shows_bar(const struct row *row)
{
	return row->has_bar == GIVEN || (row->has_bar == GUESSED && !row->graph);
}

struct view_picture {
	struct refcounted refcounted;
	int w, h;
	uint8_t greys[]; /* 255 is white */
};

/* All black. NULL if out of memory. */
struct view_picture *view_picture_new(int w, int h);

struct view {
	struct refcounted refcounted;
	enum view_kind kind;
	struct characters text; /* for rows and a menu, the title */
	const struct icon *icon;

	char font[VIEW_FONT_NAME_SIZE]; /* empty for the built-in type */
	int size;			/* the most that a line may have; 0 for no limit */
	enum alignment align;
	enum overflow overflow; /* of a console's long lines */
	bool has_columns;	/* made with blanks, which only a fixed-width font keeps */
	bool is_urgent;
	char *qr;

	struct row aside;	      /* only its value and its icon count */
	struct view_picture *picture; /* NULL if it has none */
	struct row *rows;
	size_t row_count;
	uint64_t header_hash;
	uint64_t shape; /* a hash of all that the layout of its rows depends on */
};

/* All empty, with room for so many rows. NULL if out of memory. */
struct view *view_new(enum view_kind kind, size_t max_rows);
void view_unref(struct view *view);
DEFINE_CLEANUP(struct view *, view_unref)

/* The copy is not sealed, and has room for one more row. NULL if out of memory. */
struct view *view_copy_dashboard(const struct view *old);

/* Works out its size and its hash. It may not change after this. */
void view_seal(struct view *view);

bool view_is_empty(const struct view *view);
bool view_has_header(const struct view *view);

/* Whether it asks a person for something. */
static inline bool view_is_question(const struct view *view)
{
	return view->kind == VIEW_MENU || view->kind == VIEW_NUMBER;
}

/* NULL for NULL. */
static inline const struct view *view_of(const struct refcounted *refcounted)
{
	return (const struct view *)refcounted;
}
