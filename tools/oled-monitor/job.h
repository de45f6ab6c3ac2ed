/* A reading that may block, in a thread of its own. A thread cannot be stopped, only left. */
#pragma once

#include "oled-monitor/sources/source.h"

struct job {
	const struct source *source;
	struct probe probe; /* the thread's until the job has been collected */
	void *owner;	    /* the main thread's; NULL once nobody wants the result */
};

/* Readable when a job has finished. Negative errno if it cannot be made. */
int jobs_fd(void);

/* NULL, with errno, if no thread could be started. */
struct job *job_start(const struct source *source, const struct probe *probe, void *owner);

/* The next job that has finished, for the caller to free; NULL if there is none. */
struct job *job_collect(void);
