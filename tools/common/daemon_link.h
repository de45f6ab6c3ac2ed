/*
 * A service's link to the daemon, on sd-event. It has one connection for events and another for
 * requests, so that a reply which only says "ok" need not wake the service up. Few requests are out
 * at a time, and so a daemon that hangs cannot block it.
 */
#pragma once

#include <systemd/sd-event.h>

#include "common/run.h"

/* Start with the first four set. The requests use the run's connection. */
struct daemon_link {
	struct run *run;
	sd_event *loop;
	void (*take_event)(void *context, const json_t *event);
	void *context;

	struct connection events;
	sd_event_source *event_source, *reply_source;
	int awaited_replies;
	bool has_succeeded; /* some request has, since the start */
	int error;	    /* for daemon_link_check() */
};

/* These return zero, or negative errno with run->problem. They take their JSON. */
int daemon_link_open(struct daemon_link *link, json_t *event_names);
int daemon_link_send(struct daemon_link *link, json_t *request);
void daemon_link_close(struct daemon_link *link);

/*
 * Sends JSON that takes effect when the last frame has reached the panel. So a slow bus never waits
 * for us, and yet no frame is skipped.
 */
int daemon_link_send_frame(struct daemon_link *link, const char *request);

static inline bool daemon_link_is_open(const struct daemon_link *link)
{
	return link->event_source != NULL;
}

/* Whether it can take a request. If a reply is still out, that will wake the loop. */
bool daemon_link_is_ready(struct daemon_link *link);

/* The same, but one frame may still wait, so that the daemon always has the next one in hand. */
bool daemon_link_is_ready_for_frame(struct daemon_link *link);

/* Gives each failure once: ERROR_NO_DAEMON if the daemon has gone, or else a request's refusal. */
int daemon_link_check(struct daemon_link *link);
