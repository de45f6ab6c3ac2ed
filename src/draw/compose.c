#include "draw/scene.h"

enum covers {
	COVERS_NOW,
	COVERS_STEADILY, /* without blinking */
	COVERS_FOR_KEYS, /* the same, and is no notice */
};

/* Whether a box of the layer at that index is off the screen or behind an opaque layer. */
static bool is_hidden(const struct scene *scene, size_t index, struct box box, enum covers covers)
{
	struct box screen = bitmap_box(scene->frame);

	box = box_intersect(box_intersect(box, screen),
			    layer_box(scene->stack.layers[index], screen));
	for (size_t i = index + 1; i < scene->stack.count && !box_is_empty(box); i++) {
		const struct layer *cover = scene->stack.layers[i];

		if (covers != COVERS_NOW && cover->blink > 0)
			continue;
		if (covers == COVERS_FOR_KEYS && cover->content == CONTENT_NOTICE)
			continue;
		if (cover->showing && cover->opaque && box_contains(layer_box(cover, screen), box))
			return true;
	}
	return box_is_empty(box);
}

bool scene_covers_part_of(const struct scene *scene, size_t index, struct box box)
{
	for (size_t i = index + 1; i < scene->stack.count; i++) {
		const struct layer *cover = scene->stack.layers[i];

		if (cover->showing && cover->opaque &&
		    !box_is_empty(box_intersect(layer_box(cover, bitmap_box(scene->frame)), box)))
			return true;
	}
	return false;
}

/* It is a few pixels high, so that a notice reaches it even on a screen with a band. */
static struct box middle_of(const struct scene *scene, const struct layer *layer)
{
	struct box screen = bitmap_box(scene->frame);
	struct box box = box_intersect(layer_box(layer, screen), screen);

	return (struct box){ box.x + box.w / 2, box.y + box.h / 2 - 3, 1, 6 };
}

bool scene_covers_middle_of(const struct scene *scene, size_t index)
{
	return scene_covers_part_of(scene, index, middle_of(scene, scene->stack.layers[index]));
}

/*
 * Whether it could make another user's menu look different while that still takes presses. A layer
 * that covers the menu's middle cannot, as the menu then takes none. But if it would take them
 * itself, it has to wait too.
 */
static bool could_disguise_a_menu(const struct scene *scene, size_t index, struct box box)
{
	const struct layer *layer = scene->stack.layers[index];

	for (size_t i = 0; i < index && layer->author != USER_TRUSTED; i++) {
		const struct layer *menu = scene->stack.layers[i];

		if (menu->content != CONTENT_MENU || !menu->view || !menu->visible ||
		    !layer_is_foreign_to(layer, menu->author))
			continue;
		if (!layer->opaque || layer->priority == PRIORITY_URGENT || layer->keys != 0 ||
		    box_is_empty(box_intersect(box, middle_of(scene, menu))))
			return true;
	}
	return false;
}

static usec_t update_visibility(struct scene *scene, size_t index, struct shown_page page,
				usec_t now)
{
	struct layer *layer = scene->stack.layers[index];
	struct box box = layer_box(layer, bitmap_box(scene->frame));
	bool has_turn =
		layer->page > 0 ? layer->serial == page.serial : layer->serial != page.replaces;
	bool showing = layer->visible && has_turn && !could_disguise_a_menu(scene, index, box);
	usec_t next = NEVER;

	layer->in_sight = showing && !is_hidden(scene, index, box, COVERS_STEADILY);
	layer->claims_keys =
		layer->keys != 0 && showing && !is_hidden(scene, index, box, COVERS_FOR_KEYS);
	if (showing && layer->blink > 0 && !is_hidden(scene, index, box, COVERS_NOW)) {
		usec_t half = layer->blink / 2;
		usec_t halves = (now - layer->blink_started) / half;

		showing = halves % 2 == 0;
		next = layer->blink_started + (halves + 1) * half;
	}
	if (showing != layer->showing)
		scene->damage = box_union(scene->damage, box);
	layer->showing = showing;
	return next;
}

usec_t scene_update_visibility(struct scene *scene, struct shown_page page, usec_t now)
{
	usec_t next = NEVER;

	/* From the front, so that it is known what covers each layer. */
	for (size_t i = scene->stack.count; i-- > 0;) {
		usec_t blinks = update_visibility(scene, i, page, now);

		next = MIN(next, blinks);
	}
	return next;
}

static usec_t move_marquees(struct scene *scene, size_t index, usec_t now)
{
	const struct layer *layer = scene->stack.layers[index];
	usec_t next = NEVER;

	for (size_t i = 0; layer->showing && i < layer->marquee_count; i++) {
		struct marquee *marquee = layer->marquees[i];
		struct box box = box_moved(marquee->box, layer->x, layer->y);
		int offset = marquee_offset_at(marquee, now);

		if (is_hidden(scene, index, box, COVERS_NOW))
			continue;
		if (offset != marquee->offset)
			scene->damage = box_union(scene->damage, box);
		marquee->offset = offset;
		next = MIN(next, marquee_next_move(marquee, now));
	}
	return next;
}

usec_t scene_move_marquees(struct scene *scene, usec_t now, usec_t views_wait_until,
			   bool has_change)
{
	usec_t next = NEVER;

	for (size_t i = 0; i < scene->stack.count; i++) {
		const struct layer *layer = scene->stack.layers[i];
		usec_t moves = views_wait_until;

		if (layer->marquee_count == 0)
			continue;
		if (!layer->view || has_change || now >= views_wait_until)
			moves = move_marquees(scene, i, now);
		next = MIN(next, layer->view ? MAX(moves, views_wait_until) : moves);
	}
	return next;
}

bool scene_has_uncovered_page(const struct scene *scene)
{
	for (size_t i = 0; i < scene->stack.count; i++) {
		const struct layer *layer = scene->stack.layers[i];

		if (layer->page > 0 && layer->visible &&
		    !is_hidden(scene, i, layer_box(layer, bitmap_box(scene->frame)), COVERS_NOW))
			return true;
	}
	return false;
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
