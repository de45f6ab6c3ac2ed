/* The monitor at work: rounds of readings, and requests for what has changed and is seen. */
#pragma once

#include "common/run.h"
#include "oled-monitor/active_pages.h"

struct loop_options {
	/* Loads the pages again, or fails with run->problem. NULL leaves SIGHUP its usual effect.
	 */
	int (*reload)(struct run *run, void *context, struct active_pages **ret);
	void *context;
};

/* Takes over the pages. Returns after SIGTERM or SIGINT, or if the first request fails. */
int monitor_loop(struct run *run, struct active_pages *active, const struct loop_options *options);
