#pragma once

#include "common/run.h"

/* What goes on beside the watching. */
struct watch_companion {
	/* Called several times a second. It may change the members below. */
	void (*attend)(struct watch_companion *companion);
	struct buffer messages; /* lines to stand below the picture, in any encoding */
	bool has_news, is_done;
};

/* Draws the screen until q is pressed. The companion may be NULL. */
int watch_screen(struct run *run, struct watch_companion *companion);
