/* Work that may take long or crash, done in a child process so that the loop goes on. */
#pragma once

#include <systemd/sd-event.h>

#include "util/buffer.h"

#define TASK_SECONDS 10 /* after which it is killed */

/* Start with the first two set. SIGCHLD must be ignored, as nobody waits for the child. */
struct task {
	/* The result is empty if the child died. It may start the task again. */
	void (*finish)(void *context, const struct buffer *result);
	void *context;

	pid_t pid;
	sd_event_source *readable;
	struct buffer result;
};

/* The work runs on a copy of our memory. An earlier run is cancelled. Zero or negative errno. */
int task_start(struct task *task, sd_event *loop,
	       void (*work)(const void *input, struct buffer *result), const void *input);
void task_cancel(struct task *task);
