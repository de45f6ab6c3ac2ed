/* How clients want the picture shown, in the viewer's terms, and what that means for the chip. */
#pragma once

#include "draw/bitmap.h"
#include "panel/display.h"

#define SCROLL_MAX_FRAMES 256

/* Each of right and down is -1, 0 or 1; both 0 is no scrolling. */
struct viewed_scroll {
	int right, down;
	int y, h; /* the rows that move sideways; an h of 0 is all of them */
	int frames;
};

/* All members are int, so that memcmp() compares two. */
struct settings {
	int contrast, invert;
	int rotation; /* degrees clockwise */
	int mirror;
	int power; /* enum power */
	struct viewed_scroll scroll;
	int fade; /* the argument of OP_FADE */
	int zoom;
};

/* The screen as the viewer sees it. */
struct box settings_screen(const struct settings *settings, const struct panel *panel);

/* Takes over whatever the configuration has changed, and keeps the rest as clients set it. */
void settings_follow_defaults(struct settings *settings, const struct settings *old,
			      const struct settings *now);

/* Ends the effects that the panel cannot do as it is now turned. Returns whether there were any. */
bool settings_drop_impossible(struct settings *settings, const struct panel *panel);

/* The scrolling as the glass does it. -EOPNOTSUPP, and none, if the chip cannot. */
int settings_scroll(const struct settings *settings, const struct panel *panel,
		    struct scroll *scroll, struct problem *problem);
