/* Where the news of a player comes from. A new source is a file, and a row in main.c. */
#pragma once

#include <systemd/sd-event.h>

#include "oled-player/cover.h"
#include "oled-player/track.h"
#include "util/buffer.h"
#include "util/problem.h"

#define RETRY_INTERVAL (2 * SEC)
#define MAX_CONTROLS 16

enum control {
	CONTROL_TOGGLE, /* pauses or plays */
	CONTROL_NEXT,
	CONTROL_PREVIOUS,
	CONTROL_VOLUME,
};

/* For a player that takes one request at a time. Start with all zeroes. */
struct control_queue {
	enum control controls[MAX_CONTROLS];
	size_t count;
	int volume; /* the newest, which stands for all steps that wait */
};

void control_queue_add(struct control_queue *queue, enum control control, int volume);
enum control control_queue_take(struct control_queue *queue);

/* The same for all sources. */
struct source_context {
	sd_event *loop;
	const char *file, *url; /* moOde's, and Volumio's */
	bool wants_cover;	/* the screen has room for one */
	bool is_searching;	/* no source was named, so it is no fault that one is not there */
};

/* The first member of each source's own struct. */
struct source {
	const struct source_ops *ops;
	const struct source_context *context;
	struct track track;
	struct cover cover;
	bool has_news; /* for the reader to clear */
	bool has_ended;
	bool loss_is_logged;
};

/* None of these may block. Only attend is needed. */
struct source_ops {
	const char *name;
	size_t size; /* of its own struct */
	/* Fails only for what cannot mend itself. Zero or negative errno. */
	int (*open)(struct source *source, struct problem *problem);
	void (*close)(struct source *source);
	/* Called after every event. Does what is due, and returns when something next is. */
	usec_t (*attend)(struct source *source, usec_t now);
	/* Only called if the track says that it has such a control. */
	void (*control)(struct source *source, enum control control, int volume);
};

extern const struct source_ops mpd_source, mpris_source, moode_source, volumio_source, stdin_source;

/* The source must be freed even if this fails. */
int source_new(const struct source_ops *ops, const struct source_context *context,
	       struct source **ret, struct problem *problem);
void source_free(struct source *source);

void source_publish(struct source *source, const struct track *news);

/* The player has gone, or was never there. That is logged once, until it has been back. */
void source_lose(struct source *source, const char *reason, ...) PRINTF(2, 3);
