/* The lines that wait for a client to read them, and what happens when it does not. */
#pragma once

#include "util/buffer.h"
#include "util/clock.h"

#define OUTBOX_PATIENCE (2 * SEC)

enum outbox_state {
	OUTBOX_OPEN,
	OUTBOX_DROPPING, /* lines are counted and dropped until the client reads again */
	OUTBOX_CLOSED,	 /* the client has gone, and lines are dropped */
};

struct outbox {
	enum outbox_state state;
	struct buffer queue; /* whole lines, but for a first one that is partly sent */
	bool partly_sent;
	usec_t stalled_since; /* 0 unless the socket is full */
	uint64_t lost;
};

void outbox_release(struct outbox *outbox);

/* Call after appending to the queue. */
void outbox_note_lines(struct outbox *outbox);

/* Sends what the socket takes. */
void outbox_flush(struct outbox *outbox, int fd, usec_t now);

/* A client's requests wait while this holds. */
bool outbox_is_full(const struct outbox *outbox);

/* Whether it waits for the socket to take more. */
bool outbox_is_waiting(const struct outbox *outbox);

/* For a client that does not read. */
void outbox_start_dropping(struct outbox *outbox);

/* For a client that has gone. */
void outbox_close(struct outbox *outbox);

/* The socket has room again: a client that lost lines is told how many. */
void outbox_resume(struct outbox *outbox);
