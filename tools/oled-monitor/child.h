/* One run of a command, and what it has said. However much that is, it takes the same memory. */
#pragma once

#include <poll.h>

#include "common/lines.h"
#include "util/clock.h"

struct child {
	pid_t pid;
	int output_fd, error_fd; /* -1 at their ends */
	usec_t muted_until;	 /* after a flood */
	bool keeps_first;	 /* line, and not the newest */

	struct lines lines;
	bool in_long_line, has_line, has_news;
	char line[LINE_MAX_BYTES + 1];
	char errors[300]; /* the start of its standard error */
};

/* NULL, with errno, if it cannot be started. */
struct child *child_start(const char *command, bool keeps_first);

/* Ends its processes if they still run. They have yet to be waited for. */
void child_stop(const struct child *child);
void child_free(struct child *child);

/* Fills in two entries. */
void child_watch(const struct child *child, struct pollfd *watched, usec_t now);

/* Reads what there is, without waiting. */
void child_read(struct child *child, usec_t now);

/* Once it has been waited for: reads the rest. */
void child_finish(struct child *child);
