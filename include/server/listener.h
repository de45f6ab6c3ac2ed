/* The listening socket: the one that systemd passes, or one of our own. */
#pragma once

#include "util/problem.h"
#include "util/unix_socket.h"

struct listener {
	char path[SOCKET_PATH_SIZE]; /* to remove at the end; empty if the socket is systemd's */
};

/* Returns the descriptor. Replaces a stale socket, but never a live one or any other file. */
int listener_open(struct listener *listener, const char *path, struct problem *problem);
void listener_remove(struct listener *listener);
