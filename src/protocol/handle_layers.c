#include <string.h>

#include "protocol/handlers.h"

static int resize(struct call *call, struct layer *layer)
{
	struct box screen = call_screen(call);
	int w = args_int(&call->args, FIELD_LAYER_W, layer->w);
	int h = args_int(&call->args, FIELD_LAYER_H, layer->h);
	int whole_w = w > 0 ? w : screen.w;
	int whole_h = h > 0 ? h : screen.h;

	/* A size that it has already stays valid, however the screen has turned since. */
	if ((w != layer->w || h != layer->h) && whole_w * whole_h > LAYER_MAX_PIXELS)
		return problem_set(
			&call->problem, -E2BIG,
			"a layer may have %d pixels, and %dx%d is more; reduce \"w\" or \"h\"",
			LAYER_MAX_PIXELS, whole_w, whole_h);
	layer->w = w;
	layer->h = h;
	return call_fit_layer(call, layer);
}

int handle_layer(struct call *call)
{
	const struct args *args = &call->args;
	struct layer *layer;
	int r = call_edit_layer(call, args_text(args, FIELD_NAME, ""), &layer);

	if (r < 0)
		return r;
	if (args_duration(args, FIELD_BLINK, layer->blink) != layer->blink)
		layer->blink_started = call->now;
	if (args_has(args, FIELD_TRANSIENT)) {
		layer->owner = args_int(args, FIELD_TRANSIENT, false) ? call->session->id : 0;
		call->session->owns_layers = true;
	}
	layer->x = args_int(args, FIELD_X, layer->x);
	layer->y = args_int(args, FIELD_Y, layer->y);
	layer->z = args_int(args, FIELD_Z, layer->z);
	layer->opaque = args_int(args, FIELD_OPAQUE, layer->opaque);
	layer->visible = args_int(args, FIELD_VISIBLE, layer->visible);
	layer->passive = args_int(args, FIELD_PASSIVE, layer->passive);
	layer->ttl = args_duration(args, FIELD_TTL, layer->ttl);
	layer->blink = args_duration(args, FIELD_BLINK, layer->blink);
	layer->page = args_duration(args, FIELD_PAGE, layer->page);
	layer_touch(layer, call->now);
	if (args_has(args, FIELD_LAYER_W) || args_has(args, FIELD_LAYER_H))
		return resize(call, layer);
	return 0;
}

int handle_remove(struct call *call)
{
	const char *name = args_text(&call->args, FIELD_LAYER, "");

	/* The default layer is made on first use, which a client should not have to know. */
	if (scene_remove(&call->screen->scene, name) || strcmp(name, LAYER_DEFAULT) == 0)
		return 0;
	return problem_set(&call->problem, -ENOENT, "there is no layer \"%s\"; status lists them",
			   name);
}
