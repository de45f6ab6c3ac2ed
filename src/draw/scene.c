#include "draw/scene.h"

#include <string.h>

void scene_release(struct scene *scene)
{
	for (size_t i = 0; i < scene->stack.count; i++)
		layer_free(scene->stack.layers[i]);
	free(scene->frame);
	*scene = (struct scene){ 0 };
}

void scene_reshape(struct scene *scene, int w, int h)
{
	if (scene->frame->w == w && scene->frame->h == h)
		return;
	bitmap_reshape(scene->frame, w, h);
	scene->damage = bitmap_box(scene->frame);
}

static int index_of(const struct layer_stack *stack, const char *name)
{
	for (size_t i = 0; i < stack->count; i++) {
		if (strcmp(stack->layers[i]->name, name) == 0)
			return (int)i;
	}
	return -1;
}

const struct layer *layer_stack_find(const struct layer_stack *stack, const char *name)
{
	int index = index_of(stack, name);

	return index < 0 ? NULL : stack->layers[index];
}

static bool holds(const struct layer_stack *stack, const struct layer *layer)
{
	for (size_t i = 0; i < stack->count; i++) {
		if (stack->layers[i] == layer)
			return true;
	}
	return false;
}

void scene_begin(struct scene *scene)
{
	scene->before = scene->stack;
}

int scene_edit(struct scene *scene, const char *name, struct layer **ret)
{
	struct layer_stack *stack = &scene->stack;
	int index = index_of(stack, name);
	struct layer *layer;

	if (index >= 0) {
		layer = stack->layers[index];
		if (holds(&scene->before, layer))
			layer = layer_clone(layer);
	} else if (stack->count < SCENE_MAX_LAYERS) {
		layer = layer_new(name);
	} else {
		return -E2BIG;
	}
	if (!layer)
		return -ENOMEM;
	if (index < 0) {
		layer->serial = layer->order = ++scene->last_serial;
		index = (int)stack->count++;
	}
	*ret = stack->layers[index] = layer;
	return 0;
}

static void remove_at(struct scene *scene, size_t index)
{
	struct layer_stack *stack = &scene->stack;

	if (!holds(&scene->before, stack->layers[index]))
		layer_free(stack->layers[index]);
	for (stack->count--; index < stack->count; index++)
		stack->layers[index] = stack->layers[index + 1];
}

bool scene_remove(struct scene *scene, const char *name)
{
	int index = index_of(&scene->stack, name);

	if (index >= 0)
		remove_at(scene, (size_t)index);
	return index >= 0;
}

void scene_roll_back(struct scene *scene)
{
	while (scene->stack.count > 0)
		remove_at(scene, scene->stack.count - 1);
	scene->stack = scene->before;
}

static bool is_behind(const struct layer *one, const struct layer *other)
{
	return one->z != other->z ? one->z < other->z : one->order < other->order;
}

static void sort(struct layer_stack *stack)
{
	for (size_t i = 1; i < stack->count; i++) {
		struct layer *layer = stack->layers[i];
		size_t at = i;

		for (; at > 0 && is_behind(layer, stack->layers[at - 1]); at--)
			stack->layers[at] = stack->layers[at - 1];
		stack->layers[at] = layer;
	}
}

static bool has_same_properties(const struct layer *one, const struct layer *other)
{
	bool same_place = one->x == other->x && one->y == other->y && one->w == other->w &&
			  one->h == other->h && one->z == other->z;
	bool same_times =
		one->ttl == other->ttl && one->blink == other->blink && one->page == other->page;
	bool same_flags = one->opaque == other->opaque && one->visible == other->visible &&
			  one->passive == other->passive && one->contrast == other->contrast &&
			  (one->owner != 0) == (other->owner != 0);
	bool same_priority =
		one->priority == other->priority && one->is_acknowledged == other->is_acknowledged;

	return same_place && same_times && same_flags && same_priority && one->keys == other->keys;
}

