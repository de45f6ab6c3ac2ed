/* The client's end of the socket. */
#pragma once

#include <jansson.h>

#include "util/buffer.h"
#include "util/problem.h"
#include "util/unix_socket.h"

#define ERROR_NO_DAEMON (-ENOTCONN)
#define ERROR_REFUSED (-EREMOTE)

/* Start with a path, and an fd of -1. It connects when it is first used. */
struct connection {
	char path[SOCKET_PATH_SIZE];
	int fd;
	bool has_one_request;
	bool never_blocks; /* for a client that polls, and sends too little to fill the socket */
	struct buffer input;
};

/* These return zero or negative errno. */
int connection_open(struct connection *connection, struct problem *problem);
void connection_close(struct connection *connection);

/* Takes the request. */
int connection_send(struct connection *connection, json_t *request, struct problem *problem);

/* For requests that are JSON already. */
int connection_send_lines(struct connection *connection, const struct buffer *lines,
			  struct problem *problem);

/* Reads once into the input. Returns the number of bytes; 0 if the daemon has closed. */
int connection_fill(struct connection *connection, struct problem *problem);

/* The length of the first line of the input, with its newline; 0 if it is not whole yet. */
size_t connection_line_length(const struct connection *connection);

/* Waits for the next line: for an event without end, and else as long as a reply may take. */
int connection_receive(struct connection *connection, bool is_event, json_t **ret,
		       struct problem *problem);

/* For a readable connection: reads once, and passes on each whole line until take() fails. */
int connection_take_lines(struct connection *connection,
			  int (*take)(void *context, const json_t *line), void *context,
			  struct problem *problem);

/* Describes a daemon that has gone. */
int connection_lost(const struct connection *connection, struct problem *problem);

/* Describes a daemon that has not answered for so many seconds. */
int connection_silent(const struct connection *connection, int seconds, struct problem *problem);
