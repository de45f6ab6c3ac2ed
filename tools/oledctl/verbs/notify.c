/* notify: a framed message in front, for a while. */
#include <string.h>

#include "options.h"
#include "verbs/fitting.h"

#define NOTICE_LAYER "notify"
#define NOTICE_SECONDS 5
#define NOTICE_Z 1000
#define MARQUEE_SIZE 13
#define MARQUEE_CHARACTERS_A_SECOND 4

static const struct field notice_layer_option = { "layer", TYPE_NAME,
						  .help = "the layer (" NOTICE_LAYER ")" };
static const struct field notice_ttl_option = { "ttl", TYPE_SECONDS,
						"how long it stays (5); off for good", .min = 0.001,
						.max = LONGEST_SECONDS };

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

	command_set_box(batch_add(batch, layer, "{s:s, s:i}", "cmd", "rect", "radius", 3),
			(struct box){ gap, gap, box.w - 2 * gap, box.h - 2 * gap });
	if (!icon || inside.w < 3 * size)
		return inside;
	batch_add(batch, layer, "{s:s, s:s, s:i, s:i, s:i}", "cmd", "icon", "name", icon, "size",
		  size, "x", inside.x, "y", (box.h - size) / 2);
	return (struct box){ inside.x + size + 3, inside.y, inside.w - size - 3, inside.h };
}

static int notify(struct run *run)
{
	CLEANUP(json_decrefp) json_t *text = text_trimmed(text_of_words(run, " "));
	CLEANUP(json_decrefp) json_t *batch = json_array();
	const char *layer = option_text(run, &fields[FIELD_LAYER], NOTICE_LAYER);
	double seconds = NOTICE_SECONDS;
	struct fitting fitting;
	struct box box;
	json_t *command;
	int r = run_room(run, NULL, &box);

	if (r < 0)
		return r;
	box = notice_box(box);
	command = batch_add(batch, NULL, "{s:s, s:s, s:i, s:b, s:b}", "cmd", "layer", "name", layer,
			    "z", NOTICE_Z, "opaque", true, "visible", true);
	command_set_box(command, box);
	batch_add(batch, layer, "{s:s}", "cmd", "clear");
	box = frame_notice(run, batch, layer, box);
	r = fitting_find(run, text, box, &fitting);
	if (r < 0)
		return r;
	if (!fitting.fits && !strchr(json_string_value(text), '\n') &&
	    json_string_length(text) < KIB) {
		fitting = (struct fitting){ .asked_size = MIN(box.h, MARQUEE_SIZE),
					    .overflow = "marquee" };
		seconds += (double)json_string_length(text) / MARQUEE_CHARACTERS_A_SECOND;
	}
	json_object_set_new(command, "ttl",
			    json_real(option_number(run, &notice_ttl_option, seconds)));
	command = batch_add(batch, layer, "o", fitting_command(run, text, box, &fitting));
	command_set_text(command, "align", "center");

	/* The same notice again changes no pixel, and should wake the panel all the same. */
	batch_add(batch, NULL, "{s:s}", "cmd", "wake");
	return run_do(run, TAKE(batch));
}

const struct verb notify_verb = {
	.name = "notify",
	.words = "TEXT",
	.help = "put a framed message in front for a while",
	.run = notify,
	.min_words = 1,
	.max_words = ANY_NUMBER_OF_WORDS,
	.options = { &notice_ttl_option, &icon_option, &notice_layer_option, &fitting_font_option,
		     &fields[FIELD_TEXT_SIZE] },
};
