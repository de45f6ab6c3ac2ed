/* A file or standard input, read piece by piece. */
#pragma once

#include "util/buffer.h"
#include "util/problem.h"

struct input {
	int fd;
	const char *name; /* for messages */
	bool has_started, has_ended;
	bool is_utf16, is_big_endian;
	char held[4]; /* the start of a character or a byte-order mark, whose rest is to come */
	size_t held_size;
};

/* NULL and "-" are standard input. These return zero or negative errno. */
int input_open(struct input *input, const char *path, struct problem *problem);
void input_close(struct input *input);

/* Reads once and appends, with no byte-order mark. Text in UTF-16 comes as UTF-8. */
int input_read_text(struct input *input, struct buffer *out, struct problem *problem);

/* Whether a read would return at once. */
bool input_is_ready(int fd);
