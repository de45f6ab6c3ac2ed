/*
 * A screen's layers and settings as bytes: the line "oleddisplayd state", then 64-bit
 * little-endian numbers (the format's version first) and raw rows, then a hash of it all.
 */
#pragma once

#include "screen/screen.h"
#include "util/buffer.h"

#define STATE_VERSION 1
#define STATE_LARGEST (6 * MIB)

/*
 * wall_offset turns the screen's clock into one that outlives a reboot, for the layers' ttl.
 * Transient layers are left out. Zero or -ENOMEM.
 */
int state_encode(const struct screen *screen, int64_t wall_offset, struct buffer *out);

/* For a screen with no layers yet, which stays as it is on failure. -EBADMSG or -ENOMEM. */
int state_decode(struct screen *screen, int64_t wall_offset, const char *bytes, size_t size,
		 struct problem *problem);
