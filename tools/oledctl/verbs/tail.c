/* tail: standard input as a console. */
#include "options.h"
#include "verbs/follow.h"
#include "verbs/history.h"

#define CONSOLE_FONT "5x8" /* a line is a page of the controller's RAM, which scrolls cheaply */
#define SMALLEST_LINE 6

static const struct field font_option = { "font", TYPE_NAME,
					  .help = "one that oledctl fonts lists (" CONSOLE_FONT
						  ")" };
static const struct field overflow_option = { "overflow", TYPE_CHOICE,
					      "if a line is too long (wrap)",
					      ONE_OF("wrap", "clip", "ellipsis") };

static int draw_console(struct run *run, struct lines *lines, struct box room, bool is_last)
{
	CLEANUP(json_decrefp) json_t *command = json_pack("{s:s}", "cmd", "measure");
	CLEANUP(json_decrefp) json_t *extent = NULL;
	json_t *batch;
	int r;

	(void)is_last;
	json_object_set_new(command, "text", history_text(lines, room.h / SMALLEST_LINE + 1));
	json_object_set(command, "size", option_get(run, &fields[FIELD_TEXT_SIZE]));
	command_set_text(command, "font", option_text(run, &font_option, CONSOLE_FONT));
	command_set_text(command, "overflow", option_text(run, &overflow_option, "wrap"));
	command_set_box(command, room);
	r = run_ask(run, json_incref(command), &extent);
	if (r < 0)
		return r;
	command_set_text(command, "cmd", "text");
	command_set_text(command, "valign", member_int(extent, "h") > room.h ? "bottom" : "top");
	batch = run_replace_layer(run);
	batch_add(batch, run_layer(run), "O", command);
	return run_do(run, batch);
}

static int tail(struct run *run)
{
	CLEANUP(buffer_release) struct buffer history = { 0 };
	struct lines lines = { .take = history_take, .context = &history };

	return follow_input(run, &lines, draw_console);
}

const struct verb tail_verb = {
	.name = "tail",
	.help = "show standard input as a scrolling console",
	.run = tail,
	.options = { &fields[FIELD_LAYER], &fields[FIELD_TTL], &fields[FIELD_PAGE], &font_option,
		     &fields[FIELD_TEXT_SIZE], &overflow_option },
};
