#include "common/lines.h"

#include <string.h>

#include "common/values.h"
#include "util/buffer.h"
#include "util/utf8.h"

#define MAX_PARAMETER 999

static void end_line(struct lines *lines, enum line_end end)
{
	lines->text[lines->length] = '\0';
	lines->take(lines, end);
	lines->has_overwritten |= end == LINE_OVERWRITTEN && lines->length > 0;
	if (end == LINE_CLEARED) {
		lines->starts_with_clear |= lines->letters == 0;
		lines->letters_before_screen = lines->letters;
		lines->clears++;
	}
	lines->length = 0;
	lines->returned = lines->is_home = false;
}

static void put(struct lines *lines, char byte)
{
	bool is_nearly_full = lines->length > LINE_MAX_BYTES - UTF8_MAX;

	if (lines->is_home)
		end_line(lines, LINE_CLEARED);
	else if (lines->returned)
		end_line(lines, LINE_OVERWRITTEN);
	else if (lines->length == LINE_MAX_BYTES || (is_nearly_full && !utf8_is_continuation(byte)))
		end_line(lines, LINE_CUT);
	lines->text[lines->length++] = byte;
	lines->letters += byte != ' ' && byte != '\t';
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
	if (byte == '\r')
		lines->returned = true;
	else if (byte == '\f')
		end_line(lines, LINE_CLEARED);
	else if (byte == '\b')
		back_space(lines);
	else if (byte == '\t' || (unsigned char)byte >= ' ')
		put(lines, byte);
}

static void move_to(struct lines *lines, int row, int column)
{
	if (column > 1) {
		lines->has_jumped = true;
		return;
	}
	if (row <= 1)
		lines->is_home = true;
	else if (lines->length > 0 && !lines->is_home)
		end_line(lines, LINE_ENDED);
}

/* Only the sequences with which programs draw a line or a screen again have an effect. */
static void obey_sequence(struct lines *lines, char command)
{
	int first = lines->parameters[0];

	if (command == 'G' && first <= 1)
		lines->returned = true;
	if (command == 'K' && (first > 0 || lines->returned) && !lines->is_home)
		end_line(lines, LINE_OVERWRITTEN);
	if (command == 'H' || command == 'f')
		move_to(lines, first, lines->parameters[1]);
	if (command == 'J' && (first == 2 || lines->is_home))
		end_line(lines, LINE_CLEARED);
	for (int up = 0; (command == 'A' || command == 'F') && up < MAX(first, 1); up++)
		end_line(lines, LINE_WENT_UP);
}

static void take_escaped(struct lines *lines, char byte)
{
	int *parameter = &lines->parameters[lines->parameter_index];

	if (lines->state == ESCAPE_BEGUN) {
		lines->parameters[0] = lines->parameters[1] = 0;
		lines->parameter_index = 0;
		if (byte == 'c')
			end_line(lines, LINE_CLEARED);
	} else if (lines->state != ESCAPE_IN_SEQUENCE) {
		return;
	} else if (byte >= '0' && byte <= '9') {
		*parameter = MIN(*parameter * 10 + byte - '0', MAX_PARAMETER);
	} else if (byte == ';') {
		lines->parameter_index = 1;
	} else {
		obey_sequence(lines, byte);
	}
}

void lines_feed(struct lines *lines, const char *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		lines->has_newline |= bytes[i] == '\n';
		if (bytes[i] == '\n' && lines->is_home)
			end_line(lines, LINE_CLEARED);
		if (bytes[i] == '\n')
			end_line(lines, LINE_ENDED);
		else if (lines->state == ESCAPE_NONE)
			take_text(lines, bytes[i]);
		else
			take_escaped(lines, bytes[i]);
		lines->state = escape_next(lines->state, bytes[i]);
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
