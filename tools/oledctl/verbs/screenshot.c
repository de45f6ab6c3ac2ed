/* screenshot: the screen in a file or in the terminal. */
#include <string.h>

#include "common/options.h"
#include "common/output.h"
#include "common/picture/picture.h"
#include "draw/canvas.h"
#include "terminal_picture.h"
#include "verb.h"

static const struct field scale_option = {
	"scale", TYPE_INTEGER, "Make the file's picture this many times as large (default: 1).",
	.min = 1, .max = 16
};

static struct bitmap *enlarged(const struct bitmap *picture, int scale)
{
	struct bitmap *large = bitmap_new(picture->w * scale, picture->h * scale);

	if (large) {
		struct budget unlimited = { .left = INT64_MAX };
		struct canvas canvas = canvas_on(large, INK_ON, &unlimited);

		canvas_blit_scaled(&canvas, picture, 0, 0, scale);
	}
	return large;
}

static picture_write_fn writer_for(const char *path)
{
	const char *ending = strrchr(path, '.');

	if (strcmp(path, "-") == 0 || (ending && strcasecmp(ending, ".pbm") == 0))
		return pnm_write;
	return ending && strcasecmp(ending, ".png") == 0 ? png_write : NULL;
}

/* The picture is encoded first, so that a failure leaves an older file as it was. */
static int save(struct run *run, const struct bitmap *picture, const char *path)
{
	CLEANUP(freep) struct bitmap *large =
		enlarged(picture, round_to_int(option_number(run, &scale_option, 1)));
	CLEANUP(buffer_release) struct buffer content = { 0 };
	picture_write_fn encode = writer_for(path);
	FILE *file;
	bool is_whole;
	int r;

	if (!large)
		return problem_no_memory(&run->problem);
	r = encode(large, &content, &run->problem);
	if (r < 0)
		return r;
	if (strcmp(path, "-") == 0)
		file = stdout;
	else
		file = fopen(path, "we");
	is_whole = file && fwrite(content.data, 1, content.size, file) == content.size;
	if (!file || (file != stdout && fclose(file) != 0) || !is_whole)
		return problem_set(&run->problem, -EIO, "cannot write %s: %s; choose another place",
				   path, strerror(errno));
	return 0;
}

static int screenshot(struct run *run)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;
	CLEANUP(freep) struct bitmap *picture = NULL;
	const char *path = run->word_count > 0 ? run->words[0] : NULL;
	int r;

	if (path && !writer_for(path))
		return problem_set(&run->problem, ERROR_USAGE,
				   "screenshot: cannot tell the format of \"%s\"; end the name "
				   "with .png or .pbm",
				   path);
	r = run_ask(run,
		    json_pack("{s:s, s:O*}", "cmd", "screenshot", "source",
			      option_get(run, &fields[FIELD_SOURCE])),
		    &reply);
	if (r >= 0)
		r = run_read_picture(run, reply, &picture);
	if (r >= 0 && path)
		return save(run, picture, path);
	if (r >= 0 && run->json)
		output_json(reply);
	else if (r >= 0)
		terminal_picture_print(picture, TERMINAL_MAY_SCROLL);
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
