#include "server/framer.h"

#include <string.h>

#define KEPT_CAPACITY (4 * KIB)
#define TRACKED_DEPTH 64

/* What one character means. */
enum verdict {
	GO_ON,
	COMPLETE,
	REFUSED,       /* over a limit */
	BROKEN,	       /* the character belongs to the broken request */
	BROKEN_BEFORE, /* the character starts the next one */
};

void framer_release(struct framer *framer)
{
	buffer_release(&framer->request);
}

size_t framer_held(const struct framer *framer)
{
	return framer->state == FRAMER_INSIDE ? framer->request.size : 0;
}

void framer_forget_request(struct framer *framer)
{
	if (framer->request.capacity > KEPT_CAPACITY)
		buffer_release(&framer->request);
	buffer_clear(&framer->request);
}

void framer_refuse(struct framer *framer)
{
	framer->refused = true;
	framer_forget_request(framer);
}

static bool is_blank(char c)
{
	return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

static bool is_in_byte_order_mark(char c)
{
	return c == '\xef' || c == '\xbb' || c == '\xbf';
}

static void follow_line(struct framer *framer, char c)
{
	if (c == '\n') {
		framer->line_has_text = false;
		framer->indent = 0;
	} else if (!is_blank(c)) {
		framer->line_has_text = true;
	} else if (!framer->line_has_text) {
		framer->indent++;
	}
}

static void begin_request(struct framer *framer, char bracket)
{
	*framer = (struct framer){
		.request = framer->request,
		.state = FRAMER_INSIDE,
		.is_batch = bracket == '[',
		.first_indent = framer->indent,
	};
}

static bool is_debris(const struct framer *framer, char c)
{
	return framer->in_debris &&
	       (c == '"' || c == '}' || c == ']' || framer->indent > framer->first_indent);
}

/* Moves up to the next request's bracket. True if something else was found, which is an error. */
static bool seek_request(struct framer *framer, const char **cursor, const char *end)
{
	for (; *cursor < end; (*cursor)++) {
		char c = **cursor;

		if (framer->state == FRAMER_SKIPPING_LINE || is_blank(c)) {
			if (c == '\n')
				framer->state = FRAMER_BETWEEN;
			follow_line(framer, c);
		} else if (is_debris(framer, c)) {
			framer->state = FRAMER_SKIPPING_LINE;
		} else if (c == '{' || c == '[') {
			begin_request(framer, c);
			return false;
		} else if (!is_in_byte_order_mark(c)) {
			framer->state = FRAMER_SKIPPING_LINE;
			framer->in_debris = false;
			return true;
		}
	}
	return false;
}

static bool is_in_object(const struct framer *framer)
{
	return framer->depth <= TRACKED_DEPTH && framer->objects >> (framer->depth - 1) & 1;
}

/* No field takes an object, so a brace that starts a line can only start a command. */
static bool bracket_belongs(const struct framer *framer, char bracket)
{
	bool starts_line = !framer->line_has_text && framer->indent <= framer->first_indent;

	if (starts_line && bracket == '{' && !(framer->is_batch && framer->depth == 1))
		return false;
	return is_in_object(framer) ? framer->last == ':'
				    : framer->last == ',' || framer->last == '[';
}

static enum verdict count_value(struct framer *framer, struct problem *problem)
{
	if (framer->is_batch && framer->depth == 1) {
		framer->values = 0;
		if (++framer->commands <= BATCH_MAX_COMMANDS)
			return GO_ON;
		problem_describe(problem, -E2BIG, "a batch may have %d commands; send several",
				 BATCH_MAX_COMMANDS);
		return REFUSED;
	}
	framer->values++;
	framer->max_values = MAX(framer->max_values, framer->values);
	if (framer->values <= COMMAND_MAX_VALUES)
		return GO_ON;
	problem_describe(problem, -E2BIG, "a command may have %d values; send fewer",
			 COMMAND_MAX_VALUES);
	return REFUSED;
}

static enum verdict open_bracket(struct framer *framer, char bracket, struct problem *problem)
{
	if (framer->depth > 0 && !bracket_belongs(framer, bracket)) {
		problem_describe(
			problem, -EBADMSG,
			"a request is not closed, or lacks a comma; check its brackets and quotes");
		return framer->line_has_text ? BROKEN : BROKEN_BEFORE;
	}
	if (framer->depth < TRACKED_DEPTH) {
		framer->objects &= ~(UINT64_C(1) << framer->depth);
		framer->objects |= (uint64_t)(bracket == '{') << framer->depth;
	}
	if (++framer->depth <= REQUEST_MAX_DEPTH)
		return count_value(framer, problem);
	problem_describe(problem, -E2BIG, "a request may nest %d levels deep; flatten it",
			 REQUEST_MAX_DEPTH);
	return framer->spans_lines ? REFUSED : BROKEN;
}

static enum verdict close_bracket(struct framer *framer, char bracket, struct problem *problem)
{
	if (framer->depth <= TRACKED_DEPTH && is_in_object(framer) != (bracket == '}')) {
		problem_describe(problem, -EBADMSG,
				 "a '%c' closes the wrong kind of bracket; check the brackets",
				 bracket);
		return BROKEN;
	}
	return --framer->depth == 0 ? COMPLETE : GO_ON;
}

static enum verdict judge_in_string(struct framer *framer, char c, struct problem *problem)
{
	if (c == '\n') {
		problem_describe(problem, -EBADMSG,
				 "a line ends inside a string; write a quote in a string as \\\" "
				 "and a line break as \\n");
		return BROKEN;
	}
	framer->in_string = framer->escaped || c != '"';
	framer->escaped = !framer->escaped && c == '\\';
	return GO_ON;
}

static enum verdict judge(struct framer *framer, char c, struct problem *problem)
{
	enum verdict verdict = GO_ON;

	if (framer->in_string)
		return judge_in_string(framer, c, problem);
	if (c == '{' || c == '[')
		verdict = open_bracket(framer, c, problem);
	else if (c == '}' || c == ']')
		verdict = close_bracket(framer, c, problem);
	else if (c == ',')
		verdict = count_value(framer, problem);
	if (verdict == BROKEN_BEFORE)
		return verdict;

	framer->in_string = c == '"';
	framer->spans_lines |= c == '\n';
	if (!is_blank(c))
		framer->last = c;
	follow_line(framer, c);
	return verdict;
}

static const char *skip_plain_string(const char *at, const char *end)
{
	while (at < end && *at != '"' && *at != '\\' && *at != '\n')
		at++;
	return at;
}

static enum verdict scan(struct framer *framer, const char **cursor, const char *end,
			 struct problem *problem)
{
	while (*cursor < end) {
		enum verdict verdict;

		if (framer->in_string && !framer->escaped)
			*cursor = skip_plain_string(*cursor, end);
		if (*cursor == end)
			break;
		verdict = judge(framer, **cursor, problem);
		if (verdict == BROKEN || verdict == BROKEN_BEFORE)
			return verdict;
		(*cursor)++;
		if (verdict == COMPLETE || (verdict == REFUSED && !framer->refused))
			return verdict;
	}
	return GO_ON;
}

static bool store(struct framer *framer, const char *bytes, size_t size, struct problem *problem)
{
	if (framer->request.size + size > REQUEST_MAX_BYTES) {
		problem_describe(problem, -E2BIG, "a request may have %zu KiB; send it in parts",
				 REQUEST_MAX_BYTES / KIB);
		return false;
	}
	if (buffer_append(&framer->request, bytes, size) < 0) {
		(void)problem_no_memory(problem);
		return false;
	}
	return true;
}

static enum framed continue_request(struct framer *framer, const char **cursor, const char *end,
				    struct problem *problem)
{
	const char *start = *cursor;
	enum verdict verdict = scan(framer, cursor, end, problem);

	if (verdict == COMPLETE || verdict == BROKEN_BEFORE)
		framer->state = FRAMER_BETWEEN;
	else if (verdict == BROKEN)
		framer->state = FRAMER_SKIPPING_LINE;
	framer->in_debris = framer->spans_lines && (verdict == BROKEN || verdict == BROKEN_BEFORE);
	if (framer->refused)
		return FRAMED_NOTHING;
	if ((verdict == GO_ON || verdict == COMPLETE) &&
	    store(framer, start, (size_t)(*cursor - start), problem))
		return verdict == COMPLETE ? FRAMED_REQUEST : FRAMED_NOTHING;
	framer_refuse(framer);
	return FRAMED_ERROR;
}

enum framed framer_feed(struct framer *framer, const char **cursor, const char *end,
			struct problem *problem)
{
	enum framed framed = FRAMED_NOTHING;

	if (framer->state != FRAMER_INSIDE)
		framer_forget_request(framer);
	while (*cursor < end && framed == FRAMED_NOTHING) {
		if (framer->state == FRAMER_INSIDE) {
			framed = continue_request(framer, cursor, end, problem);
		} else if (seek_request(framer, cursor, end)) {
			bool wide = **cursor == '\xff' || **cursor == '\xfe';

			problem_describe(problem, -EBADMSG, "%s",
					 wide ? "this is UTF-16; send UTF-8, or use oledctl send, "
						"which converts it"
					      : "a request must be a JSON object or array, such as "
						"{\"cmd\":\"text\",\"text\":\"Hello\"}");
			framed = FRAMED_ERROR;
		}
	}
	return framed;
}

bool framer_finish(struct framer *framer, struct problem *problem)
{
	bool cut_short = framer->state == FRAMER_INSIDE && !framer->refused;

	framer->state = FRAMER_BETWEEN;
	framer_forget_request(framer);
	if (cut_short)
		problem_describe(problem, -EBADMSG,
				 "the input ends inside a request; check its brackets and quotes");
	return cut_short;
}
