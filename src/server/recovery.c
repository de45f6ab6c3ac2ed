#include "server/recovery.h"

#include <string.h>

#define MAX_HELD (256 * KIB)

enum decision {
	UNDECIDED,
	PART_OF_BROKEN,
	NEXT_REQUEST,
};

static bool is_opener(char c)
{
	return c == '{' || c == '[';
}

static void note_mark(struct recovery *recovery, char c)
{
	recovery->before_last = recovery->last;
	recovery->last = c;
}

/* A command inside a batch ends like this, but a whole request never does. */
static bool ends_with_element(const struct recovery *recovery)
{
	return recovery->before_last == '}' && recovery->last == ',';
}

static bool line_closes_request(const struct recovery *recovery)
{
	const struct broken_request *broken = &recovery->broken;

	if (broken->opener == 0)
		return !broken->has_array || !strchr("[,", recovery->last);
	if (recovery->last != (broken->opener == '[' ? ']' : '}'))
		return false;
	/* In a text that was cut at "[ok]", the bracket closes nothing. */
	return !broken->in_string || recovery->closers > 0;
}

static void end_line(struct recovery *recovery)
{
	if (!recovery->at_line_start)
		recovery->looks_closed = line_closes_request(recovery);
	recovery->at_line_start = true;
	recovery->indent = 0;
	recovery->closers = 0;
}

static void skip(struct recovery *recovery, char c)
{
	if (c == '\n')
		end_line(recovery);
	else if (is_json_blank(c) && recovery->at_line_start)
		recovery->indent++;
	if (is_json_blank(c))
		return;

	recovery->at_line_start = false;
	note_mark(recovery, c);
	if (c == '[')
		recovery->broken.has_array = true;
	if (c == '"')
		recovery->closers = 0;
	else if (is_opener(c))
		recovery->closers--;
	else if (c == '}' || c == ']')
		recovery->closers++;
}

void recovery_begin(struct recovery *recovery, const struct broken_request *broken,
		    const char *text, size_t size)
{
	buffer_release(&recovery->held);
	*recovery = (struct recovery){ .broken = *broken, .at_line_start = broken->is_open };
	for (size_t i = 0; i < size; i++)
		skip(recovery, text[i]);
	recovery->looks_closed = false;
}

/* What a line is, by its first character and the lines before it. */
static enum decision judge_line(const struct recovery *recovery, char first)
{
	const struct broken_request *broken = &recovery->broken;
	bool is_indented = broken->spans_lines && recovery->indent > broken->indent;

	if (recovery->looks_closed && !broken->spans_lines)
		return NEXT_REQUEST;
	if (is_indented || strchr("\"}],", first))
		return PART_OF_BROKEN;
	if (recovery->looks_closed)
		return NEXT_REQUEST;
	if (!is_opener(first) || (broken->has_array && ends_with_element(recovery)))
		return PART_OF_BROKEN;
	return UNDECIDED;
}

/* A line of raw text, such as "[ OK ] Started", does not. */
static bool starts_like_request(char opener, char second)
{
	if (opener == '{')
		return second == '"' || second == '}';
	return second == '{' || second == ']';
}

static void follow_held_mark(struct recovery *recovery, char c)
{
	note_mark(recovery, c);
	recovery->held_marks++;
	if (recovery->held_in_string) {
		recovery->held_in_string = recovery->held_escaped || c != '"';
		recovery->held_escaped = !recovery->held_escaped && c == '\\';
	} else if (c == '"') {
		recovery->held_in_string = true;
	} else if (c == '[') {
		recovery->held_arrays++;
	} else if (c == ']') {
		recovery->held_arrays--;
	}
}

/* What the held text is, now that it ends with c. */
static enum decision judge_held(struct recovery *recovery, char c)
{
	if (c == '\n') {
		recovery->held_in_string = recovery->held_escaped = false;
		if (recovery->held_arrays == 0 && ends_with_element(recovery))
			return PART_OF_BROKEN;
	}
	if (recovery->held.size >= MAX_HELD)
		return NEXT_REQUEST;
	if (is_json_blank(c))
		return UNDECIDED;

	follow_held_mark(recovery, c);
	if (recovery->held_marks == 2) {
		if (!starts_like_request(recovery->before_last, c))
			return PART_OF_BROKEN;
		/* Only inside an array can a command follow a line's end. */
		if (!recovery->broken.has_array)
			return NEXT_REQUEST;
	}
	/* A bracket that the held text has not opened is the broken request's. */
	return recovery->held_arrays < 0 ? PART_OF_BROKEN : UNDECIDED;
}

static void drop_held(struct recovery *recovery)
{
	for (size_t i = 0; i < recovery->held.size; i++)
		skip(recovery, recovery->held.data[i]);
	buffer_release(&recovery->held);
	recovery->broken.spans_lines = true;
}

static void begin_holding(struct recovery *recovery)
{
	recovery->held_marks = 0;
	recovery->held_arrays = 0;
	recovery->held_in_string = recovery->held_escaped = false;
}

bool recovery_feed(struct recovery *recovery, const char **cursor, const char *end)
{
	while (*cursor < end) {
		enum decision decision = PART_OF_BROKEN;
		char c = **cursor;

		if (recovery->held.size > 0) {
			decision = UNDECIDED;
		} else if (recovery->at_line_start && !is_json_blank(c)) {
			decision = judge_line(recovery, c);
			if (decision == PART_OF_BROKEN)
				recovery->broken.spans_lines = true;
			else
				begin_holding(recovery);
		}
		if (decision == PART_OF_BROKEN) {
			skip(recovery, c);
			(*cursor)++;
			continue;
		}
		if (decision == NEXT_REQUEST || buffer_append(&recovery->held, &c, 1) < 0)
			return true;
		(*cursor)++;
		decision = judge_held(recovery, c);
		if (decision == NEXT_REQUEST)
			return true;
		if (decision == PART_OF_BROKEN)
			drop_held(recovery);
	}
	return false;
}
