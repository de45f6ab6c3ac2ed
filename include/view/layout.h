/* Lays a view out. The same view, area and subpage always give the same pixels. */
#pragma once

#include "draw/layer.h"
#include "view/safe_area.h"
#include "view/view.h"

#define VIEW_SUBPAGE_TIME (3 * SEC)

enum role {
	ROLE_TITLE,
	ROLE_LABEL,
	ROLE_VALUE,
	ROLE_TEXT,
	ROLE_ITEM,
	ROLE_MARKED_ITEM,
	ROLE_ASIDE,
};

struct placed_text {
	enum role role;
	struct characters text;
	bool is_cut; /* an ellipsis follows */
	struct box box;
};

struct layout {
	const struct view *view;
	struct safe_area area;
	int subpage;		  /* past the last one is the first again */
	size_t marked;		  /* of a menu's items */
	struct typeface typeface; /* the view's font if it names one, and the fallback */
	bool has_named_font;
	struct bitmap *bitmap; /* it may be empty, if only the texts are wanted */
	size_t marquee_pixels; /* how many it may use; past that, long texts are cut */

	/* What an earlier layout left in the bitmap, or NULL. Only what differs is then drawn. */
	struct refcounted *old_plan;

	/* Any may be NULL. Texts come in reading order. The second takes the strip. */
	void (*take_text)(void *context, const struct placed_text *text);
	int (*take_marquee)(void *context, struct marquee *marquee);
	void (*drop_marquees)(void *context, struct box erased);
	void *context;

	/* Results. */
	int subpages;
	struct refcounted *plan; /* for the next layout, or NULL; the caller lets go of it */
	int64_t cost;		 /* in the units of struct budget */
};

/* Zero or -ENOMEM. */
int view_lay_out(struct layout *layout);
