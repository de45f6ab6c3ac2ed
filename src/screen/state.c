#include "screen/state.h"

#include <endian.h>
#include <string.h>

#include "input/keys.h"
#include "screen/codec.h"
#include "screen/content.h"
#include "util/hash.h"
#include "util/utf8.h"

#define MAGIC_SIZE (sizeof(STATE_MAGIC) - 1)
#define FARTHEST 32767
#define ALL_KEYS ((1 << KEY_ID_COUNT) - 1)

static void code_settings(struct codec *codec, struct settings *settings)
{
	codec_int(codec, &settings->contrast, 0, UINT8_MAX);
	codec_int(codec, &settings->invert, 0, 1);
	settings->rotation = 90 * (int)codec_int64(codec, settings->rotation / 90, 0, 3);
	codec_int(codec, &settings->mirror, 0, 1);
	codec_int(codec, &settings->power, POWER_ON, POWER_OFF);
	codec_int(codec, &settings->scroll.right, -1, 1);
	codec_int(codec, &settings->scroll.down, -1, 1);
	codec_int(codec, &settings->scroll.y, -FARTHEST, FARTHEST);
	codec_int(codec, &settings->scroll.h, 0, FARTHEST);
	codec_int(codec, &settings->scroll.frames, 0, SCROLL_MAX_FRAMES);
	codec_int(codec, &settings->fade, 0, FADE_BLINK | 0x0f);
	codec_int(codec, &settings->zoom, 0, 1);
}

static void write_bitmap(struct codec *codec, const struct bitmap *bitmap)
{
	size_t size = bitmap_row_bytes(bitmap->w) * (size_t)bitmap->h;

	codec_int64(codec, bitmap->w, 0, SCENE_MAX_MARQUEE_PIXELS);
	codec_int64(codec, bitmap->h, 0, SCENE_MAX_MARQUEE_PIXELS);
	codec_fail(codec, buffer_reserve(codec->out, size));
	if (codec->error < 0)
		return;
	bitmap_to_rows(bitmap, (uint8_t *)codec->out->data + codec->out->size);
	buffer_truncate(codec->out, codec->out->size + size);
}

static struct bitmap *read_bitmap(struct codec *codec, int max_pixels)
{
	int w = (int)codec_int64(codec, 0, 0, max_pixels);
	int h = (int)codec_int64(codec, 0, 0, w > 0 ? max_pixels / w : FARTHEST);
	const char *rows = codec_take(codec, bitmap_row_bytes(w) * (size_t)h);
	struct bitmap *bitmap =
		rows ? bitmap_from_rows(w, h, (const uint8_t *)rows, bitmap_row_bytes(w)) : NULL;

	if (!bitmap)
		codec_fail(codec, -ENOMEM);
	return bitmap;
}

static void code_box(struct codec *codec, struct box *box)
{
	codec_int(codec, &box->x, -FARTHEST, FARTHEST);
	codec_int(codec, &box->y, -INT32_MAX / 2, INT32_MAX / 2);
	codec_int(codec, &box->w, 0, 2 * FARTHEST);
	codec_int(codec, &box->h, 0, SCENE_MAX_MARQUEE_PIXELS);
}

static void code_marquee(struct codec *codec, struct marquee *marquee)
{
	code_box(codec, &marquee->box);
	codec_int(codec, &marquee->top, -SCENE_MAX_MARQUEE_PIXELS, SCENE_MAX_MARQUEE_PIXELS);
	marquee->ink = (enum ink)codec_int64(codec, marquee->ink, INK_ON, INK_XOR);
	codec_int(codec, &marquee->speed, 1, FARTHEST);
	if (codec->version == 1)
		return;
	codec_duration(codec, &marquee->rest);
	codec_flag(codec, &marquee->moves_right);
}

static void code_text_boxes(struct codec *codec, struct text_boxes *boxes)
{
	if (codec->version == 1)
		return;
	boxes->count = (size_t)codec_int64(codec, (int64_t)boxes->count, 0, TEXT_BOXES_MAX);
	for (size_t i = 0; i < boxes->count; i++)
		code_box(codec, &boxes->each[i]);
}

