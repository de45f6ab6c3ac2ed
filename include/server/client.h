/* One connection. It is served in short turns, so that it cannot starve the others. */
#pragma once

#include "server/framer.h"
#include "server/outbox.h"
#include "server/server.h"

#define CLIENT_INPUT_SIZE (4 * KIB)

struct client {
	struct server *server;
	int fd;
	sd_event_source *io, *timer;
	struct session session;
	struct framer framer;
	struct outbox outbox;
	bool has_written, input_ended;
	bool frame_is_due; /* the newest goes out once the client has read all else */
	bool has_short_queue, woke_while_syncing;

	const char *cursor, *end; /* the input that has been read and not yet framed */
	char input[CLIENT_INPUT_SIZE];
};

/* Takes the descriptor, even on failure. NULL if out of memory. */
struct client *client_new(struct server *server, int fd);
void client_free(struct client *client);

/* Gives the client a turn; revents is what epoll said, or would say. May free the client. */
void client_serve(struct client *client, uint32_t revents);

/* Whether it has nothing in hand, and waits for input. */
bool client_is_idle(const struct client *client);

/* These queue a line for the client's next turn. */
void client_send_event(struct client *client, const json_t *event);
void client_send_frame(struct client *client);
void client_refuse_unfinished(struct client *client, const struct problem *problem);
