#include "server/framer.h"

#include <string.h>

#define KEPT_CAPACITY (4 * KIB)
#define TRACKED_DEPTH 64

/* What one character means. */
enum verdict {
	GO_ON,
	COMPLETE,
	OVER_LIMIT,
	BROKEN, /* the request cannot be followed past this character */
};

void framer_release(struct framer *framer)
{
	buffer_release(&framer->request);
	buffer_release(&framer->recovery.held);
	buffer_release(&framer->backlog);
}

size_t framer_held(const struct framer *framer)
{
	size_t held = framer->recovery.held.size + framer->backlog.size;

	return framer->state == FRAMER_INSIDE ? held + framer->request.size : held;
}

void framer_forget_request(struct framer *framer)
{
	if (framer->request.capacity > KEPT_CAPACITY)
		buffer_release(&framer->request);
	buffer_clear(&framer->request);
}

void framer_refuse(struct framer *framer)
{
	if (framer->state == FRAMER_INSIDE) {
		framer->state = FRAMER_REFUSED;
		framer_forget_request(framer);
	}
	buffer_release(&framer->recovery.held);
	buffer_release(&framer->backlog);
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
	} else if (!is_json_blank(c)) {
		framer->line_has_text = true;
	} else if (!framer->line_has_text) {
		framer->indent++;
	}
}

static enum framed refuse_text(struct framer *framer, char first, struct problem *problem)
{
	if (first == '\xff' || first == '\xfe')
		problem_describe(
			problem, -EBADMSG,
			"this is UTF-16; send UTF-8, or use oledctl send, which converts it");
	else
		problem_describe(problem, -EBADMSG,
				 "a request must be a JSON object or array, such as "
				 "{\"cmd\":\"text\",\"text\":\"Hello\"}");
	recovery_begin(&framer->recovery, &(struct broken_request){ .indent = framer->indent }, "",
		       0);
	framer->state = FRAMER_RECOVERING;
	return FRAMED_ERROR;
}

/* Moves up to the next request's bracket. */
static enum framed seek_request(struct framer *framer, const char **cursor, const char *end,
				struct problem *problem)
{
	for (; *cursor < end; (*cursor)++) {
		char c = **cursor;

		if (c == '{' || c == '[') {
			framer->state = FRAMER_INSIDE;
			framer->scan = (struct request_scan){ .is_batch = c == '[',
							      .first_indent = framer->indent };
			break;
		}
		if (is_json_blank(c))
			follow_line(framer, c);
		else if (!is_in_byte_order_mark(c))
			return refuse_text(framer, c, problem);
	}
	return FRAMED_NOTHING;
}

static bool is_in_object(const struct request_scan *scan)
{
	return scan->depth <= TRACKED_DEPTH && scan->objects >> (scan->depth - 1) & 1;
}

/* Only rows are objects, so elsewhere a brace that starts a line can only start a command. */
static bool bracket_belongs(const struct framer *framer, char bracket)
{
	const struct request_scan *scan = &framer->scan;
	bool starts_line = !framer->line_has_text && framer->indent <= scan->first_indent;
	bool holds_objects =
		(scan->is_batch && scan->depth == 1) || scan->depth == scan->rows_depth;

	if (starts_line && bracket == '{' && !holds_objects)
		return false;
	if (is_in_object(scan))
		return scan->last == ':';
	return scan->last == ',' || scan->last == '[';
}

static enum verdict count_value(struct request_scan *scan, struct problem *problem)
{
	if (scan->is_batch && scan->depth == 1) {
		scan->values = 0;
		scan->commands++;
		if (scan->commands <= BATCH_MAX_COMMANDS)
			return GO_ON;
		problem_describe(problem, -E2BIG, "a batch may have %d commands; send several",
				 BATCH_MAX_COMMANDS);
		return OVER_LIMIT;
	}
	scan->values++;
	scan->max_values = MAX(scan->max_values, scan->values);
	if (scan->values <= COMMAND_MAX_VALUES)
		return GO_ON;
	problem_describe(problem, -E2BIG, "a command may have %d values; send fewer",
			 COMMAND_MAX_VALUES);
	return OVER_LIMIT;
}

static enum verdict open_bracket(struct framer *framer, char bracket, struct problem *problem)
{
	struct request_scan *scan = &framer->scan;

