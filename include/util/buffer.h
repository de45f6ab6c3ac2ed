/* A growing run of bytes, always followed by a NUL once it holds any. All zeroes is empty. */
#pragma once

#include "util/macro.h"

struct buffer {
	char *data;
	size_t size;
	size_t capacity;
	bool failed; /* an append ran out of memory, so that a series needs one check */
};

void buffer_release(struct buffer *buffer);

/* Makes room for that many more bytes. These return zero or -ENOMEM. */
int buffer_reserve(struct buffer *buffer, size_t more);
int buffer_append(struct buffer *buffer, const void *bytes, size_t size);
int buffer_append_text(struct buffer *buffer, const char *text);
int buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF(2, 3);
int buffer_append_codepoint(struct buffer *buffer, uint32_t codepoint);

/* Appends the rest of a file. More than limit bytes in all is -EFBIG. */
int buffer_read_fd(struct buffer *buffer, int fd, size_t limit);
int buffer_read_file(struct buffer *buffer, const char *path, size_t limit);

/* Drop bytes from the front, from the back, or all of them. The memory is kept. */
void buffer_consume(struct buffer *buffer, size_t size);
void buffer_truncate(struct buffer *buffer, size_t size);
void buffer_clear(struct buffer *buffer);

/* The content as a string, never NULL. */
const char *buffer_text(const struct buffer *buffer);
