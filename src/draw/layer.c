#include "draw/layer.h"

#include <string.h>

/* A fast marquee takes longer steps rather than more of them. */
#define MIN_MARQUEE_STEP (20 * MSEC)

struct layer *layer_new(const char *name)
{
	CLEANUP(freep) struct layer *layer = calloc(1, sizeof(*layer));

	if (!layer)
		return NULL;
	snprintf(layer->name, sizeof(layer->name), "%s", name);
	layer->visible = true;
	layer->priority = PRIORITY_NORMAL;
	layer->contrast = LAYER_NO_CONTRAST;
	layer->expires = NEVER;
	layer->progress.subpage_since = NEVER;
	layer->bitmap = bitmap_new(0, 0);
	return layer->bitmap ? TAKE(layer) : NULL;
}

struct layer *layer_clone(const struct layer *layer)
{
	CLEANUP(freep) struct layer *clone = malloc(sizeof(*clone));

	if (!clone)
		return NULL;
	*clone = *layer;
	clone->bitmap = bitmap_clone(layer->bitmap);
	if (!clone->bitmap)
		return NULL;
	for (size_t i = 0; i < clone->marquee_count; i++)
		clone->marquees[i]->references++;
	refcounted_ref(clone->view);
	refcounted_ref(clone->progress.plan);
	return TAKE(clone);
}

static void marquee_unref(struct marquee *marquee)
{
	if (--marquee->references > 0)
		return;
	free(marquee->strip);
	free(marquee);
}

void layer_stop_all_marquees(struct layer *layer)
{
	while (layer->marquee_count > 0)
		marquee_unref(layer->marquees[--layer->marquee_count]);
}

void layer_free(struct layer *layer)
{
	layer_stop_all_marquees(layer);
	refcounted_unref(layer->view);
	refcounted_unref(layer->progress.plan);
	free(layer->bitmap);
	free(layer);
}

struct box layer_box(const struct layer *layer, struct box screen)
{
	struct box box = { layer->x, layer->y, layer->w, layer->h };

	if (layer->w == 0)
		box.w = MIN(screen.w, LAYER_MAX_PIXELS / MAX(layer->h, 1));
	if (layer->h == 0)
		box.h = MIN(screen.h, LAYER_MAX_PIXELS / MAX(layer->w, 1));
	return box;
}

int layer_fit_bitmap(struct layer *layer, struct box screen)
{
	struct box box = layer_box(layer, screen);
	struct bitmap *fitted;

	if (layer->bitmap->w == box.w && layer->bitmap->h == box.h)
		return 0;
	fitted = bitmap_new(box.w, box.h);
	if (!fitted)
		return -ENOMEM;
	bitmap_blit(fitted, bitmap_box(fitted), layer->bitmap, 0, 0, INK_COPY);
	free(layer->bitmap);
	layer->bitmap = fitted;
	layer_forget_plan(layer);
	return 0;
}

void layer_forget_plan(struct layer *layer)
{
	refcounted_unref(TAKE(layer->progress.plan));
	layer->progress.is_drawn = false;
}

void layer_set_view(struct layer *layer, struct refcounted *view)
{
	if (!view || !layer->view) {
		layer_forget_plan(layer);
		layer->progress = (struct view_progress){ .subpage_since = NEVER };
	} else if (view->hash != layer->view->hash) {
		layer->progress.is_drawn = false;
	}
	if (view)
		layer->text_boxes.count = 0;
	refcounted_ref(view);
	refcounted_unref(layer->view);
	layer->view = view;
}

void layer_note_author(struct layer *layer, uint32_t user)
{
	if (user != USER_TRUSTED)
		layer->author = layer_is_foreign_to(layer, user) ? USER_UNKNOWN : user;
}

bool layer_is_foreign_to(const struct layer *layer, uint32_t user)
{
	return layer->author != USER_TRUSTED && layer->author != user;
}

