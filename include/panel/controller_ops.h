/*
 * What sets one family of controllers apart: its command language, and how its RAM is addressed.
 * The power sequences, the refresh and the repair of faults are the same for all.
 */
#pragma once

#include "panel/planner.h"
#include "panel/registers.h"

struct controller_ops {
	uint8_t filler; /* harmless as a command, and as any command's argument */
	uint8_t set_contrast, show_normally;
	bool takes_arguments_as_data;
	bool has_com_pins, has_pages;
	int highest_precharge, highest_vcomh;
	int column_step;	/* a picture starts and ends on a multiple of this many segments */
	bool frames_by_segment; /* a line of its frames is a segment, not a common */

	/* Every register that has no call of its own in registers.h, with scrolling stopped. */
	void (*set_registers)(struct commands *out, const struct panel *panel, int start_line);
	void (*set_start_line)(struct commands *out, int line);

	/* NULL if no chip of the family scrolls. The interval is an index of scroll_frames. */
	void (*start_scroll)(struct commands *out, const struct panel *panel,
			     const struct scroll *scroll, int interval);
	void (*stop_scroll)(struct commands *out);

	/* One allocation, for free(). NULL if out of memory. */
	struct planner *(*planner_new)(const struct panel *panel);
};

extern const struct controller_ops ssd1306_ops, sh1107_ops, ssd1327_ops, ssd1322_ops;
