#include "verbs/history.h"

#include <string.h>

#include "common/values.h"

#define HISTORY_BYTES (4 * KIB)
#define HISTORY_LINES 48

void history_release(struct history *history)
{
	buffer_release(&history->text);
	json_decref(history->finished);
}

static void drop_last_line(struct buffer *text)
{
	const char *end = text->size > 0 ? memrchr(text->data, '\n', text->size - 1) : NULL;

	text->size = end ? (size_t)(end - text->data) + 1 : 0;
}

void history_take(struct lines *lines, enum line_end end)
{
	struct history *history = lines->context;
	struct buffer *text = &history->text;

	if (end == LINE_CLEARED && !lines_are_between_screens(lines)) {
		json_decref(history->finished);
		history->finished = history_text(lines);
	}
	if (end == LINE_CLEARED)
		buffer_clear(text);
	if (end == LINE_WENT_UP)
		drop_last_line(text);
	if (end != LINE_ENDED && end != LINE_CUT)
		return;
	if (text->size > 4 * HISTORY_BYTES)
		buffer_consume(text, text->size - 2 * HISTORY_BYTES);
	buffer_append(text, lines->text, lines->length);
	if (end == LINE_ENDED)
		buffer_append_text(text, "\n");
}

json_t *history_text(const struct lines *lines)
{
	CLEANUP(buffer_release) struct buffer all = { 0 };
	const struct history *history = lines->context;
	int max_lines = HISTORY_LINES;
	size_t start;

	buffer_append(&all, buffer_text(&history->text), history->text.size);
	buffer_append(&all, lines->text, lines->length);
	for (start = all.size; start > 0 && all.size - start < HISTORY_BYTES; start--) {
		if (start < all.size && all.data[start - 1] == '\n' && --max_lines <= 0)
			break;
	}
	return value_from_bytes(buffer_text(&all) + start, all.size - start);
}
