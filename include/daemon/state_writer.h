/*
 * Replaces a state file atomically, and never anything that is not one. It works on a thread of
 * its own, as an SD card can stall for seconds and no client should wait for that.
 */
#pragma once

#include <limits.h>
#include <pthread.h>

#include "config/config.h"
#include "util/buffer.h"

#define STATE_SIBLING_SIZE (PATH_MAX + 32)

/* From state_writer_start() to state_writer_join(), only the thread may touch the members. */
struct state_writer {
	char path[CONFIG_PATH_SIZE];
	struct buffer content;
	int done_fd; /* an eventfd, which the thread makes readable as it ends */

	int result;			/* -ENOTSUP: the path leads to no regular file */
	char aside[STATE_SIBLING_SIZE]; /* the new name of a file that was in the way, or empty */
	pthread_t thread;
};

/* Zero, or negative errno if there is no thread. */
int state_writer_start(struct state_writer *writer);
void state_writer_join(struct state_writer *writer);

/* The same work on the caller's thread. */
void state_writer_run(struct state_writer *writer);

/* Follows links. -ENOENT: nothing is there; -ENOTSUP: no regular file is. */
int state_path_resolve(const char *path, char resolved[PATH_MAX]);

/* Gives a file a name that ends in .damaged and is not yet taken. Zero or negative errno. */
int state_path_set_aside(const char *path, char aside[STATE_SIBLING_SIZE]);
