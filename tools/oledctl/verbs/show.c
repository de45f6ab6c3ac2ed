/* show: text at the largest size that fits. */
#include <string.h>

#include "options.h"
#include "verbs/fitting.h"
#include "verbs/follow.h"
#include "verbs/history.h"

#define PAGE_HEIGHT 8
#define SMALLEST_SIZE 6

/* A line that starts on a page of the controller's RAM costs fewer bytes when it changes. */
static void put_on_pages(json_t *command, struct box box, const struct fitting *fitting)
{
	int line = fitting->h / fitting->lines;
	int pitch = DIV_ROUND_UP(line, PAGE_HEIGHT) * PAGE_HEIGHT;
	int h = (fitting->lines - 1) * pitch + line, y = (box.h - h) / 2 + 1;

	if (line < COMFORTABLE_SIZE || h > box.h)
		return;
	json_object_set_new(command, "y", json_integer(y - y % PAGE_HEIGHT));
	json_object_set_new(command, "h", json_integer(h));
	json_object_set_new(command, "line_height", json_integer(pitch));
}

/* Takes the text. */
static int show_text(struct run *run, json_t *taken, struct box room)
{
	CLEANUP(json_decrefp) json_t *text = text_trimmed(taken);
	bool is_list = strchr(json_string_value(text), '\n');
	json_t *batch, *command;
	struct fitting fitting;
	int r = fitting_find(run, text, room, &fitting);

	if (r < 0)
		return r;
	batch = run_replace_layer(run);
	command = batch_add(batch, run_layer(run), "o", fitting_command(run, text, room, &fitting));
	command_set_text(command, "align",
			 option_text(run, &fields[FIELD_ALIGN], is_list ? "left" : "center"));

	if (is_list && fitting.fits)
		put_on_pages(command, room, &fitting);
	return run_do(run, batch);
}

static int show_history(struct run *run, struct lines *lines, struct box room, bool is_last)
{
	(void)is_last;
	return show_text(run, history_text(lines, room.h / SMALLEST_SIZE), room);
}

static int show(struct run *run)
{
	CLEANUP(buffer_release) struct buffer history = { 0 };
	struct lines lines = { .take = history_take, .context = &history };
	struct box room;
	int r;

	if (run->word_count == 0)
		return follow_input(run, &lines, show_history);
	r = run_room(run, run_layer(run), &room);
	return r < 0 ? r : show_text(run, text_of_words(run, "\n"), room);
}

static const struct field align_option = { "align", TYPE_CHOICE,
					   "across the screen (center; left for several lines)",
					   ONE_OF("left", "center", "right") };

const struct verb show_verb = {
	.name = "show",
	.words = "[LINE]...",
	.help = "show lines, or standard input, as large as they fit",
	.run = show,
	.max_words = ANY_NUMBER_OF_WORDS,
	.options = { &fields[FIELD_LAYER], &fields[FIELD_TTL], &fields[FIELD_PAGE],
		     &fitting_font_option, &fields[FIELD_TEXT_SIZE], &align_option },
};
