/* The escape sequences that programs print for terminals, as ECMA-48 has them. */
#pragma once

#include "util/buffer.h"

#define ESCAPE '\033'

enum escape_state {
	ESCAPE_NONE,
	ESCAPE_BEGUN,
	ESCAPE_IN_SEQUENCE, /* after "ESC [" */
	ESCAPE_IN_STRING,   /* such as a window's title */
};

/* The state after one more byte. A line feed ends any sequence, and is no part of it. */
enum escape_state escape_next(enum escape_state state, char byte);

/*
 * Makes *text and *size those of the text without its sequences. If it had any, that is kept in
 * the storage. Zero or -ENOMEM.
 */
int escapes_strip(struct buffer *storage, const char **text, size_t *size);