static void code_properties(struct codec *codec, struct layer *layer)
{
	codec_int(codec, &layer->x, -FARTHEST, FARTHEST);
	codec_int(codec, &layer->y, -FARTHEST, FARTHEST);
	codec_int(codec, &layer->w, 0, FARTHEST);
	codec_int(codec, &layer->h, 0, FARTHEST);
	codec_int(codec, &layer->z, -FARTHEST, FARTHEST);
	codec_flag(codec, &layer->opaque);
	codec_flag(codec, &layer->visible);
	codec_flag(codec, &layer->passive);
	codec_duration(codec, &layer->ttl);
	codec_duration(codec, &layer->blink);
	codec_duration(codec, &layer->page);
	layer->serial = (uint64_t)codec_int64(codec, (int64_t)layer->serial, 1, CODEC_LATEST);
	layer->blink_started = codec->now;
}

static void code_option(struct codec *codec, struct layer_options *options,
			enum layer_option option, int64_t max)
{
	codec_flag(codec, &options->given[option]);
	if (options->given[option])
		options->values[option] =
			(uint64_t)codec_int64(codec, (int64_t)options->values[option], 0, max);
}

static void code_time_option(struct codec *codec, struct layer_options *options,
			     enum layer_option option)
{
	codec_flag(codec, &options->given[option]);
	if (options->given[option])
		codec_duration(codec, &options->values[option]);
}

/*
 * Formats 1 and 2 do not tell whether "passive" came with a view. It stays as it did then, but not
 * on a screen on "main", where it would keep the next script's alarm from waking the panel.
 */
static void guess_passive(struct layer *layer)
{
	bool is_of_view =
		layer->content == CONTENT_SCREEN && strcmp(layer->name, LAYER_DEFAULT) == 0;

	if (layer->passive)
		layer_options_set(is_of_view ? &layer->content_options : &layer->own_options,
				  OPTION_PASSIVE, true);
}

static void code_content(struct codec *codec, struct layer *layer)
{
	layer->order = (uint64_t)codec_int64(codec, (int64_t)layer->order, 1, CODEC_LATEST);
	layer->content =
		(enum content)codec_int64(codec, layer->content, CONTENT_DRAWING, CONTENT_NOTICE);
	layer->own = (unsigned)codec_int64(codec, layer->own, 0, OWN_ALL);
	code_time_option(codec, &layer->own_options, OPTION_TTL);
	code_time_option(codec, &layer->own_options, OPTION_PAGE);
	code_time_option(codec, &layer->content_options, OPTION_TTL);
	code_time_option(codec, &layer->content_options, OPTION_PAGE);
	if (codec->version < 3)
		return;
	code_option(codec, &layer->own_options, OPTION_PASSIVE, true);
	code_option(codec, &layer->content_options, OPTION_PASSIVE, true);
	code_option(codec, &layer->own_options, OPTION_PRIORITY, PRIORITY_URGENT);
	code_option(codec, &layer->content_options, OPTION_PRIORITY, PRIORITY_URGENT);
	layer->priority = (enum page_priority)codec_int64(codec, layer->priority, PRIORITY_LOW,
							  PRIORITY_URGENT);
	codec_flag(codec, &layer->is_acknowledged);
	code_option(codec, &layer->own_options, OPTION_KEYS, ALL_KEYS);
	code_option(codec, &layer->content_options, OPTION_KEYS, ALL_KEYS);
	layer->keys = (unsigned)codec_int64(codec, layer->keys, 0, ALL_KEYS);
	codec_int(codec, &layer->contrast, LAYER_NO_CONTRAST, UINT8_MAX);
	layer->author = (uint32_t)codec_int64(codec, layer->author, 0, UINT32_MAX);
}

/* Format 1 does not tell who set a property: a client, or oledctl for a notice. */
static void guess_content(struct layer *layer)
{
	layer->order = layer->serial;
	if (layer->z == NOTICE_Z && layer->opaque && layer->page == 0) {
		layer->content = CONTENT_NOTICE;
		layer_options_set(&layer->content_options, OPTION_TTL, layer->ttl);
		return;
	}
	if (layer->z != 0)
		layer->own |= OWN_Z;
	if (layer->opaque)
		layer->own |= OWN_OPAQUE;
	if (layer->x != 0 || layer->y != 0 || layer->w != 0 || layer->h != 0)
		layer->own |= OWN_PLACE;
	layer_options_set(&layer->own_options, OPTION_TTL, layer->ttl);
	if (layer->page > 0)
		layer_options_set(&layer->own_options, OPTION_PAGE, layer->page);
}

static void set_time_left(const struct codec *codec, struct layer *layer, int64_t left)
{
	if (layer->ttl > 0)
		layer->expires = codec->now + (usec_t)CLAMP(left, 0, (int64_t)layer->ttl);
}

