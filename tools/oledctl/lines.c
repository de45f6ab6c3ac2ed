#include "lines.h"

#include <string.h>

#include "util/buffer.h"
#include "util/utf8.h"
#include "values.h"

#define ESCAPE '\033'

static void end_line(struct lines *lines, enum line_end end)
{
	lines->text[lines->length] = '\0';
	lines->take(lines, end);
	lines->length = 0;
	lines->returned = false;
}

static void put(struct lines *lines, char byte)
{
	bool is_nearly_full = lines->length > LINE_MAX_BYTES - UTF8_MAX;

	if (lines->returned)
		end_line(lines, LINE_OVERWRITTEN);
	else if (lines->length == LINE_MAX_BYTES || (is_nearly_full && !utf8_is_continuation(byte)))
		end_line(lines, LINE_CUT);
	lines->text[lines->length++] = byte;
}

static void back_space(struct lines *lines)
{
	while (lines->length > 0) {
		lines->length--;
		if (!utf8_is_continuation(lines->text[lines->length]))
			break;
	}
}

static void take_text(struct lines *lines, char byte)
{
	if (byte == ESCAPE)
		lines->state = IN_ESCAPE;
	else if (byte == '\r')
		lines->returned = true;
	else if (byte == '\f')
		end_line(lines, LINE_CLEARED);
	else if (byte == '\b')
		back_space(lines);
	else if (byte == '\t' || (unsigned char)byte >= ' ')
		put(lines, byte);
}

/* ECMA-48: a sequence ends with a byte from '@' up, and a string with BEL or an escape. */
static void take_escaped(struct lines *lines, char byte)
{
	if (byte == ESCAPE) {
		lines->state = IN_ESCAPE;
	} else if (lines->state == IN_STRING) {
		lines->state = byte == '\a' ? IN_TEXT : IN_STRING;
	} else if (lines->state == IN_SEQUENCE) {
		if (byte == 'J' && (lines->parameter == '2' || lines->parameter == 'H'))
			end_line(lines, LINE_CLEARED);
		lines->state = (unsigned char)byte >= '@' ? IN_TEXT : IN_SEQUENCE;
		lines->parameter = byte;
	} else if (byte == '[') {
		lines->state = IN_SEQUENCE;
	} else if (byte && strchr("]PX^_", byte)) {
		lines->state = IN_STRING;
	} else if ((unsigned char)byte >= '0') {
		lines->state = IN_TEXT;
	}
}

void lines_feed(struct lines *lines, const char *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		/* A sequence that was cut short must not swallow the lines after it. */
		if (bytes[i] == '\n') {
			lines->state = IN_TEXT;
			end_line(lines, LINE_ENDED);
		} else if (lines->state == IN_TEXT) {
			take_text(lines, bytes[i]);
		} else {
			take_escaped(lines, bytes[i]);
		}
	}
}

void lines_finish(struct lines *lines)
{
	if (lines->length > 0)
		end_line(lines, LINE_ENDED);
}

static void collect(struct lines *lines, enum line_end end)
{
	buffer_append(lines->context, lines->text, lines->length);
	if (end != LINE_CUT && (lines->length > 0 || end == LINE_ENDED))
		buffer_append_text(lines->context, "\n");
}

json_t *lines_clean(const char *text)
{
	CLEANUP(buffer_release) struct buffer clean = { 0 };
	struct lines lines = { .take = collect, .context = &clean };

	lines_feed(&lines, text, strlen(text));
	end_line(&lines, LINE_CUT);
	return value_from_bytes(buffer_text(&clean), clean.size);
}
