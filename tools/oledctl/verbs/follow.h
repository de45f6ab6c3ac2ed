/* Draws standard input as it arrives. Reading never waits for the panel: frames are dropped. */
#pragma once

#include "common/lines.h"
#include "verb.h"

enum moment {
	MOMENT_NEWS,
	MOMENT_QUIET, /* nothing has come for half a second, or that was awaited for two */
	MOMENT_EMPTY, /* a new screen has stayed empty for two seconds, so the last one must go */
	MOMENT_END,
};

#define FOLLOW_AGAIN_WHEN_QUIET 1

/*
 * Sets *request to what shows all that has been read so far, or leaves it NULL if there is nothing
 * to send. Returns zero, FOLLOW_AGAIN_WHEN_QUIET, or negative errno.
 */
typedef int (*follow_draw_fn)(struct run *run, struct lines *lines, enum moment moment,
			      json_t **request);

/* If the daemon restarts, it is awaited for ten seconds and gets the last request again. */
int follow_input(struct run *run, struct lines *lines, follow_draw_fn draw);