static void write_layer(struct codec *codec, const struct layer *layer)
{
	struct layer copy = *layer;

	codec_int64(codec, (int64_t)strlen(layer->name), 1, LAYER_NAME_SIZE - 1);
	codec_bytes(codec, copy.name, strlen(layer->name));
	code_properties(codec, &copy);
	code_content(codec, &copy);
	codec_int64(codec, layer->view != NULL, 0, 1);
	if (layer->view) {
		codec_write_view(codec, view_of(layer->view));
		return;
	}
	write_bitmap(codec, layer->bitmap);
	code_text_boxes(codec, &copy.text_boxes);
	codec_int64(codec, (int64_t)layer->marquee_count, 0, LAYER_MARQUEE_SLOTS);
	for (size_t i = 0; i < layer->marquee_count; i++) {
		code_marquee(codec, layer->marquees[i]);
		write_bitmap(codec, layer->marquees[i]->strip);
	}
}

static void read_marquee(struct codec *codec, const struct scene *scene, struct layer *layer)
{
	struct marquee marquee = { .started = codec->now };

	code_marquee(codec, &marquee);
	marquee.strip =
		read_bitmap(codec, SCENE_MAX_MARQUEE_PIXELS - (int)scene_marquee_pixels(scene));
	if (!marquee.strip)
		return;
	if (marquee.strip->w == 0)
		codec_fail(codec, -EBADMSG);
	codec_fail(codec, layer_add_marquee(layer, &marquee));
}

static void read_pixels(struct codec *codec, const struct scene *scene, struct layer *layer)
{
	struct bitmap *bitmap = read_bitmap(codec, LAYER_MAX_PIXELS);

	if (!bitmap)
		return;
	free(layer->bitmap);
	layer->bitmap = bitmap;
	code_text_boxes(codec, &layer->text_boxes);
	for (int64_t count = codec_int64(codec, 0, 0, LAYER_MARQUEE_SLOTS);
	     count > 0 && codec->error == 0; count--)
		read_marquee(codec, scene, layer);
}

static void read_view(struct codec *codec, const struct scene *scene, struct layer *layer)
{
	CLEANUP(view_unrefp) struct view *view = codec_read_view(codec);

	if (view)
		layer_set_view(layer, &view->refcounted);
	if (scene_view_bytes(scene) > SCENE_MAX_VIEW_BYTES)
		codec_fail(codec, -EBADMSG);
}

static void read_layer(struct codec *codec, struct scene *scene)
{
	char name[LAYER_NAME_SIZE] = "", printable[LAYER_NAME_SIZE];
	struct layer *layer = NULL;

	codec_bytes(codec, name, (size_t)codec_int64(codec, 0, 1, LAYER_NAME_SIZE - 1));
	utf8_copy_printable(printable, sizeof(printable), name);
	if (!name[0] || strcmp(name, printable) != 0 || layer_stack_find(&scene->stack, name))
		codec_fail(codec, -EBADMSG);
	if (codec->error == 0)
		codec_fail(codec, scene_edit(scene, name, &layer));
	if (!layer)
		return;

	code_properties(codec, layer);
	if (codec->version == 1) {
		guess_content(layer);
		set_time_left(codec, layer,
			      codec_int64(codec, 0, -CODEC_LATEST, CODEC_LATEST) -
				      (int64_t)codec->wall_now);
	} else {
		code_content(codec, layer);
	}
	if (codec->version < 3)
		guess_passive(layer);
	scene->last_serial = MAX(scene->last_serial, MAX(layer->serial, layer->order));
	if (codec->version > 1 && codec_int64(codec, 0, 0, 1))
		read_view(codec, scene, layer);
	else
		read_pixels(codec, scene, layer);
}

static bool is_saved(const struct layer *layer)
{
	return layer->owner == 0 && layer->content != CONTENT_MENU &&
	       !(layer->view && view_is_question(view_of(layer->view)));
}

/* Returns a hash of the expiries, which the time of saving leaves as it is. */
static uint64_t write_expiries(struct codec *codec, const struct layer_stack *stack)
{
	uint64_t hash = HASH_START;

	codec_int64(codec, (int64_t)codec->now, 0, CODEC_LATEST);
	for (size_t i = 0; i < stack->count; i++) {
		const struct layer *layer = stack->layers[i];

		if (!is_saved(layer) || layer->ttl == 0)
			continue;
		codec_int64(codec, (int64_t)(layer->expires - MIN(layer->expires, codec->now)), 0,
			    CODEC_LATEST);
		hash = hash_bytes(hash, &layer->expires, sizeof(layer->expires));
	}
	return hash;
}

