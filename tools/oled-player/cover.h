/* A song's cover, which is decoded in the background. A bad one is left out, and logged. */
#pragma once

#include <jansson.h>

#include "oled-player/task.h"

#define COVER_MAX_SIZE (16 * MIB)

/* Start with the first two set. */
struct cover {
	sd_event *loop;
	bool *has_news; /* is set when the picture changes */

	json_t *picture; /* as "rows" takes it; NULL for none */
	char *name;	 /* of the one that is shown or on its way; NULL for none */
	struct task task;
};

/*
 * Returns whether that is another cover than the last, which the caller then loads or drops.
 * The old picture stays until then, so that the songs of one album follow with no flicker.
 */
bool cover_choose(struct cover *cover, const char *name);

void cover_load_file(struct cover *cover, const char *path);
void cover_load_bytes(struct cover *cover, const struct buffer *bytes);

/* The chosen one cannot be had. The reason may be NULL if the song simply has none. */
void cover_drop(struct cover *cover, const char *reason);

/* There is then neither a picture nor a choice. */
void cover_release(struct cover *cover);
