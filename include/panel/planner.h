/*
 * A planner knows what a chip's RAM holds, and finds the cheapest transfers that it can to make
 * that show a frame. Pure. Each way of addressing RAM has its own, which embeds this one.
 */
#pragma once

#include "panel/commands.h"
#include "panel/frame.h"

#define ALL_PAGES (~0U)

/* Below this, a move of the start line cannot save enough to be worth looking for. */
#define MIN_BYTES_TO_MOVE 16

struct plan_goal {
	const struct frame *frame;
	bool is_plain; /* only the addressing that every clone of the chip has */
	bool may_move_start_line;
	bool clears_margins; /* the RAM beside the glass is to be dark too */
};

struct planner;

struct planner_ops {
	/* Sets area_count, and perhaps a new start line. From then on the frame counts as sent. */
	void (*plan)(struct planner *planner, const struct plan_goal *goal,
		     const struct bus_costs *costs);
	/* Adds the next part of the next area to a message. Returns the area's size in bytes. */
	int (*fill)(struct planner *planner, const struct bus_costs *costs,
		    struct message *message);
	/* Makes the next plan send these pages of eight RAM rows, if they show. */
	void (*distrust)(struct planner *planner, unsigned pages);
	/* The chip is about to be sent all its registers. */
	void (*reset_address)(struct planner *planner);
	/* The chip may have moved its pointer. */
	void (*forget_position)(struct planner *planner);
};

struct planner {
	const struct planner_ops *ops;
	const struct panel *panel;
	int start_line;
	bool sends_start_line;
	size_t area_count, next_area;
	int sent; /* bytes of that area */
};

void planner_plan(struct planner *planner, const struct plan_goal *goal,
		  const struct bus_costs *costs);
bool planner_is_done(const struct planner *planner);
void planner_cancel(struct planner *planner);

/* The next transfer of a plan that is not done. */
void planner_next(struct planner *planner, const struct bus_costs *costs, struct message *message);

/* A bit for each page of eight RAM rows that shows on the glass. */
unsigned planner_visible_pages(const struct planner *planner);

struct planner *page_planner_new(const struct panel *panel);
