/* image and play: pictures are decoded here, so that the daemon never has to. */
#include <sys/stat.h>

#include "common/input.h"
#include "common/options.h"
#include "common/output.h"
#include "common/picture/picture.h"
#include "draw/layer.h"
#include "protocol/wire.h"
#include "verb.h"

#define FILE_FRAME_RATE 25
#define CATCH_UP_TIME (20 * MSEC)

static const struct field fit_option = { "fit", TYPE_CHOICE,
					 "Scale the picture in this way (default: contain).",
					 ONE_OF("contain", "cover", "stretch", "none") };
static const struct field dither_option = { "dither", TYPE_CHOICE,
					    "Dither greys in this way (default: floyd).",
					    ONE_OF("floyd", "ordered", "none") };
static const struct field invert_option = { "invert", TYPE_BOOLEAN,
					    .help = "Light the black parts instead of the white." };
static const struct field loops_option = {
	"loops", TYPE_INTEGER,
	"Play it this many times, or with 0 for ever (default: as the file says).", .min = 0,
	.max = COORDINATE_LIMIT
};
static const struct field fps_option = {
	"fps", TYPE_NUMBER,
	"Show this many frames a second (default: as the file says, or as they come).", .min = 0.01,
	.max = 1000
};

struct player {
	struct run *run;
	const char *name;
	struct picture picture;
};

static void player_release(struct player *player)
{
	picture_release(&player->picture);
	fclosep(&player->picture.file);
}

static const char *layer_of(const struct run *run)
{
	return option_text(run, &fields[FIELD_LAYER], LAYER_DEFAULT);
}

static int read_next(struct player *player)
{
	picture_release(&player->picture);
	if (picture_read(&player->picture) >= 0)
		return 0;
	return problem_set(&player->run->problem, -EINVAL, "%s: %s", player->name,
			   player->picture.problem.text);
}

static int read_first(struct player *player)
{
	CLEANUP(input_close) struct input input = { .fd = -1 };
	struct run *run = player->run;
	struct box room;
	int r = input_open(&input, run->words[0], &run->problem);

	if (r >= 0)
		r = run_room(run, layer_of(run), &room);
	if (r < 0)
		return r;
	player->name = input.name;
	player->picture.file = fdopen(take_fd(&input.fd), "r");
	player->picture.rendering = (struct rendering){
		.w = room.w,
		.h = room.h,
		.fit = option_choice(run, &fit_option, FIT_CONTAIN),
		.dither = option_choice(run, &dither_option, DITHER_FLOYD),
		.invert = option_flag(run, &invert_option),
	};
	if (!player->picture.file)
		return problem_no_memory(&run->problem);
	return read_next(player);
}

static int show_frame(const struct player *player, size_t index)
{
	json_t *command = wire_picture(player->picture.frames[index].bitmap);
	struct run *run = player->run;
	json_t *batch;

	if (!command)
		return problem_no_memory(&run->problem);
	batch = json_array();
	batch_add(batch, layer_of(run), "{s:s}", "cmd", "clear");
	batch_add(batch, NULL, "{s:s, s:s, s:s, s:O*, s:O*, s:O*, s:O*}", "cmd", "layer", "name",
		  layer_of(run), "holds", "picture", "ttl", option_get(run, &fields[FIELD_TTL]),
		  "page", option_get(run, &fields[FIELD_PAGE]), "priority",
		  option_get(run, &fields[FIELD_PRIORITY]), "keys",
		  option_get(run, &fields[FIELD_KEYS]));
	batch_add(batch, layer_of(run), "o", command_set_text(command, "cmd", "bitmap"));
	return run_do(run, batch);
}

static void warn_if_dark(const struct player *player)
{
	for (size_t i = 0; i < player->picture.count; i++) {
		if (!bitmap_is_blank(player->picture.frames[i].bitmap))
			return;
	}
	output_warning("%s comes out wholly dark, as it has nothing bright; try %s", player->name,
		       player->picture.rendering.invert ? "without --invert" : "--invert");
}

static int image(struct run *run)
{
	CLEANUP(player_release) struct player player = { .run = run,
							 .picture.first_frame_only = true };
	int r = read_first(&player);

	if (r < 0)
		return r;
	warn_if_dark(&player);
	return show_frame(&player, 0);
}

/* 0 unless a rate was asked for. */
static usec_t asked_delay(const struct run *run)
{
	if (!option_get(run, &fps_option))
		return 0;
	return (usec_t)(SEC / option_number(run, &fps_option, 1));
}

/* A frame whose time is over before it is reached is dropped, unless it is the last. */
static int play_animation(const struct player *player)
{
	const struct picture *picture = &player->picture;
	int plays = round_to_int(option_number(player->run, &loops_option, picture->plays));
	usec_t due = clock_monotonic(), delay = asked_delay(player->run);
	int r = 0;

	for (int64_t play = 1; r >= 0 && (plays == 0 || play <= plays); play++) {
		for (size_t i = 0; r >= 0 && i < picture->count; i++) {
			due += delay > 0 ? delay : picture->frames[i].delay;
			if (clock_monotonic() < due || i + 1 == picture->count)
				r = show_frame(player, i);
			clock_sleep_until(due);
		}
	}
	return r;
}

static int play_stream(struct player *player)
{
	FILE *file = player->picture.file;
	usec_t delay = asked_delay(player->run), due = clock_monotonic(), shown = 0;
	struct stat node;

	if (delay == 0 && fstat(fileno(file), &node) == 0 && S_ISREG(node.st_mode))
		delay = SEC / FILE_FRAME_RATE;
	for (;;) {
		usec_t now = clock_monotonic();
		bool is_late = delay > 0 ? now > due + delay : now < shown + CATCH_UP_TIME;
		bool is_dropped = is_late && now < shown + SEC / 2 && input_is_ready(fileno(file));
		int r = 0;

		if (!is_dropped) {
			r = show_frame(player, 0);
			shown = clock_monotonic();
		}
		if (r < 0 || !picture_follows(&player->picture))
			return r >= 0 && is_dropped ? show_frame(player, 0) : r;
		r = read_next(player);
		if (r < 0)
			return r;
		due += delay;
		clock_sleep_until(due);
	}
}

static int play(struct run *run)
{
	CLEANUP(player_release) struct player player = { .run = run };
	int r = read_first(&player);

	if (r < 0)
		return r;
	/* A video may well start in the dark. */
	if (player.picture.count == 1 && player.picture.next_frame != NEXT_FRAME_NONE)
		return play_stream(&player);
	warn_if_dark(&player);
	return player.picture.count > 1 ? play_animation(&player) : show_frame(&player, 0);
}

#define PICTURE_OPTIONS                                                                         \
	&fields[FIELD_LAYER], &fields[FIELD_TTL], &fields[FIELD_PAGE], &fields[FIELD_PRIORITY], \
		&fields[FIELD_KEYS], &fit_option, &dither_option, &invert_option

const struct verb image_verb = {
	.name = "image",
	.words = "FILE|-",
	.help = "Show a " PICTURE_FORMATS " picture.",
	.run = image,
	.min_words = 1,
	.max_words = 1,
	.options = { PICTURE_OPTIONS },
};

const struct verb play_verb = {
	.name = "play",
	.words = "FILE|-",
	.help = "Play an animated GIF or WebP, or a stream of pictures.",
	.run = play,
	.min_words = 1,
	.max_words = 1,
	.options = { PICTURE_OPTIONS, &loops_option, &fps_option },
};
