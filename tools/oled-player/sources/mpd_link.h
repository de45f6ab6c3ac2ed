/*
 * A connection to mpd that never blocks, and that comes back by itself. One command is out at a
 * time. It finds mpd as mpc does, through MPD_HOST and MPD_PORT.
 */
#pragma once

#include <mpd/async.h>
#include <sys/socket.h>

#include "oled-player/task.h"
#include "util/clock.h"

#define MAX_ADDRESSES 8

struct mpd_address {
	struct sockaddr_storage storage;
	socklen_t size;
};

/* Start with the first five set. */
struct mpd_link {
	sd_event *loop;
	void *context;
	void (*take_pair)(void *context, const char *name, const char *value);
	/* A reply has ended, or mpd has greeted us. The error is NULL for OK. */
	void (*take_end)(void *context, const char *error);
	void (*take_loss)(void *context, const char *reason);

	struct mpd_settings *settings;
	struct mpd_parser *parser;
	struct task lookup;
	struct mpd_address addresses[MAX_ADDRESSES];
	size_t address_count, next_address;

	struct mpd_async *async;
	sd_event_source *io;
	struct buffer input;
	struct buffer binary; /* what replies have held of that; for the owner to take */
	size_t binary_left;
	bool is_greeted;
	usec_t deadline; /* for the reply, or with no connection for the next attempt */
};

void mpd_link_open(struct mpd_link *link);
void mpd_link_close(struct mpd_link *link);
usec_t mpd_link_attend(struct mpd_link *link, usec_t now);

/* Either argument may be NULL. Only "idle" may take as long as it likes. */
void mpd_link_send(struct mpd_link *link, const char *command, const char *first,
		   const char *second);
