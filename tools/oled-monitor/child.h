/* One run of a command, and what it has said. However much that is, its memory has a limit. */
#pragma once

#include <systemd/sd-event.h>

#include "common/lines.h"
#include "util/buffer.h"

struct child;

struct child_options {
	bool keeps_first; /* line, and not the newest */
	bool keeps_whole; /* output, or with the newest line, all of that line */
	/* Called after new output, and at the end, when it may free the child. */
	void (*take_news)(void *context, struct child *child);
	void *context;
};

struct child {
	struct child_options options;
	pid_t pid;
	sd_event_source *output, *error_output; /* NULL at their ends */
	sd_event_source *ending, *pause;
	bool has_ended;
	int status; /* as a shell gives it */

	struct lines lines;
	bool in_long_line, has_line, has_new_line;
	char line[LINE_MAX_BYTES + 1];
	struct buffer whole, unfinished_line; /* each up to a byte over ANSWER_MAX_SIZE */
	char errors[300];		      /* the start of its standard error */
};

/* NULL, with errno, if it cannot be started. */
struct child *child_start(sd_event *loop, const char *command, struct child_options options);

/* Ends its processes if they still run. Its end is then reported as usual. */
void child_stop(const struct child *child);

/* Stops it too. The loop waits for what is left of it. */
void child_free(struct child *child);
