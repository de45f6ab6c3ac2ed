/*
 * A screen's layers and settings as bytes: the line "oleddisplayd state", then 64-bit
 * little-endian numbers (the format's version first) and raw rows, then a hash of it all.
 * From format 2 on, a layer has either pixels or a view, and the file ends with the time of saving
 * and what was left of each ttl, by the screen's clock. Format 1 has only pixels, and each expiry
 * with its layer, by the wall clock. Format 3 adds properties to layers and fields to views.
 */
#pragma once

#include "screen/screen.h"
#include "util/buffer.h"

#define STATE_MAGIC "oleddisplayd state\n"
#define STATE_VERSION 3
#define STATE_LARGEST (6 * MIB)

/* Tells whether two states differ, and in what. */
struct state_digest {
	uint64_t content; /* all but the expiries */
	uint64_t expiries;
};

/* Transient layers are left out. Zero or -ENOMEM. */
int state_encode(const struct screen *screen, struct buffer *out, struct state_digest *digest);

/*
 * For a screen with no layers yet, which stays as it is on failure. wall_now is only needed for
 * format 1. -EBADMSG or -ENOMEM.
 */
int state_decode(struct screen *screen, usec_t wall_now, const char *bytes, size_t size,
		 struct problem *problem);
