/*
 * A filter cannot tell which file read() and write() are for, and trapping them all would slow and
 * disturb the program. So while a descriptor is aimed at the panel, it is replaced by a socket. A
 * channel is our end of that, with the adapter that it stands in for.
 */
#pragma once

#include "oled-run/caller.h"
#include "oled-run/chip.h"

/* As many descriptors as a process may usually have. Some programs never close theirs. */
#define MAX_CHANNELS 1024

struct channel {
	int socket, adapter;
	ino_t inode;	/* of the program's end; 0 if this place is free */
	uint8_t status; /* that waits in the socket for the program to read */
};

/* Start with the first two set, and all else zero. */
struct channels {
	struct chip *chip;
	int epoll;    /* readable when channels_serve() has work */
	size_t count; /* of the places that were ever used */
	struct channel all[MAX_CHANNELS];
};

/* The channel that a descriptor leads to, or NULL. */
struct channel *channels_find(struct channels *channels, const struct stat *file);

/* Gives the caller a socket in place of its descriptor. Takes the adapter. Zero or negative errno.
 */
int channels_add(struct channels *channels, const struct caller *caller, int adapter);

/* Passes a message from each socket to the chip. Returns false if there was nothing to do. */
bool channels_serve(struct channels *channels);

/* Serves all that was written before now. */
void channels_drain(struct channels *channels);