bool layer_is_blank(const struct layer *layer)
{
	return !layer->view && layer->marquee_count == 0 && bitmap_is_blank(layer->bitmap);
}

void layer_touch(struct layer *layer, usec_t now)
{
	layer->expires = layer->ttl > 0 ? now + layer->ttl : NEVER;
}

int layer_add_marquee(struct layer *layer, const struct marquee *model)
{
	bool full = layer->marquee_count == LAYER_MARQUEE_SLOTS;
	struct marquee *marquee = full ? NULL : malloc(sizeof(*marquee));

	if (!marquee) {
		free(model->strip);
		if (full)
			return -E2BIG;
		return -ENOMEM;
	}
	*marquee = *model;
	marquee->references = 1;
	layer->marquees[layer->marquee_count++] = marquee;
	return 0;
}

void layer_stop_marquees(struct layer *layer, struct box touched)
{
	size_t kept = 0;

	for (size_t i = 0; i < layer->marquee_count; i++) {
		if (box_is_empty(box_intersect(layer->marquees[i]->box, touched)))
			layer->marquees[kept++] = layer->marquees[i];
		else
			marquee_unref(layer->marquees[i]);
	}
	layer->marquee_count = kept;
}

const struct marquee *layer_find_marquee(const struct layer *layer, const struct marquee *model)
{
	for (size_t i = 0; i < layer->marquee_count; i++) {
		const struct marquee *marquee = layer->marquees[i];

		if (box_equals(marquee->box, model->box) && marquee->ink == model->ink &&
		    marquee->speed == model->speed && bitmap_equals(marquee->strip, model->strip))
			return marquee;
	}
	return NULL;
}

static usec_t step_time(const struct marquee *marquee)
{
	return MAX(DIV_ROUND_UP(SEC, (usec_t)marquee->speed), MIN_MARQUEE_STEP);
}

/* When its present movement began, or will begin. With no rests, it has moved ever since. */
static usec_t moving_since(const struct marquee *marquee, usec_t now)
{
	usec_t lap = marquee->rest + (usec_t)marquee->strip->w * SEC / (usec_t)marquee->speed;

	if (marquee->rest == 0)
		return marquee->started;
	return now - (now - marquee->started) % lap + marquee->rest;
}

/* From then to its last step. */
static usec_t time_moved(const struct marquee *marquee, usec_t now)
{
	usec_t since = moving_since(marquee, now);

	if (now < since)
		return 0;
	return (now - since) / step_time(marquee) * step_time(marquee);
}

int marquee_offset_at(const struct marquee *marquee, usec_t now)
{
	return (int)(time_moved(marquee, now) * (usec_t)marquee->speed / SEC %
		     (usec_t)marquee->strip->w);
}

usec_t marquee_next_move(const struct marquee *marquee, usec_t now)
{
	return moving_since(marquee, now) + time_moved(marquee, now) + step_time(marquee);
}

void layer_compose(const struct layer *layer, struct bitmap *frame, struct box clip, bool at_rest)
{
	clip = box_intersect(clip, layer_box(layer, bitmap_box(frame)));
	if (layer->opaque)
		bitmap_fill(frame, clip, INK_OFF);
	bitmap_blit(frame, clip, layer->bitmap, layer->x, layer->y, INK_ON);

	for (size_t i = 0; i < layer->marquee_count; i++) {
		const struct marquee *marquee = layer->marquees[i];
		struct box box = box_moved(marquee->box, layer->x, layer->y);
		int offset = at_rest ? 0 : marquee->offset, x = box.x - offset;

		if (marquee->moves_right)
			x = box.x + box.w - 2 * marquee->strip->w + offset;
		for (int lap = 0; lap < 2; lap++)
			bitmap_blit(frame, box_intersect(clip, box), marquee->strip,
				    x + lap * marquee->strip->w, box.y + marquee->top,
				    marquee->ink);
	}
}
