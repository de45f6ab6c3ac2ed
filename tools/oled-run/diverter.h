/* Answers the trapped ioctls: those for the panel from the chip, and all others from the kernel. */
#pragma once

#include "oled-run/channels.h"

#define MAX_HELD_REPLIES 64

struct diverter {
	int listener;
	struct channels channels;
	bool has_warned;

	/* Replies that wait for the simulated bus, the oldest first. */
	size_t held_count;
	struct held_reply {
		uint64_t id;
		int result;
		usec_t due;
	} held[MAX_HELD_REPLIES];
};

/* Takes the listener. The diverter must be all zeroes. Returns zero or negative errno. */
int diverter_init(struct diverter *diverter, int listener, struct chip *chip);

/* Call it when the listener is readable. */
void diverter_take_call(struct diverter *diverter);

/* Sends the replies that are due. Returns when the next is, or NEVER. */
usec_t diverter_send_replies(struct diverter *diverter, usec_t now);
