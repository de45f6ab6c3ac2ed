/* The parts that lay out a dashboard. */
#pragma once

#include "view/context.h"
#include "view/stack.h"

/* The steps in which type grows. */
enum step {
	STEP_8,
	STEP_10,
	STEP_13,
	STEP_15,
	STEP_19,
	STEP_COUNT = 12,
};

extern const int step_sizes[STEP_COUNT];

enum place {
	PLACE_NONE,
	PLACE_INLINE, /* between the label and the value */
	PLACE_BENEATH,
};

enum bars {
	BARS_NONE, /* but for those that say what no text does */
	BARS_SOME,
	BARS_ALL,
};

/* What all the rows have in common. */
struct look {
	enum step step;
	bool has_icons; /* the guessed ones too */
	enum bars bars;
	enum place bar_place, graph_place;
	bool has_cards; /* each value stands under its label, in larger type */
	enum step card_step;
};

/* What a row has to put up with. */
enum trouble {
	TROUBLE_STACKED = 1,
	TROUBLE_ICON_FOR_LABEL = 2,
	TROUBLE_CUT_LABEL = 4,
	TROUBLE_MOVES = 8,
	TROUBLE_LOST_BAR = 16,
	TROUBLE_TOO_TALL = 32,
};

struct span {
	int left, right;
};

/* How one row is set. Widths count from its left edge. */
struct row_form {
	unsigned troubles;
	bool shows_icon;
	int indent;  /* for the icon */
	int label_w; /* the room for the label, or for plain text */
	enum step value_step;
	int label_h; /* if it has a line of its own */
	int line_h;
	enum place bar, graph;
	struct span meter; /* of the one that is inline */
};

struct measured {
	bool is_known;
	struct extent extent;
};

struct row_measures {
	struct measured label[STEP_COUNT], value[STEP_COUNT];
};

struct rows_plan {
	struct layout_context *context;
	const struct row *rows;
	size_t count;
	struct stack stack;
	bool has_labels, has_plain_text, has_icons, has_graphs, has_large_rows;

	struct look look;
	int subpages;

	/* One for each row. */
	struct row_measures *measures;
	struct row_form *forms;
	struct block *blocks;
	unsigned *plain_troubles; /* under the plainest look, which no other may add to */
};

/* The type and the room of a row's texts. A value's width has room for its number to grow. */
struct type row_value_type(const struct row *row, enum step step);
struct extent row_label_extent(struct rows_plan *plan, size_t index, enum step step);
struct extent row_value_extent(struct rows_plan *plan, size_t index, enum step step);

int look_icon_side(const struct look *look);
int look_gap(const struct look *look);
int look_padding(const struct look *look); /* below a row */
int look_bar_height(const struct look *look, enum place place);
int least_meter_width(const struct rows_plan *plan);

/* Fills in a row's form and block, for the plan's look. */
void row_shape(struct rows_plan *plan, size_t index);

/* Into its block, once that is placed. */
void row_draw(struct rows_plan *plan, size_t index);

/* Zero or -ENOMEM. */
int rows_plan_init(struct rows_plan *plan, struct layout_context *context);
void rows_plan_release(struct rows_plan *plan);

/* Finds the best look for the stack, and shapes the rows for it. */
void rows_plan_choose(struct rows_plan *plan);

/* Of the rows as they are shaped, on any stack of the same width. INT_MAX if one cannot fit. */
int rows_plan_count_turns(const struct rows_plan *plan, const struct stack *stack);

struct title {
	struct box box;
	int size;
	bool has_rule_beneath, has_rule_beside;
	bool is_alone; /* in its turn */
};

int title_width(struct layout_context *context, int size);
int title_height(struct layout_context *context, int size, bool has_rule_beneath);
void title_draw(struct layout_context *context, const struct title *title);

void draw_gauge(const struct canvas *canvas, struct box box, double percent);

/* Zero or -ENOMEM. */
int draw_row_graph(const struct canvas *canvas, struct box box, const struct row *row);