	if (scan->depth > 0 && !bracket_belongs(framer, bracket)) {
		problem_describe(
			problem, -EBADMSG,
			"a request is not closed, or lacks a comma; check its brackets and quotes");
		return BROKEN;
	}
	if (bracket == '[')
		scan->has_array = true;
	if (scan->depth < TRACKED_DEPTH) {
		scan->objects &= ~(UINT64_C(1) << scan->depth);
		scan->objects |= (uint64_t)(bracket == '{') << scan->depth;
	}
	scan->depth++;
	if (bracket == '[' && scan->last == ':' && strcasecmp(scan->word, "rows") == 0)
		scan->rows_depth = scan->depth;
	if (scan->depth <= REQUEST_MAX_DEPTH)
		return count_value(scan, problem);
	problem_describe(problem, -E2BIG, "a request may nest %d levels deep; flatten it",
			 REQUEST_MAX_DEPTH);
	return scan->line_breaks > 0 ? OVER_LIMIT : BROKEN;
}

static enum verdict close_bracket(struct request_scan *scan, char bracket, struct problem *problem)
{
	if (scan->depth <= TRACKED_DEPTH && is_in_object(scan) != (bracket == '}')) {
		problem_describe(problem, -EBADMSG,
				 "a '%c' closes the wrong kind of bracket; check the brackets",
				 bracket);
		return BROKEN;
	}
	if (scan->depth == scan->rows_depth)
		scan->rows_depth = 0;
	scan->depth--;
	return scan->depth == 0 ? COMPLETE : GO_ON;
}

static bool has_room_in_word(const struct request_scan *scan)
{
	return scan->word[sizeof(scan->word) - 2] == '\0';
}

static enum verdict judge_in_string(struct request_scan *scan, char c, struct problem *problem)
{
	if (c == '\n') {
		problem_describe(problem, -EBADMSG,
				 "a line ends inside a string; write a quote in a string as \\\" "
				 "and a line break as \\n");
		return BROKEN;
	}
	scan->in_string = scan->escaped || c != '"';
	scan->escaped = !scan->escaped && c == '\\';
	if (scan->in_string && has_room_in_word(scan))
		scan->word[strlen(scan->word)] = c;
	return GO_ON;
}

static enum verdict judge(struct framer *framer, char c, struct problem *problem)
{
	struct request_scan *scan = &framer->scan;
	enum verdict verdict = GO_ON;

	if (scan->in_string)
		return judge_in_string(scan, c, problem);
	if (c == '{' || c == '[')
		verdict = open_bracket(framer, c, problem);
	else if (c == '}' || c == ']')
		verdict = close_bracket(scan, c, problem);
	else if (c == ',')
		verdict = count_value(scan, problem);
	if (verdict == BROKEN)
		return verdict;

	scan->in_string = c == '"';
	if (scan->in_string)
		memset(scan->word, 0, sizeof(scan->word));
	if (c == '\n')
		scan->line_breaks++;
	if (!is_json_blank(c))
		scan->last = c;
	follow_line(framer, c);
	return verdict;
}

static const char *skip_plain_string(const char *at, const char *end)
{
	while (at < end && *at != '"' && *at != '\\' && *at != '\n')
		at++;
	return at;
}

/* Stops at a character that breaks the request, and after any other that matters. */
static enum verdict scan_input(struct framer *framer, const char **cursor, const char *end,
			       struct problem *problem)
{
	while (*cursor < end) {
		enum verdict verdict;

		if (framer->scan.in_string && !framer->scan.escaped &&
		    !has_room_in_word(&framer->scan))
			*cursor = skip_plain_string(*cursor, end);
		if (*cursor == end)
			break;
		verdict = judge(framer, **cursor, problem);
		if (verdict == BROKEN)
			return verdict;
		(*cursor)++;
		if (verdict == COMPLETE ||
		    (verdict == OVER_LIMIT && framer->state == FRAMER_INSIDE))
			return verdict;
	}
	return GO_ON;
}

static int store(struct framer *framer, const char *bytes, size_t size, struct problem *problem)
{
	if (framer->request.size + size > REQUEST_MAX_BYTES)
		return problem_set(problem, -E2BIG, "a request may have %zu KiB; send it in parts",
				   REQUEST_MAX_BYTES / KIB);
	if (buffer_append(&framer->request, bytes, size) < 0)
		return problem_no_memory(problem);
	return 0;
}

