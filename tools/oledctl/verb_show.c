/* show and notify: text at the largest size that fits. */
#include <ctype.h>
#include <string.h>

#include "follow.h"
#include "options.h"

#define PAGE_HEIGHT 8
#define SMALLEST_SIZE 6
#define COMFORTABLE_SIZE 8
#define MOST_TEXT_BYTES (16 * KIB)

#define NOTICE_LAYER "notify"
#define NOTICE_SECONDS 5
#define NOTICE_Z 1000

struct fitting {
	int asked_size; /* 0 for "fit" */
	const char *overflow;
	int size, h, lines;
	bool fits;
};

static json_t *text_command(const struct run *run, json_t *text, struct box box,
			    const struct fitting *fitting)
{
	return json_pack(
		"{sssOsisisisisosssO*}", "cmd", "text", "text", text, "x", box.x, "y", box.y, "w",
		box.w, "h", box.h, "size",
		fitting->asked_size ? json_integer(fitting->asked_size) : json_string("fit"),
		"overflow", fitting->overflow, "font", option_get(run, &fields[FIELD_FONT]));
}

static int measure(struct run *run, json_t *text, struct box box, struct fitting *fitting)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;
	json_t *request = text_command(run, text, box, fitting);
	int r;

	json_object_set_new(request, "cmd", json_string("measure"));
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
static int fit(struct run *run, json_t *text, struct box box, struct fitting *best)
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

/* Blanks at the ends of lines, and blank lines round the text, would only make it smaller. */
static json_t *trimmed(json_t *taken)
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

/* Takes the text. */
static int show_text(struct run *run, json_t *taken, struct box room)
{
	CLEANUP(json_decrefp) json_t *text = trimmed(taken);
	bool is_list = strchr(json_string_value(text), '\n');
	json_t *batch, *command;
	struct fitting fitting;
	int r = fit(run, text, room, &fitting);

	if (r < 0)
		return r;
	batch = run_replace_layer(run);
	command = batch_add(batch, run_layer(run), "o", text_command(run, text, room, &fitting));
	json_object_set_new(
		command, "align",
		json_string(option_text(run, &fields[FIELD_ALIGN], is_list ? "left" : "center")));
	json_object_set_new(command, "valign", json_string(fitting.h <= room.h ? "middle" : "top"));
	if (is_list && fitting.fits)
		put_on_pages(command, room, &fitting);
	return run_do(run, batch);
}

static json_t *text_of_words(const struct run *run, const char *separator)
{
	CLEANUP(buffer_release) struct buffer joined = { 0 };

	run_join_words(run, separator, &joined);
	buffer_truncate(&joined, MIN(joined.size, MOST_TEXT_BYTES));
	return lines_clean(buffer_text(&joined));
}

static int show_history(struct run *run, struct lines *lines, struct box room, bool is_last)
{
	(void)is_last;
	return show_text(run, history_text(lines, room.h / SMALLEST_SIZE), room);
}

static int show(struct run *run)
{
	CLEANUP(history_release) struct history history = { 0 };
	struct lines lines = { .take = history_take, .context = &history };
	struct box room;
	int r;

	if (run->word_count == 0)
		return follow_input(run, &lines, show_history);
	r = run_room(run, run_layer(run), &room);
	return r < 0 ? r : show_text(run, text_of_words(run, "\n"), room);
}

static const struct field icon_option = { "icon", TYPE_NAME,
					  .help = "one that oledctl icons lists" };

/* Where the screen has pixels to spare, some of it shows round the notice. */
static struct box notice_box(struct box screen)
{
	int across = screen.w >= 96 && screen.h >= 64 ? 4 : 0;
	int h = screen.h >= 64 ? MIN(screen.h - 16, 80) : screen.h;

	return (struct box){ across, (screen.h - h) / 2, screen.w - 2 * across, h };
}