/*
 * The wall clock is no help, as a board without a battery steps it after booting. Ours counts
 * from the boot: within one it gives the time that has passed, and across two it gives less, so
 * no layer goes early.
 */
static void read_expiries(struct codec *codec, const struct layer_stack *stack)
{
	int64_t now = (int64_t)codec->now;
	int64_t saved_at = codec_int64(codec, 0, 0, CODEC_LATEST);
	int64_t passed = now >= saved_at ? now - saved_at : now;

	for (size_t i = 0; i < stack->count; i++) {
		if (stack->layers[i]->ttl > 0)
			set_time_left(codec, stack->layers[i],
				      codec_int64(codec, 0, 0, CODEC_LATEST) - passed);
	}
}

int state_encode(const struct screen *screen, struct buffer *out, struct state_digest *digest)
{
	struct codec codec = { .out = out, .version = STATE_VERSION, .now = screen->clock() };
	struct settings settings = screen->settings, defaults = screen->defaults;
	const struct layer_stack *stack = &screen->scene.stack;
	size_t content_size;
	int64_t count = 0;
	uint64_t checksum;

	codec_fail(&codec, buffer_reserve(out, scene_memory(&screen->scene)));
	codec_fail(&codec, buffer_append_text(out, STATE_MAGIC));
	codec_int64(&codec, STATE_VERSION, STATE_VERSION, STATE_VERSION);
	code_settings(&codec, &settings);
	code_settings(&codec, &defaults);
	for (size_t i = 0; i < stack->count; i++) {
		if (is_saved(stack->layers[i]))
			count++;
	}
	codec_int64(&codec, count, 0, SCENE_MAX_LAYERS);
	for (size_t i = 0; i < stack->count; i++) {
		if (is_saved(stack->layers[i]))
			write_layer(&codec, stack->layers[i]);
	}
	content_size = out->size;
	digest->content = hash_bytes(HASH_START, out->data, content_size);
	digest->expiries = write_expiries(&codec, stack);
	checksum = hash_bytes(digest->content, buffer_text(out) + content_size,
			      out->size - content_size);
	codec_int64(&codec, (int64_t)checksum, INT64_MIN, INT64_MAX);
	return codec.error;
}

static bool is_intact(const char *bytes, size_t size)
{
	uint64_t stored;

	if (size < MAGIC_SIZE + 2 * sizeof(stored) || memcmp(bytes, STATE_MAGIC, MAGIC_SIZE) != 0)
		return false;
	memcpy(&stored, bytes + size - sizeof(stored), sizeof(stored));
	return le64toh(stored) == hash_bytes(HASH_START, bytes, size - sizeof(stored));
}

int state_decode(struct screen *screen, usec_t wall_now, const char *bytes, size_t size,
		 struct problem *problem)
{
	struct codec codec = { .now = screen->clock(), .wall_now = wall_now };
	struct settings settings = { 0 }, defaults = { 0 };

	if (!is_intact(bytes, size))
		return problem_set(problem, -EBADMSG, "it is damaged, or no state file");
	codec.in = bytes + MAGIC_SIZE;
	codec.left = size - MAGIC_SIZE - sizeof(uint64_t);
	codec.version = codec_int64(&codec, 0, INT64_MIN, INT64_MAX);
	if (codec.version < 1 || codec.version > STATE_VERSION)
		return problem_set(problem, -EBADMSG,
				   "it has format %lld, and this release reads 1 to %d",
				   (long long)codec.version, STATE_VERSION);

	code_settings(&codec, &settings);
	code_settings(&codec, &defaults);
	scene_begin(&screen->scene);
	for (int64_t count = codec_int64(&codec, 0, 0, SCENE_MAX_LAYERS);
	     count > 0 && codec.error == 0; count--)
		read_layer(&codec, &screen->scene);
	if (codec.version > 1)
		read_expiries(&codec, &screen->scene.stack);
	if (codec.error < 0 || codec.left > 0) {
		scene_roll_back(&screen->scene);
		if (codec.error == -ENOMEM)
			return problem_no_memory(problem);
		return problem_set(problem, -EBADMSG, "it is damaged");
	}
	scene_commit(&screen->scene);
	settings_follow_defaults(&settings, &defaults, &screen->defaults);
	screen_set(screen, &settings);
	return 0;
}
