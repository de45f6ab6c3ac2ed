#include "verbs/fitting.h"

#include <ctype.h>
#include <string.h>

#include "lines.h"
#include "options.h"

#define MAX_TEXT_BYTES (16 * KIB)

const struct field fitting_font_option = { "font", TYPE_NAME,
					   .help = "one that oledctl fonts lists (by the size)" };

json_t *fitting_command(const struct run *run, json_t *text, struct box box,
			const struct fitting *fitting)
{
	json_t *size = fitting->asked_size ? json_integer(fitting->asked_size) : json_string("fit");
	json_t *font = option_get(run, &fields[FIELD_FONT]);
	json_t *command = json_pack("{s:s, s:O, s:o, s:O*}", "cmd", "text", "text", text, "size",
				    size, "font", font);

	command_set_text(command, "overflow", fitting->overflow);
	command_set_text(command, "valign", fitting->h <= box.h ? "middle" : "top");
	return command_set_box(command, box);
}

static int measure(struct run *run, json_t *text, struct box box, struct fitting *fitting)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;
	json_t *request = fitting_command(run, text, box, fitting);
	int r;

	command_set_text(request, "cmd", "measure");
	r = run_ask(run, request, &reply);
	fitting->size = member_int(reply, "size");
	fitting->h = member_int(reply, "h");
	fitting->lines = member_int(reply, "lines");
	fitting->fits = member_int(reply, "w") <= box.w && fitting->h <= box.h;
	return r;
}

/* "fit" never splits a word, so one long word would shrink all the text to the smallest font. */
static int fit_wrapped(struct run *run, json_t *text, struct box box, struct fitting *fitting)
{
	static const int splitting_sizes[] = { 10, COMFORTABLE_SIZE };
	int r = measure(run, text, box, fitting);

	for (size_t i = 0; r >= 0 && i < ARRAY_SIZE(splitting_sizes); i++) {
		struct fitting split = { .asked_size = splitting_sizes[i], .overflow = "wrap" };

		if (fitting->asked_size || fitting->size >= COMFORTABLE_SIZE)
			break;
		r = measure(run, text, box, &split);
		if (split.fits)
			*fitting = split;
	}
	return r;
}

/* Lines that the user broke stay whole while they are legible; one line wraps if that pays. */
int fitting_find(struct run *run, json_t *text, struct box box, struct fitting *best)
{
	int size = round_to_int(option_number(run, &fields[FIELD_TEXT_SIZE], 0));
	struct fitting whole = { .asked_size = size, .overflow = "clip" };
	struct fitting wrapped = { .asked_size = size, .overflow = "wrap" };
	int r = measure(run, text, box, &whole);
	bool stays_whole;

	if (r >= 0)
		r = fit_wrapped(run, text, box, &wrapped);
	if (whole.lines > 1)
		stays_whole = whole.size >= COMFORTABLE_SIZE || wrapped.size <= COMFORTABLE_SIZE;
	else
		stays_whole = whole.size * 5 >= wrapped.size * 4;
	*best = whole.fits && stays_whole ? whole : wrapped;
	if (!best->fits && whole.lines > 1) {
		*best = whole;
		best->overflow = "ellipsis";
	}
	return r;
}

json_t *text_of_words(const struct run *run, const char *separator)
{
	CLEANUP(buffer_release) struct buffer joined = { 0 };

	run_join_words(run, separator, &joined);
	buffer_truncate(&joined, MIN(joined.size, MAX_TEXT_BYTES));
	return lines_clean(buffer_text(&joined));
}

json_t *text_trimmed(json_t *taken)
{
	CLEANUP(json_decrefp) json_t *text = taken;
	CLEANUP(buffer_release) struct buffer kept = { 0 };
	size_t breaks = 0;

	for (const char *line = json_string_value(text); line && *line; breaks++) {
		size_t length = strcspn(line, "\n");
		const char *next = line + length + (line[length] == '\n');

		while (length > 0 && isblank((unsigned char)line[length - 1]))
			length--;
		for (; length > 0 && breaks > 0; breaks--)
			buffer_append_text(&kept, kept.size > 0 ? "\n" : "");
		buffer_append(&kept, line, length);
		line = next;
	}
	return json_string(buffer_text(&kept));
}