/* Draws the frame and the icon, and returns what is left for the text. */
static struct box frame_notice(const struct run *run, json_t *batch, const char *layer,
			       struct box box)
{
	const char *icon = option_text(run, &icon_option, NULL);
	int gap = MIN(box.w, box.h) >= 48 ? 2 : 0, border = gap + 2;
	int side = border + (box.w >= 64 ? 2 : 0);
	struct box inside = { side, border, box.w - 2 * side, box.h - 2 * border };
	int size = inside.w >= 64 && inside.h >= 16 ? 16 : 8;

	batch_add(batch, layer, "{sssisisisisi}", "cmd", "rect", "x", gap, "y", gap, "w",
		  box.w - 2 * gap, "h", box.h - 2 * gap, "radius", 3);
	if (!icon || inside.w < 3 * size)
		return inside;
	batch_add(batch, layer, "{sssssisisi}", "cmd", "icon", "name", icon, "size", size, "x",
		  inside.x, "y", (box.h - size) / 2);
	return (struct box){ inside.x + size + 3, inside.y, inside.w - size - 3, inside.h };
}

static int notify(struct run *run)
{
	CLEANUP(json_decrefp) json_t *text = trimmed(text_of_words(run, " "));
	CLEANUP(json_decrefp) json_t *batch = json_array();
	const char *layer = option_text(run, &fields[FIELD_LAYER], NOTICE_LAYER);
	struct fitting fitting;
	struct box box;
	json_t *command;
	int r = run_room(run, NULL, &box);

	if (r < 0)
		return r;
	box = notice_box(box);
	batch_add(batch, NULL, "{sssssisisisisisbsbsf}", "cmd", "layer", "name", layer, "x", box.x,
		  "y", box.y, "w", box.w, "h", box.h, "z", NOTICE_Z, "opaque", true, "visible",
		  true, "ttl", option_number(run, &fields[FIELD_TTL], NOTICE_SECONDS));
	batch_add(batch, layer, "{ss}", "cmd", "clear");
	box = frame_notice(run, batch, layer, box);
	r = fit(run, text, box, &fitting);
	if (r < 0)
		return r;
	if (!fitting.fits && !strchr(json_string_value(text), '\n') &&
	    json_string_length(text) < KIB)
		fitting = (struct fitting){ .asked_size = MIN(box.h, 13), .overflow = "marquee" };
	command = batch_add(batch, layer, "o", text_command(run, text, box, &fitting));
	json_object_set_new(command, "align", json_string("center"));
	json_object_set_new(command, "valign", json_string(fitting.h <= box.h ? "middle" : "top"));
	/* The same notice again changes no pixel, and should wake the panel all the same. */
	batch_add(batch, NULL, "{ss}", "cmd", "wake");
	return run_do(run, TAKE(batch));
}

static const struct field notice_layer_option = { "layer", TYPE_NAME,
						  .help = "the layer (" NOTICE_LAYER ")" };
static const struct field notice_ttl_option = { "ttl", TYPE_SECONDS,
						"how long it stays (5); off for good", .min = 0.001,
						.max = LONGEST_SECONDS };
static const struct field font_option = { "font", TYPE_NAME,
					  .help = "one that oledctl fonts lists (by the size)" };
static const struct field align_option = { "align", TYPE_CHOICE,
					   "across the screen (center; left for several lines)",
					   ONE_OF("left", "center", "right") };

const struct verb show_verb = {
	.name = "show",
	.words = "[LINE]...",
	.help = "show lines, or standard input, as large as they fit",
	.run = show,
	.most_words = ANY_NUMBER_OF_WORDS,
	.options = { &fields[FIELD_LAYER], &fields[FIELD_TTL], &fields[FIELD_PAGE], &font_option,
		     &fields[FIELD_TEXT_SIZE], &align_option },
};

const struct verb notify_verb = {
	.name = "notify",
	.words = "TEXT",
	.help = "put a framed message in front for a while",
	.run = notify,
	.least_words = 1,
	.most_words = ANY_NUMBER_OF_WORDS,
	.options = { &notice_ttl_option, &icon_option, &notice_layer_option, &font_option,
		     &fields[FIELD_TEXT_SIZE] },
};
