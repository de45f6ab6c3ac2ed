/* The numbers and bytes that a state file is made of. */
#pragma once

#include "util/buffer.h"
#include "util/clock.h"
#include "view/view.h"

#define CODEC_LATEST (INT64_MAX / 4)

/* Reads or writes. One description of the format serves both, so they cannot drift apart. */
struct codec {
	struct buffer *out; /* NULL when reading */
	const char *in;
	size_t left;
	int error;
	int64_t version;
	usec_t now, wall_now;
};

/* Remembers the first error. Zero is none. */
void codec_fail(struct codec *codec, int error);

/* The next bytes of the input; NULL after a failure. */
const char *codec_take(struct codec *codec, size_t size);

/* Returns the value that was written or read; after a failure, one within the range. */
int64_t codec_int64(struct codec *codec, int64_t value, int64_t min, int64_t max);

void codec_bytes(struct codec *codec, void *bytes, size_t size);
void codec_int(struct codec *codec, int *value, int min, int max);
void codec_flag(struct codec *codec, bool *flag);
void codec_duration(struct codec *codec, usec_t *duration);

/* A view is stored as what it means, and not as pixels. Reading gives NULL after a failure. */
void codec_write_view(struct codec *codec, const struct view *view);
struct view *codec_read_view(struct codec *codec);
