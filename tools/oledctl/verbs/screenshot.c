/* screenshot: the screen in a file or in the terminal. */
#include "common/options.h"
#include "common/output.h"
#include "picture_file.h"
#include "terminal_picture.h"
#include "verb.h"

static const struct field scale_option = {
	"scale", TYPE_INTEGER, "Make the file's picture this many times as large (default: 1).",
	.min = 1, .max = 16
};

static int screenshot(struct run *run)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;
	CLEANUP(freep) struct bitmap *picture = NULL;
	const char *path = run->word_count > 0 ? run->words[0] : NULL;
	int r;

	if (path && picture_file_check_name(run, path) < 0)
		return ERROR_USAGE;
	r = run_ask(run,
		    json_pack("{s:s, s:O*}", "cmd", "screenshot", "source",
			      option_get(run, &fields[FIELD_SOURCE])),
		    &reply);
	if (r >= 0)
		r = run_read_picture(run, reply, &picture);
	if (r >= 0 && path)
		return picture_file_save(run, picture,
					 round_to_int(option_number(run, &scale_option, 1)), path);
	if (r >= 0 && run->json)
		output_json(reply);
	else if (r >= 0)
		terminal_picture_print(picture, TERMINAL_MAY_SCROLL, 0);
	return r;
}

const struct verb screenshot_verb = {
	.name = "screenshot",
	.words = "[FILE]",
	.help = "Save the screen as PNG or PBM, or draw it in the terminal.",
	.run = screenshot,
	.max_words = 1,
	.options = { &fields[FIELD_SOURCE], &scale_option },
};