static void begin_recovery(struct framer *framer, char breaker)
{
	const struct request_scan *scan = &framer->scan;
	bool at_opener = breaker == '{' || breaker == '[';
	struct broken_request broken = {
		.opener = scan->is_batch ? '[' : '{',
		.has_array = scan->has_array,
		.in_string = scan->in_string,
		.is_open = at_opener && !framer->line_has_text,
		.indent = scan->first_indent,
	};
	const char *text = buffer_text(&framer->request);
	const char *newline = strchr(text, '\n');

	/* The line break before a bracket that broke it is not yet a second line of its own. */
	if (broken.is_open && newline)
		broken.spans_lines =
			newline[strspn(newline, " \t\r\n")] != '\0' || scan->last == '[';
	else
		broken.spans_lines = scan->line_breaks > 0;
	recovery_begin(&framer->recovery, &broken, text, framer->request.size);
	framer->state = FRAMER_RECOVERING;
}

static enum framed continue_request(struct framer *framer, const char **cursor, const char *end,
				    struct problem *problem)
{
	const char *start = *cursor;
	bool has_had_error = framer->state == FRAMER_REFUSED;
	enum verdict verdict = scan_input(framer, cursor, end, problem);
	bool is_stored = !has_had_error && verdict != OVER_LIMIT &&
			 store(framer, start, (size_t)(*cursor - start), problem) >= 0;

	if (verdict == BROKEN && framer->scan.line_breaks > 0)
		problem_prefix(problem, "line %zu of the request", framer->scan.line_breaks + 1);
	if (verdict == BROKEN)
		begin_recovery(framer, **cursor);
	else if (verdict == COMPLETE)
		framer->state = FRAMER_BETWEEN;
	else if (!is_stored)
		framer->state = FRAMER_REFUSED;

	if (is_stored && verdict != BROKEN)
		return verdict == COMPLETE ? FRAMED_REQUEST : FRAMED_NOTHING;
	framer_forget_request(framer);
	return has_had_error ? FRAMED_NOTHING : FRAMED_ERROR;
}

static void end_recovery(struct framer *framer)
{
	framer->state = FRAMER_BETWEEN;
	framer->line_has_text = false;
	framer->indent = framer->recovery.indent;
}

/* Stops early if a recovery has ended with text in its hands. */
static enum framed frame(struct framer *framer, const char **cursor, const char *end,
			 struct problem *problem)
{
	enum framed framed = FRAMED_NOTHING;

	while (*cursor < end && framed == FRAMED_NOTHING) {
		if (framer->state == FRAMER_BETWEEN) {
			framed = seek_request(framer, cursor, end, problem);
		} else if (framer->state != FRAMER_RECOVERING) {
			framed = continue_request(framer, cursor, end, problem);
		} else if (recovery_feed(&framer->recovery, cursor, end)) {
			end_recovery(framer);
			if (framer->recovery.held.size > 0)
				break;
		}
	}
	return framed;
}

/* Puts what the recovery held in front of the backlog. */
static void take_back_held(struct framer *framer)
{
	struct buffer *held = &framer->recovery.held;

	if (framer->state == FRAMER_RECOVERING || held->size == 0)
		return;
	buffer_append(held, framer->backlog.data, framer->backlog.size);
	buffer_release(&framer->backlog);
	framer->backlog = *held;
	*held = (struct buffer){ 0 };
}

static enum framed frame_backlog(struct framer *framer, struct problem *problem)
{
	struct buffer *backlog = &framer->backlog;
	const char *cursor = backlog->data;
	enum framed framed = frame(framer, &cursor, backlog->data + backlog->size, problem);

	buffer_consume(backlog, (size_t)(cursor - backlog->data));
	if (backlog->size == 0)
		buffer_release(backlog);
	return framed;
}

bool framer_has_backlog(const struct framer *framer)
{
	return framer->backlog.size > 0;
}

enum framed framer_feed(struct framer *framer, const char **cursor, const char *end,
			struct problem *problem)
{
	enum framed framed = FRAMED_NOTHING;

	if (framer->state != FRAMER_INSIDE)
		framer_forget_request(framer);
	while (framed == FRAMED_NOTHING && (framer_has_backlog(framer) || *cursor < end)) {
		if (framer_has_backlog(framer))
			framed = frame_backlog(framer, problem);
		else
			framed = frame(framer, cursor, end, problem);
		take_back_held(framer);
	}
	return framed;
}

bool framer_is_undecided(const struct framer *framer)
{
	return framer->recovery.held.size > 0;
}

void framer_accept_held(struct framer *framer)
{
	end_recovery(framer);
	take_back_held(framer);
}

bool framer_finish(struct framer *framer, struct problem *problem)
{
	bool cut_short = framer->state == FRAMER_INSIDE;

	framer->state = FRAMER_BETWEEN;
	framer_forget_request(framer);
	if (cut_short)
		problem_describe(problem, -EBADMSG,
				 "the input ends inside a request; check its brackets and quotes");
	return cut_short;
}
