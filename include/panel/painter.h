/*
 * Brings a powered chip to show a picture. A painter_begin_*() call queues some work, and
 * painter_send() does it, one transfer at a time. After a failed transfer nothing is known of
 * the chip, and painter_begin_full_init() must come next.
 */
#pragma once

#include "panel/planner.h"
#include "panel/registers.h"

/* All that decides what a lit panel shows. It has no padding, so memcmp() compares two. */
struct appearance {
	struct frame frame;
	struct display_settings settings;
	struct scroll scroll;
	int unused;
};

enum full_init {
	FULL_INIT_DARK, /* switches the display and the pump off first */
	FULL_INIT_LIT,	/* leaves the display alone and keeps the pump running */
};

struct painter {
	const struct panel *panel;
	struct bus *bus;
	struct appearance appearance; /* what the chip shows once the queue is empty */
	bool scrolling;
	struct commands before, after; /* the queue: these, with the plan between them */
	struct planner *planner;
};

/* Zero or -ENOMEM. */
int painter_init(struct painter *painter, const struct panel *panel, struct bus *bus);
void painter_release(struct painter *painter);

/* Every register and every pixel, in the plainest addressing. Scrolling is left stopped. */
void painter_begin_full_init(struct painter *painter, const struct appearance *appearance,
			     enum full_init how);

/* Only what differs from the last picture. Scrolling stops for it, and starts again. */
void painter_begin_update(struct painter *painter, const struct appearance *appearance);

/*
 * Every register and one page, which is unseen if nothing was wrong. A scrolling chip is stopped,
 * painted and started again at the last page, and left alone at the others.
 */
void painter_begin_refresh(struct painter *painter, int page, bool with_pump);

bool painter_is_busy(const struct painter *painter);
void painter_cancel(struct painter *painter);
int painter_send(struct painter *painter, struct problem *problem);

/* These two go past the queue. */
int painter_switch_display_on(struct painter *painter, struct problem *problem);
int painter_send_commands(struct painter *painter, const struct commands *commands,
			  struct problem *problem);
