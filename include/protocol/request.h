/* From the text of one request to its effect and its reply. It knows no socket. */
#pragma once

#include "protocol/args.h"
#include "screen/screen.h"
#include "util/buffer.h"

#define ID_MAX_BYTES 1024

/* What all connections share. */
struct service {
	struct screen *screen;
	size_t clients;
	size_t syncing, subscribed; /* how many of them are, so that the rest need no look */
	uint64_t requests, refused;
};

/* What requests can know and change of their own connection. */
struct session {
	uint64_t id;	 /* not 0 */
	unsigned events; /* a bit for each enum event */
	bool owns_layers;

	bool syncing; /* a reply is owed, and no other request may run before it is given */
	uint64_t ticket;
	json_t *sync_id;
};

/* Carries out a whole request or none of it, and appends a line of reply unless it is a sync. */
void request_run(struct service *service, struct session *session, const char *text, size_t size,
		 struct buffer *out);

/* Appends the reply to a request that never got as far as that. */
void request_refuse(struct service *service, const struct problem *problem, struct buffer *out);

bool session_sync_is_over(const struct service *service, const struct session *session);

/* Appends the reply to the sync, once that is over. */
void session_finish_sync(struct service *service, struct session *session, struct buffer *out);

void session_end(struct service *service, struct session *session);
