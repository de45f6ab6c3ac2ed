#include "util/escape.h"

#include <string.h>

enum escape_state escape_next(enum escape_state state, char byte)
{
	if (byte == ESCAPE)
		return ESCAPE_BEGUN;
	if (byte == '\n' || state == ESCAPE_NONE)
		return ESCAPE_NONE;
	if (state == ESCAPE_IN_STRING)
		return byte == '\a' ? ESCAPE_NONE : state;
	if (state == ESCAPE_IN_SEQUENCE)
		return (unsigned char)byte >= '@' ? ESCAPE_NONE : state;
	if (byte == '[')
		return ESCAPE_IN_SEQUENCE;
	if (byte && strchr("]PX^_", byte))
		return ESCAPE_IN_STRING;
	return (unsigned char)byte >= '0' ? ESCAPE_NONE : state;
}

/* No sequence has a byte beyond ASCII as its last, so that one is the start of a character. */
static bool is_text(enum escape_state before, char byte)
{
	if (before == ESCAPE_NONE)
		return byte != ESCAPE;
	return byte == '\n' || (before != ESCAPE_IN_STRING && (unsigned char)byte > '~');
}

int escapes_strip(struct buffer *storage, const char **text, size_t *size)
{
	enum escape_state state = ESCAPE_NONE;

	if (!memchr(*text, ESCAPE, *size))
		return 0;
	for (const char *at = *text; at < *text + *size; at++) {
		if (is_text(state, *at))
			buffer_append(storage, at, 1);
		state = escape_next(state, *at);
	}
	*text = buffer_text(storage);
	*size = storage->size;
	if (storage->failed)
		return -ENOMEM;
	return 0;
}
