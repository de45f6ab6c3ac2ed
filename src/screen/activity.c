#include "screen/activity.h"

#include "screen/pages.h"
#include "util/hash.h"

static uint64_t hash_bitmap(uint64_t hash, const struct bitmap *bitmap)
{
	return hash_bytes(hash, bitmap->words, bitmap_word_count(bitmap) * sizeof(uint64_t));
}

static bool counts(const struct layer_stack *stack, const struct layer *layer)
{
	return layer->visible && !layer->passive && !page_is_hidden_by_main(stack, layer);
}

static bool is_covered(const struct layer_stack *stack, size_t index, struct box screen)
{
	struct box box = box_intersect(layer_box(stack->layers[index], screen), screen);

	for (size_t i = index + 1; i < stack->count; i++) {
		const struct layer *cover = stack->layers[i];

		if (cover->opaque && cover->page == 0 && counts(stack, cover) &&
		    box_contains(layer_box(cover, screen), box))
			return true;
	}
	return box_is_empty(box);
}

/* A view's pixels change with its turns, and are not there at all while it is out of sight. */
static uint64_t hash_view(uint64_t hash, const struct layer *layer, struct box screen)
{
	struct box box = layer_box(layer, screen);

	hash = hash_bytes(hash, &box, sizeof(box));
	return hash_bytes(hash, &layer->view->hash, sizeof(layer->view->hash));
}

static uint64_t hash_drawing(uint64_t hash, const struct layer *layer, struct bitmap *scratch)
{
	for (size_t i = 0; i < layer->marquee_count; i++)
		hash = hash_bitmap(hash, layer->marquees[i]->strip);
	/* Clearing a passive page makes it an ordinary one, which is no news while it is blank. */
	if (layer->page == 0 || layer_is_blank(layer))
		return hash;
	bitmap_fill(scratch, bitmap_box(scratch), INK_OFF);
	layer_compose(layer, scratch, bitmap_box(scratch), true);
	return hash_bitmap(hash, scratch);
}

uint64_t activity_fingerprint(const struct scene *scene, enum page_priority least,
			      struct bitmap *scratch)
{
	const struct layer_stack *stack = &scene->stack;
	struct box screen = bitmap_box(scratch);
	uint64_t hash = HASH_START;

	for (size_t i = 0; i < stack->count; i++) {
		const struct layer *layer = stack->layers[i];

		if (!counts(stack, layer) || (layer->page > 0 && page_priority(layer) < least))
			continue;
		if (!layer->view)
			hash = hash_drawing(hash, layer, scratch);
		else if (!is_covered(stack, i, screen))
			hash = hash_view(hash, layer, screen);
	}
	bitmap_fill(scratch, screen, INK_OFF);
	for (size_t i = 0; i < stack->count; i++) {
		const struct layer *layer = stack->layers[i];

		if (layer->page > 0 || !counts(stack, layer))
			continue;
		if (!layer->view)
			layer_compose(layer, scratch, screen, true);
		else if (layer->opaque)
			bitmap_fill(scratch, layer_box(layer, screen), INK_OFF);
	}
	return hash_bitmap(hash, scratch);
}
