/* The event loop of a program that runs until it is stopped. */
#pragma once

#include <systemd/sd-event.h>

#include "util/clock.h"
#include "util/problem.h"

/* Start with all zeroes. */
struct service_loop {
	sd_event *events;
	bool is_stopped;   /* by SIGTERM or SIGINT */
	bool wants_reload; /* after SIGHUP; for the caller to clear */
};

/* Also blocks SIGCHLD, as sd-event needs. Unless it takes reloads, SIGHUP ends the program. */
int service_loop_open(struct service_loop *loop, bool takes_reloads, struct problem *problem);
void service_loop_close(struct service_loop *loop);

/* Handles one event, or returns at the deadline. Zero or negative errno. */
int service_loop_wait(struct service_loop *loop, usec_t deadline, struct problem *problem);
