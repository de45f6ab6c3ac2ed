/* The listening socket and its clients. */
#pragma once

#include <systemd/sd-event.h>

#include "protocol/request.h"

#define SERVER_MAX_CLIENTS 128
#define SERVER_MAX_HELD (8 * MIB)

struct client;

struct server {
	struct service service;
	sd_event *loop;
	int fd;
	sd_event_source *accepting, *resuming;
	struct client *clients[SERVER_MAX_CLIENTS]; /* service.clients of them, oldest first */
	uint64_t last_client_id;
	size_t screen_bytes; /* when room was last made for it */

	/* As subscribers were last told. */
	uint64_t frame_serial;
	enum power power;
	bool online;
};

/* Takes the listening descriptor, even on failure. NULL if out of memory. */
struct server *server_new(sd_event *loop, int fd, struct screen *screen);
void server_free(struct server *server);
DEFINE_CLEANUP(struct server *, server_free)

/* Answers the syncs that are over, and tells subscribers what has changed. */
void server_update(struct server *server);

/* Before an exit: carries out what clients have written already, for a short while at most. */
void server_drain(struct server *server);

/* For clients. Refuses the largest unfinished requests until that much more memory is free. */
void server_make_room(struct server *server, size_t needed);
void server_forget(struct server *server, const struct client *client);
