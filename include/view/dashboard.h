/*
 * A dashboard is laid out from the screen and its shape, never from its values. Its rows become
 * blocks, the blocks are placed, and the result is a plan that lasts while the shape does.
 */
#pragma once

#include "view/parts.h"

struct row_block;

struct row_kind {
	bool is_flexible; /* it takes spare height, up to max_h */
	/* Fills in the block's measures for a column of that width, from the shape alone. */
	void (*measure)(struct layout_context *context, struct row_block *block, int w);
	/* The block is narrowed to the row's own cell. */
	void (*draw)(struct layout_context *context, const struct row_block *block,
		     const struct row *row);
};

extern const struct row_kind line_kind, card_kind, large_kind, tile_kind, graph_kind;

/* One row, or tiles that stand side by side. A graph with a line above it is two blocks. */
struct row_block {
	const struct row_kind *kind;
	size_t first, count; /* of the view's rows */
	bool is_alone;
	int ascent; /* of its labels' ink, if they are of a script that is taller than ours */
	int depth;  /* the same below the baseline */

	/* From its kind. */
	int size; /* of capitals */
	int h, max_h;
	int descent; /* that it needs below that height */
	bool shows_icon;
	bool has_label_above, has_ring;
	int label_w; /* with the icon; once placed, where the bars of its column start */

	/* Once it is placed. */
	struct box box;
	struct box slot;		 /* all that it may light, which no other block may */
	uint64_t drawn[THEME_MAX_TILES]; /* the hashes of the rows that the bitmap shows */
};

/* The rows' part of a subpage. */
struct body {
	struct row_block *blocks;
	size_t count;
	struct box box;
	struct box band;	  /* if no header has taken it */
	struct box beside;	  /* a picture that has rows below it too */
	struct box divider;	  /* a result: the dotted line between two columns */
	int first_top, first_gap; /* of the first subpage, which later ones keep */
};

/* Places as many blocks as one subpage holds, from that one on. Returns where they end. */
size_t body_place(struct layout_context *context, struct body *body, size_t first);

/* How many blocks go beside the picture, from that one on. */
size_t body_count_beside(const struct layout_context *context, const struct body *body,
			 size_t first);

/* Places blocks that fit into a column. */
void column_place(struct layout_context *context, struct row_block *blocks, size_t count,
		  struct box box);

/* One subpage. It does not change once a layout has returned it. */
struct dashboard_plan {
	struct refcounted refcounted;
	uint64_t shape;
	struct safe_area area;
	int subpage, subpages;

	struct theme theme;
	struct header header;
	struct box picture, marks, divider; /* any may be empty */
	uint64_t drawn_header, drawn_picture;
	size_t count;
	struct row_block blocks[];
};

/* Both return NULL if out of memory. */
struct dashboard_plan *dashboard_plan_new(struct layout_context *context);
struct dashboard_plan *dashboard_plan_copy(const struct dashboard_plan *model,
					   const struct row_block *blocks);

/* Whether the layout's old plan is also that of its view. */
bool dashboard_plan_still_holds(const struct layout *layout);

/* The row's line, with what is its own of the height. */
static inline struct line line_of_block(const struct row_block *block)
{
	return (struct line){ block->slot, block->box.y + MAX(block->size, block->ascent - 1) };
}

/* A guessed icon is only shown in a column this wide. */
#define WIDTH_FOR_GUESSED_ICONS 80
