/* The monitor at work: rounds of readings, and requests for what has changed and is seen. */
#pragma once

#include "common/run.h"
#include "oled-monitor/active_pages.h"

struct loop_options {
	/* Loads the pages again, or fails with run->problem. */
	int (*load)(struct run *run, void *context, enum screen_class screen,
		    struct active_pages **ret);
	void *context;
	bool takes_reloads; /* or else SIGHUP has its usual effect */
};

/* Takes over the pages. Returns after SIGTERM or SIGINT, or if the first request fails. */
int monitor_loop(struct run *run, struct active_pages *active, const struct loop_options *options);

/* Takes them over too, but draws each just once, whether it is due or not. */
int monitor_once(struct run *run, struct active_pages *pages);