static void note_edit(struct scene *scene, const struct layer *layer)
{
	scene->damage = box_union(scene->damage, layer_box(layer, bitmap_box(scene->frame)));
	scene->version++;
}

static void tell(const struct scene *scene, const struct layer *layer, enum layer_event event)
{
	if (scene->observer)
		scene->observer(scene->observer_context, layer, event);
}

const struct layer *layer_stack_find_twin(const struct layer_stack *stack,
					  const struct layer *layer)
{
	const struct layer *namesake = layer_stack_find(stack, layer->name);

	return namesake && namesake->serial == layer->serial ? namesake : NULL;
}

static void commit(struct scene *scene, enum layer_event departure)
{
	sort(&scene->stack);
	/* A layer that was removed and made again is reported as removed first. */
	for (size_t i = 0; i < scene->before.count; i++) {
		const struct layer *old = scene->before.layers[i];

		if (!holds(&scene->stack, old) && !layer_stack_find_twin(&scene->stack, old))
			tell(scene, old, departure);
	}
	for (size_t i = 0; i < scene->stack.count; i++) {
		const struct layer *layer = scene->stack.layers[i], *old;

		if (holds(&scene->before, layer))
			continue;
		note_edit(scene, layer);
		old = layer_stack_find_twin(&scene->before, layer);
		if (!old)
			tell(scene, layer, LAYER_CREATED);
		else if (!has_same_properties(old, layer))
			tell(scene, layer, LAYER_CHANGED);
	}
	for (size_t i = 0; i < scene->before.count; i++) {
		struct layer *old = scene->before.layers[i];

		if (holds(&scene->stack, old))
			continue;
		note_edit(scene, old);
		layer_free(old);
	}
}

void scene_commit(struct scene *scene)
{
	commit(scene, LAYER_REMOVED);
}

static usec_t next_expiry(const struct scene *scene)
{
	usec_t next = NEVER;

	for (size_t i = 0; i < scene->stack.count; i++)
		next = MIN(next, scene->stack.layers[i]->expires);
	return next;
}

size_t scene_memory(const struct scene *scene)
{
	size_t bytes = scene_marquee_pixels(scene) / 8 + scene_view_bytes(scene);

	for (size_t i = 0; i < scene->stack.count; i++) {
		const struct bitmap *bitmap = scene->stack.layers[i]->bitmap;

		bytes += bitmap_row_bytes(bitmap->w) * (size_t)bitmap->h;
	}
	return bytes;
}

usec_t scene_expire(struct scene *scene, usec_t now)
{
	if (next_expiry(scene) <= now) {
		scene_begin(scene);
		for (size_t i = scene->stack.count; i-- > 0;) {
			if (scene->stack.layers[i]->expires <= now)
				remove_at(scene, i);
		}
		commit(scene, LAYER_EXPIRED);
	}
	return next_expiry(scene);
}

void scene_drop_owner(struct scene *scene, uint64_t owner)
{
	scene_begin(scene);
	for (size_t i = scene->stack.count; i-- > 0;) {
		struct layer *layer = scene->stack.layers[i];

		/* A layer whose present view is not transient outlasts its owner for good. */
		if (layer->own_options.values[OPTION_OWNER] == owner)
			layer->own_options.given[OPTION_OWNER] = false;
		if (layer->owner == owner)
			remove_at(scene, i);
	}
	scene_commit(scene);
}

size_t scene_marquee_pixels(const struct scene *scene)
{
	size_t pixels = 0;

	for (size_t i = 0; i < scene->stack.count; i++) {
		const struct layer *layer = scene->stack.layers[i];

		for (size_t j = 0; j < layer->marquee_count; j++)
			pixels += (size_t)layer->marquees[j]->strip->w *
				  (size_t)layer->marquees[j]->strip->h;
	}
	return pixels;
}

size_t scene_view_bytes(const struct scene *scene)
{
	size_t bytes = 0;

	for (size_t i = 0; i < scene->stack.count; i++) {
		if (scene->stack.layers[i]->view)
			bytes += scene->stack.layers[i]->view->size;
	}
	return bytes;
}
