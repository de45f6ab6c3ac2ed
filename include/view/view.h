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
#define VIEW_FONT_NAME_SIZE 65

enum view_kind {
	VIEW_SHOW,
	VIEW_TAIL,
	VIEW_ROWS,
	VIEW_NOTICE,
	VIEW_MENU, /* its items are rows of plain text */
};

/* What was guessed from a row's words is only shown where there is room. */
enum presence {
	ABSENT,
	GUESSED,
	GIVEN,
};

/* Plain text is a value with no label. */
struct row {
	struct characters label, value;
	const struct icon *icon;
	enum presence has_icon, has_bar;
	double bar; /* 0 to 100 */
	bool is_large;

	double *graph; /* NULL if it has none; it may have no values */
	size_t graph_count;
	struct range range;
	enum graph_style style;
};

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

	struct row *rows;
	size_t row_count;
};

/* All empty, with room for so many rows. NULL if out of memory. */
struct view *view_new(enum view_kind kind, size_t max_rows);
void view_unref(struct view *view);
DEFINE_CLEANUP(struct view *, view_unref)

/* Works out its size and its hash. It may not change after this. */
void view_seal(struct view *view);

bool view_is_empty(const struct view *view);

/* NULL for NULL. */
static inline const struct view *view_of(const struct refcounted *refcounted)
{
	return (const struct view *)refcounted;
}
