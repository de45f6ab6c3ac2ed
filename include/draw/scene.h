/*
 * The layers, and the frame that they make together. Changes happen in transactions: a layer is
 * copied when it is first edited, so that a failed batch is undone by dropping the copies.
 */
#pragma once

#include "draw/layer.h"

#define SCENE_MAX_LAYERS 64
#define SCENE_MAX_MARQUEE_PIXELS 4194304
#define SCENE_MAX_VIEW_BYTES MIB

/* From back to front, outside a transaction. */
struct layer_stack {
	size_t count;
	struct layer *layers[SCENE_MAX_LAYERS];
};

enum layer_event {
	LAYER_CREATED,
	LAYER_CHANGED,
	LAYER_REMOVED,
	LAYER_EXPIRED,
};

struct scene {
	struct layer_stack stack;
	struct layer_stack before; /* as the open transaction found it */
	uint64_t last_serial;
	uint64_t version; /* goes up with every transaction that edits a layer */

	struct bitmap *frame;
	struct box damage; /* the part of the frame that is out of date */

	/* Told of layers that come, go or get other properties; not of drawing. May be NULL. */
	void (*observer)(void *context, const struct layer *layer, enum layer_event event);
	void *observer_context;
};

/* A scene starts as all zeroes and a frame, which can take any shape of no more pixels. */
void scene_reshape(struct scene *scene, int w, int h);
void scene_release(struct scene *scene);

const struct layer *layer_stack_find(const struct layer_stack *stack, const char *name);

/* The layer that it is a copy of, or that is a copy of it. A namesake is neither. */
const struct layer *layer_stack_find_twin(const struct layer_stack *stack,
					  const struct layer *layer);

void scene_begin(struct scene *scene);
void scene_commit(struct scene *scene);
void scene_roll_back(struct scene *scene);

/* The layer to change, made if need be. -E2BIG: there are too many; or -ENOMEM. */
int scene_edit(struct scene *scene, const char *name, struct layer **ret);

/* False if there is no such layer. */
bool scene_remove(struct scene *scene, const char *name);

size_t scene_marquee_pixels(const struct scene *scene);
size_t scene_view_bytes(const struct scene *scene);

/* The bytes that its views take, and its pixels as rows. */
size_t scene_memory(const struct scene *scene);

/* These are transactions of their own. The first returns when the next layer expires. */
usec_t scene_expire(struct scene *scene, usec_t now);
void scene_drop_owner(struct scene *scene, uint64_t owner);

/* Serials of layers, or 0 for none. */
struct shown_page {
	uint64_t serial;   /* of the page whose turn it is */
	uint64_t replaces; /* a layer that is no page, but is hidden while this one is shown */
};

/* Works out which layers show now. Returns when blinking next changes that. */
usec_t scene_update_visibility(struct scene *scene, struct shown_page page, usec_t now);

/*
 * These come after that. The first returns when a marquee next visibly moves. Those of views wait
 * until the time given, unless they are moved along with a client's change.
 */
usec_t scene_move_marquees(struct scene *scene, usec_t now, usec_t views_wait_until,
			   bool has_change);
bool scene_has_uncovered_page(const struct scene *scene);

/* Whether an opaque layer in front of the one at that index hides any of a box of the screen. */
bool scene_covers_part_of(const struct scene *scene, size_t index, struct box box);
bool scene_covers_middle_of(const struct scene *scene, size_t index);

/* Redraws the damaged part of the frame. False if there was none. */
bool scene_compose(struct scene *scene);
