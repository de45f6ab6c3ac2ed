/* One client's connection. It is served in short turns, so that it cannot starve the others. */
#pragma once

#include "server/framer.h"
#include "server/outbox.h"
#include "server/server.h"

#define INBOX_SIZE (4 * KIB)

enum connection_state {
	CONNECTION_NEW,	      /* the client has not written yet */
	CONNECTION_QUEUED,    /* it has, and older connections come first */
	CONNECTION_SERVING,   /* its requests are read and carried out */
	CONNECTION_WAITING,   /* a reply is owed, and later requests wait for it */
	CONNECTION_LISTENING, /* its requests are all done, but it may still read */
	CONNECTION_CLOSED,    /* the server will free it, which is the only way out */
};

/* What has been read and not yet framed. */
struct inbox {
	const char *cursor, *end;
	bool has_ended;
	char bytes[INBOX_SIZE];
};

struct connection {
	struct server *server;
	enum connection_state state;
	int fd;
	sd_event_source *io, *timer;
	struct session session;
	struct framer framer;
	usec_t decision_due; /* for input that the framer is undecided about, or NEVER */
	struct outbox outbox;
	bool frame_is_due;    /* the newest goes out once the client has read all else */
	usec_t holding_since; /* when a later connection first had to wait for it, or 0 */
	struct inbox inbox;
};

/* Takes the descriptor, even on failure. NULL if out of memory. */
struct connection *connection_new(struct server *server, int fd);
void connection_free(struct connection *connection);

/* Gives it a turn. revents is what epoll said of it, or would say. */
void connection_serve(struct connection *connection, uint32_t revents);

/* Gives a queued connection its first turn. */
void connection_start(struct connection *connection);

/* For one whose client has hung up: it stops waiting for a reply that nobody would read. */
void connection_hurry(struct connection *connection);

/* Whether it has input in hand that it could carry out now. */
bool connection_has_work(const struct connection *connection);

/* Queues an event, as the service's broadcast() gives it. */
void connection_send_event(struct connection *connection, const struct buffer *line);

/* Drops its unfinished request, with that error. */
void connection_refuse_unfinished(struct connection *connection, const struct problem *problem);
