/* A reading that may block, in a thread of its own. A thread cannot be stopped, only left. */
#pragma once

#include <systemd/sd-event.h>

#include "oled-monitor/sources/source.h"
#include "util/problem.h"

struct job {
	struct job *next;
	const struct source *source;
	char argument[PROBE_PATH_SIZE];
	struct probe probe; /* the thread's until it has finished */
	void *owner;	    /* NULL once nobody wants the result */
};

/* Has the loop pass each finished job to its owner, and then free it. Zero or negative errno. */
int jobs_attach(sd_event *loop, void (*take_result)(void *owner, struct probe *probe),
		struct problem *problem);

/*
 * NULL, with errno, if no thread could be started. If the same reading was left to hang, its job
 * gets the new owner instead, so that reloads do not pile threads up.
 */
struct job *job_start(const struct source *source, const struct probe *probe, void *owner);
