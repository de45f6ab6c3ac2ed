/* show, tail and notify: the views that are one text. */
#include <poll.h>
#include <string.h>

#include "common/input.h"
#include "common/options.h"
#include "common/output.h"
#include "common/values.h"
#include "util/utf8.h"
#include "verb.h"
#include "verbs/follow.h"
#include "verbs/history.h"
#include "view/view.h"

#define BLANKS " \t\n"
#define NOTICE_MAX_LINES 48
#define NOTICE_MAX_BYTES (4 * KIB)

/* Takes the text. */
static json_t *request_for(const struct run *run, json_t *text)
{
	json_t *command = run_command_of_options(run, run->verb.name);

	json_object_set_new(command, "text", text);
	return command;
}

static int draw_history(struct run *run, struct lines *lines, enum moment moment, json_t **request)
{
	struct history *history = lines->context;

	if (moment == MOMENT_EMPTY || moment == MOMENT_END || !lines_are_between_screens(lines))
		*request = request_for(run, history_text(lines));
	else if (history->finished)
		*request = request_for(run, TAKE(history->finished));
	return 0;
}

static int follow_text(struct run *run)
{
	CLEANUP(history_release) struct history history = { 0 };
	struct lines lines = { .take = history_take, .context = &history };

	return follow_input(run, &lines, draw_history);
}

static json_t *joined_words(const struct run *run, const char *separator)
{
	CLEANUP(buffer_release) struct buffer joined = { 0 };

	run_join_words(run, separator, &joined);
	return lines_clean(buffer_text(&joined));
}

/* Of more than the daemon takes, the start could not be seen anyway. */
static int send_words(struct run *run)
{
	CLEANUP(json_decrefp) json_t *clean = joined_words(run, "\n");
	const char *text = json_string_value(clean);

	if (json_string_length(clean) > VIEW_MAX_TEXT)
		text += json_string_length(clean) - VIEW_MAX_TEXT;
	while (utf8_is_continuation(*text))
		text++;
	run->connection.has_one_request = true;
	return run_do(run, request_for(run, json_string(text)));
}

static int show(struct run *run)
{
	if (run->word_count == 0 && !option_get(run, &fields[FIELD_QR]))
		return follow_text(run);
	return send_words(run);
}

/* A notice is read from its start, so of a long one the end is left out. */
static int send_notice(struct run *run, const char *text, size_t length)
{
	CLEANUP(buffer_release) struct buffer start = { 0 };
	size_t kept = 0;

	for (int lines = 1; kept < MIN(length, NOTICE_MAX_BYTES); kept++) {
		if (text[kept] == '\n' && lines++ == NOTICE_MAX_LINES)
			break;
	}
	while (kept < length && utf8_is_continuation(text[kept]))
		kept--;
	buffer_append(&start, text, kept);
	if (kept < length) {
		output_warning("notify: only the start of so long a text is shown");
		buffer_append_text(&start, "…");
	}
	run->connection.has_one_request = true;
	return run_do(run, request_for(run, json_string(buffer_text(&start))));
}

static void keep_first_lines(struct lines *lines, enum line_end end)
{
	const struct history *history = lines->context;

	if (history->text.size <= 2 * NOTICE_MAX_BYTES || end == LINE_CLEARED)
		history_take(lines, end);
}

/* A notice is shown once, so all of the input is read first. */
static int notify_of_input(struct run *run)
{
	CLEANUP(history_release) struct history history = { 0 };
	CLEANUP(input_close) struct input input = { .fd = -1 };
	CLEANUP(json_decrefp) json_t *text = NULL;
	struct lines lines = { .take = keep_first_lines, .context = &history };
	int r = input_open(&input, NULL, &run->problem);
	const char *start;
	size_t length;

	while (r >= 0 && !input.has_ended) {
		CLEANUP(buffer_release) struct buffer piece = { 0 };

		poll(&(struct pollfd){ .fd = input.fd, .events = POLLIN }, 1, -1);
		r = input_read_text(&input, &piece, &run->problem);
		lines_feed(&lines, piece.data, piece.size);
	}
	if (r < 0)
		return r;
	lines_finish(&lines);
	text = value_from_bytes(buffer_text(&history.text), history.text.size);
	start = json_string_value(text) + strspn(json_string_value(text), BLANKS);
	length = strlen(start);
	while (length > 0 && strchr(BLANKS, start[length - 1]))
		length--;
	if (length == 0)
		return problem_set(&run->problem, ERROR_USAGE,
				   "notify: there is no text; write oledctl notify TEXT, or pipe "
				   "some in");
	return send_notice(run, start, length);
}

static int notify(struct run *run)
{
	CLEANUP(json_decrefp) json_t *text = NULL;

	if (run->word_count == 0)
		return notify_of_input(run);
	text = joined_words(run, " ");
	return send_notice(run, json_string_value(text), json_string_length(text));
}

#define TYPE_OPTIONS &fields[FIELD_VIEW_FONT], &fields[FIELD_VIEW_SIZE]

const struct verb show_verb = {
	.name = "show",
	.words = "[LINE]...",
	.help = "Show lines, or standard input, as large as they fit.",
	.run = show,
	.max_words = ANY_NUMBER_OF_WORDS,
	.options = { VIEW_OPTIONS, TYPE_OPTIONS, &fields[FIELD_VIEW_ALIGN], &fields[FIELD_QR] },
};

const struct verb tail_verb = {
	.name = "tail",
	.help = "Show standard input as a scrolling console.",
	.run = follow_text,
	.options = { VIEW_OPTIONS, TYPE_OPTIONS, &fields[FIELD_TAIL_OVERFLOW] },
};

const struct verb notify_verb = {
	.name = "notify",
	.words = "[TEXT]",
	.help = "Put a framed message in front for a while.",
	.run = notify,
	.max_words = ANY_NUMBER_OF_WORDS,
	.options = { &fields[FIELD_NOTICE_TTL], &fields[FIELD_VIEW_ICON], &fields[FIELD_NOTICE_BAR],
		     &fields[FIELD_URGENT], &fields[FIELD_NOTICE_LAYER], &fields[FIELD_TRANSIENT],
		     &fields[FIELD_PASSIVE], TYPE_OPTIONS },
};
