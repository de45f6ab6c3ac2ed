#include "draw/scene.h"

#include "util/hash.h"

static bool is_page(const struct layer *layer)
{
	return layer->page > 0 && layer->visible;
}

/* The first page that was made no earlier than that serial, going round to the oldest. */
static const struct layer *page_from(const struct scene *scene, uint64_t serial)
{
	const struct layer *found = NULL;

	for (size_t i = 0; i < scene->stack.count; i++) {
		const struct layer *layer = scene->stack.layers[i];

		/* The subtraction wraps, which puts the earlier ones last. */
		if (is_page(layer) && (!found || layer->serial - serial < found->serial - serial))
			found = layer;
	}
	return found;
}

static void show_page(struct scene *scene, const struct layer *page, usec_t now)
{
	scene->page_serial = page ? page->serial : 0;
	scene->page_since = now;
}

void scene_turn_page(struct scene *scene, usec_t now)
{
	show_page(scene, page_from(scene, scene->page_serial + 1), now);
}

static usec_t advance_pages(struct scene *scene, usec_t now)
{
	const struct layer *page = page_from(scene, scene->page_serial);

	if (!page || page->serial != scene->page_serial)
		show_page(scene, page, now);
	if (!page)
		return NEVER;
	if (page_from(scene, page->serial + 1) == page) {
		scene->page_since = now;
		return NEVER;
	}
	if (now >= scene->page_since + page->page) {
		page = page_from(scene, page->serial + 1);
		show_page(scene, page, now);
	}
	return scene->page_since + page->page;
}

/* Whether a box of the layer at that index is off the screen or behind an opaque layer. */
static bool is_hidden(const struct scene *scene, size_t index, struct box box)
{
	struct box screen = bitmap_box(scene->frame);

	box = box_intersect(box_intersect(box, screen),
			    layer_box(scene->stack.layers[index], screen));
	for (size_t i = index + 1; i < scene->stack.count && !box_is_empty(box); i++) {
		const struct layer *cover = scene->stack.layers[i];

		if (cover->showing && cover->opaque && box_contains(layer_box(cover, screen), box))
			return true;
	}
	return box_is_empty(box);
}

static usec_t move_marquees(struct scene *scene, size_t index, usec_t now)
{
	const struct layer *layer = scene->stack.layers[index];
	usec_t next = NEVER;

	for (size_t i = 0; i < layer->marquee_count; i++) {
		struct marquee *marquee = layer->marquees[i];
		struct box box = box_moved(marquee->box, layer->x, layer->y);
		int offset = marquee_offset_at(marquee, now);

		if (is_hidden(scene, index, box))
			continue;
		if (offset != marquee->offset)
			scene->damage = box_union(scene->damage, box);
		marquee->offset = offset;
		next = MIN(next, marquee_next_move(marquee, now));
	}
	return next;
}

static usec_t animate_layer(struct scene *scene, size_t index, usec_t now)
{
	struct layer *layer = scene->stack.layers[index];
	struct box box = layer_box(layer, bitmap_box(scene->frame));
	bool showing = layer->visible && (layer->page == 0 || layer->serial == scene->page_serial);
	usec_t next = NEVER, marquee_next;

	if (showing && layer->blink > 0 && !is_hidden(scene, index, box)) {
		usec_t half = layer->blink / 2;
		usec_t halves = (now - layer->blink_started) / half;

		showing = halves % 2 == 0;
		next = layer->blink_started + (halves + 1) * half;
	}
	if (showing != layer->showing)
		scene->damage = box_union(scene->damage, box);
	layer->showing = showing;
	marquee_next = showing ? move_marquees(scene, index, now) : NEVER;
	return MIN(next, marquee_next);
}

static bool any_page_can_be_seen(const struct scene *scene)
{
	for (size_t i = 0; i < scene->stack.count; i++) {
		const struct layer *layer = scene->stack.layers[i];

		if (is_page(layer) &&
		    !is_hidden(scene, i, layer_box(layer, bitmap_box(scene->frame))))
			return true;
	}
	return false;
}

usec_t scene_animate(struct scene *scene, usec_t now)
{
	usec_t page_turn = advance_pages(scene, now), next = NEVER;

	/* From the front, so that it is known what covers each layer. */
	for (size_t i = scene->stack.count; i-- > 0;) {
		usec_t moves = animate_layer(scene, i, now);

		next = MIN(next, moves);
	}
	return page_turn < next && any_page_can_be_seen(scene) ? page_turn : next;
}

bool scene_compose(struct scene *scene)
{
	struct box damage = box_intersect(scene->damage, bitmap_box(scene->frame));

	scene->damage = (struct box){ 0 };
	if (box_is_empty(damage))
		return false;
	bitmap_fill(scene->frame, damage, INK_OFF);
	for (size_t i = 0; i < scene->stack.count; i++) {
		if (scene->stack.layers[i]->showing)
			layer_compose(scene->stack.layers[i], scene->frame, damage, false);
	}
	return true;
}

static uint64_t hash_bitmap(uint64_t hash, const struct bitmap *bitmap)
{
	return hash_bytes(hash, bitmap->words, bitmap_word_count(bitmap) * sizeof(uint64_t));
}

static bool counts(const struct layer *layer)
{
	return layer->visible && !layer->passive;
}

uint64_t scene_fingerprint(const struct scene *scene, struct bitmap *scratch)
{
	struct box screen = bitmap_box(scratch);
	uint64_t hash = HASH_START;

	for (size_t i = 0; i < scene->stack.count; i++) {
		const struct layer *layer = scene->stack.layers[i];

		if (!counts(layer))
			continue;
		for (size_t j = 0; j < layer->marquee_count; j++)
			hash = hash_bitmap(hash, layer->marquees[j]->strip);
		if (layer->page > 0) {
			bitmap_fill(scratch, screen, INK_OFF);
			layer_compose(layer, scratch, screen, true);
			hash = hash_bitmap(hash, scratch);
		}
	}
	bitmap_fill(scratch, screen, INK_OFF);
	for (size_t i = 0; i < scene->stack.count; i++) {
		if (counts(scene->stack.layers[i]) && scene->stack.layers[i]->page == 0)
			layer_compose(scene->stack.layers[i], scratch, screen, true);
	}
	return hash_bitmap(hash, scratch);
}
