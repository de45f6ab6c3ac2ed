/* The listening socket and its connections. It moves bytes, and knows no command's meaning. */
#pragma once

#include <poll.h>
#include <systemd/sd-event.h>

#include "protocol/request.h"

#define SERVER_MAX_CLIENTS 128
#define SERVER_MAX_HELD (8 * MIB)

struct connection;

struct server {
	struct service service;
	sd_event *loop;
	int fd;
	sd_event_source *accepting, *resuming;
	/* There are service.clients of them, and the oldest comes first. */
	struct connection *connections[SERVER_MAX_CLIENTS];
	uint64_t last_session_id;
	bool has_queued;     /* some connection may be waiting for its first turn */
	bool has_closed;     /* some connection is to be freed */
	size_t screen_bytes; /* when room was last made for it */
};

/* Takes the listening descriptor, even on failure. NULL if out of memory. */
struct server *server_new(sd_event *loop, int fd, struct screen *screen);
void server_free(struct server *server);
DEFINE_CLEANUP(struct server *, server_free)

/*
 * Call after each turn of the loop. Gives the replies that have become due, frees closed
 * connections, updates the screen, and tells subscribers what has changed.
 */
void server_update(struct server *server);

/* Whether all that clients have written so far has been carried out. */
bool server_is_idle(const struct server *server);

/* Asks the kernel which connections have input, have stopped writing, or have hung up. */
void server_poll_connections(const struct server *server, struct pollfd polled[SERVER_MAX_CLIENTS]);

/* Refuses the largest unfinished requests until that much more memory is free. */
void server_make_room(struct server *server, size_t needed);
