/* rows: a dashboard from words, or from screens of lines on standard input. */
#include <string.h>

#include "common/options.h"
#include "common/output.h"
#include "common/values.h"
#include "common/view_picture.h"
#include "util/utf8.h"
#include "verb.h"
#include "verbs/follow.h"
#include "verbs/row.h"
#include "view/view.h"

static const struct field tiles_option = {
	"tiles", TYPE_BOOLEAN, .help = "Make every row a tile, with a ring for a percentage."
};
static const struct field invert_option = { "invert", TYPE_BOOLEAN,
					    .help = "Light the black parts of the picture." };
static const struct field picture_option = {
	"picture", TYPE_TEXT, .help = "Put the picture from this file at the left of the rows.",
	.placeholder = "FILE"
};

struct screens {
	json_t *finished; /* the last whole one, or NULL */
	json_t *current;
	bool finished_is_new;
	size_t rows_shown;
	bool is_in_long_line; /* whose start has been taken */
	bool has_told_of_cut;
};

static void screens_release(struct screens *screens)
{
	json_decref(screens->finished);
	json_decref(screens->current);
}

/* One long line must not end a pipe that has run for days. Takes the row. */
static json_t *cut_to_limit(struct screens *screens, json_t *row)
{
	const char *text = json_string_value(row);
	int length = VIEW_MAX_ROW_TEXT - (int)strlen("…");
	json_t *start;

	if (json_string_length(row) <= VIEW_MAX_ROW_TEXT)
		return row;
	if (!screens->has_told_of_cut)
		output_warning("rows: lines of over %d bytes are cut", VIEW_MAX_ROW_TEXT);
	screens->has_told_of_cut = true;
	while (utf8_is_continuation(text[length]))
		length--;
	start = json_sprintf("%.*s…", length, text);
	json_decref(row);
	return start;
}

/* One row more than the limit is kept, so that the daemon refuses them in its own words. */
static void add_line(json_t *rows, const struct lines *lines)
{
	struct screens *screens = lines->context;
	size_t blanks = 0;

	while (blanks < lines->length && strchr(" \t", lines->text[blanks]))
		blanks++;
	if (blanks == lines->length || screens->is_in_long_line ||
	    json_array_size(rows) > VIEW_MAX_ROWS)
		return;
	json_array_append_new(
		rows, cut_to_limit(screens,
				   value_from_bytes(lines->text + blanks, lines->length - blanks)));
}

static void take_line(struct lines *lines, enum line_end end)
{
	struct screens *screens = lines->context;

	if (end == LINE_WENT_UP || (end == LINE_OVERWRITTEN && screens->is_in_long_line))
		json_array_remove(screens->current, json_array_size(screens->current) - 1);
	else if (end != LINE_OVERWRITTEN)
		add_line(screens->current, lines);
	screens->is_in_long_line = end == LINE_CUT;
	if (end != LINE_CLEARED || json_array_size(screens->current) == 0)
		return;
	json_decref(screens->finished);
	screens->finished = screens->current;
	screens->finished_is_new = true;
	screens->current = json_array();
}

static json_t *request_for(const struct run *run, json_t *rows)
{
	json_t *command = run_command_of_options(run, "rows");
	CLEANUP(json_decrefp) json_t *more = command_take_row_fields(command, "icon");
	json_t *list = json_array();

	if (option_flag(run, &tiles_option))
		json_object_set_new(more, "tile", json_true());
	json_object_del(command, tiles_option.name);
	for (size_t i = 0; i < json_array_size(rows); i++)
		json_array_append_new(list, row_with_fields(json_array_get(rows, i), more));
	json_object_set_new(command, "rows", list);
	return command;
}

/* The first screen, or one with fewer rows than the last, is probably still being written. */
static int draw_screen(struct run *run, struct lines *lines, enum moment moment, json_t **request)
{
	struct screens *screens = lines->context;
	CLEANUP(json_decrefp) json_t *rows = json_copy(screens->current);
	json_t *shown = screens->finished_is_new ? screens->finished : NULL;
	size_t usual = shown ? json_array_size(shown) : screens->rows_shown;
	bool is_between_screens, is_whole;

	add_line(rows, lines);
	if (moment == MOMENT_EMPTY)
		json_decref(TAKE(screens->finished));
	is_between_screens = json_array_size(rows) == 0 && screens->finished;
	is_whole = moment != MOMENT_NEWS || (usual > 0 && json_array_size(rows) >= usual);
	if (is_whole && !is_between_screens)
		shown = rows;
	screens->finished_is_new = false;
	if (shown) {
		screens->rows_shown = json_array_size(shown);
		*request = request_for(run, shown);
	}
	return is_whole || is_between_screens ? 0 : FOLLOW_AGAIN_WHEN_QUIET;
}

/* A word that holds several lines, as from "$(...)", gives a row for each. */
static void add_word(json_t *rows, const char *word)
{
	CLEANUP(json_decrefp) json_t *clean = lines_clean(word);
	const char *line = json_string_value(clean);

	do {
		size_t length = strcspn(line, "\n");

		json_array_append_new(rows, json_stringn(line, length));
		line += line[length] ? length + 1 : length;
	} while (*line);
}

/* The option's path is replaced by the picture. */
static int read_picture(struct run *run)
{
	const char *path = option_text(run, &picture_option, NULL);
	bool inverts = option_flag(run, &invert_option);
	json_t *picture;
	int r;

	json_object_del(run->options, invert_option.name);
	if (!path && inverts)
		return problem_set(
			&run->problem, ERROR_USAGE,
			"rows: --invert is for --picture; for the whole screen, use set --invert");
	if (!path)
		return 0;
	if (strcmp(path, "-") == 0 && run->word_count == 0)
		return problem_set(&run->problem, ERROR_USAGE,
				   "rows: the picture and the rows cannot both be piped in; give "
				   "the rows as words");
	r = view_picture_from_file(path, inverts, &picture, &run->problem);
	if (r >= 0)
		json_object_set_new(run->options, picture_option.name, picture);
	return r;
}

static int rows(struct run *run)
{
	CLEANUP(screens_release) struct screens screens = { .current = json_array() };
	struct lines lines = { .take = take_line, .context = &screens };
	const char *title = option_text(run, &fields[FIELD_TITLE], NULL);
	int r = read_picture(run);

	if (r < 0)
		return r;
	if (title)
		json_object_set_new(run->options, "title", lines_clean(title));
	if (run->word_count == 0)
		return follow_input(run, &lines, draw_screen);
	for (size_t i = 0; i < run->word_count; i++)
		add_word(screens.current, run->words[i]);
	run->connection.has_one_request = true;
	return run_do(run, request_for(run, screens.current));
}

const struct verb rows_verb = {
	.name = "rows",
	.words = "[\"LABEL: VALUE\"]...",
	.help = "Show a dashboard, with a row for each word or line of input.",
	.run = rows,
	.max_words = ANY_NUMBER_OF_WORDS,
	.options = { &fields[FIELD_TITLE], &fields[FIELD_VIEW_ICON], &fields[FIELD_ASIDE],
		     &picture_option, &invert_option, &tiles_option, ROW_STYLE_OPTIONS,
		     VIEW_OPTIONS },
};
