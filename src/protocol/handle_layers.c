#include <string.h>

#include "protocol/handlers.h"
#include "screen/content.h"
#include "util/names.h"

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

void call_read_flags(struct call *call, struct layer_options *options)
{
	const struct args *args = &call->args;

	if (args_has(args, FIELD_TRANSIENT)) {
		layer_options_set(options, OPTION_OWNER,
				  args_int(args, FIELD_TRANSIENT, false) ? call->session->id : 0);
		call->session->owns_layers = true;
	}
	if (args_has(args, FIELD_PASSIVE))
		layer_options_set(options, OPTION_PASSIVE,
				  (uint64_t)args_int(args, FIELD_PASSIVE, false));
}

struct layer_options call_read_turn_options(const struct call *call, enum field_id ttl,
					    enum field_id page)
{
	struct layer_options options = { 0 };

	if (args_has(&call->args, ttl))
		layer_options_set(&options, OPTION_TTL, args_duration(&call->args, ttl, 0));
	if (args_has(&call->args, page))
		layer_options_set(&options, OPTION_PAGE, args_duration(&call->args, page, 0));
	if (args_has(&call->args, FIELD_PRIORITY))
		layer_options_set(&options, OPTION_PRIORITY,
				  (uint64_t)args_int(&call->args, FIELD_PRIORITY, 0));
	if (call->args.given[FIELD_KEYS])
		layer_options_set(&options, OPTION_KEYS,
				  (uint64_t)args_int(&call->args, FIELD_KEYS, 0));
	return options;
}

/* Options that are given with "holds" end with that content, but its flags stay. */
static void set_options(struct call *call, struct layer *layer)
{
	struct layer_options options = call_read_turn_options(call, FIELD_TTL, FIELD_PAGE);

	if (args_has(&call->args, FIELD_CONTENT)) {
		layer_set_content(layer, args_int(&call->args, FIELD_CONTENT, CONTENT_DRAWING),
				  options);
		options = (struct layer_options){ 0 };
	}
	call_read_flags(call, &options);
	layer_set_own_options(layer, options);
}

static void note_own_properties(const struct args *args, struct layer *layer)
{
	if (args_has(args, FIELD_Z))
		layer->own |= OWN_Z;
	if (args_has(args, FIELD_OPAQUE))
		layer->own |= OWN_OPAQUE;
	if (args_has(args, FIELD_X) || args_has(args, FIELD_Y) || args_has(args, FIELD_LAYER_W) ||
	    args_has(args, FIELD_LAYER_H))
		layer->own |= OWN_PLACE;
}

int handle_layer(struct call *call)
{
	const struct args *args = &call->args;
	struct layer *layer;
	int r = call_edit_layer(call, args_text(args, FIELD_NAME, ""), &layer);

	if (r < 0)
		return r;
	set_options(call, layer);
	note_own_properties(args, layer);
	layer_apply_options(layer);
	layer_touch(layer, call->now);

	if (args_duration(args, FIELD_BLINK, layer->blink) != layer->blink)
		layer->blink_started = call->now;
	layer->blink = args_duration(args, FIELD_BLINK, layer->blink);
	layer->x = args_int(args, FIELD_X, layer->x);
	layer->y = args_int(args, FIELD_Y, layer->y);
	layer->z = args_int(args, FIELD_Z, layer->z);
	layer->opaque = args_int(args, FIELD_OPAQUE, layer->opaque);
	layer->visible = args_int(args, FIELD_VISIBLE, layer->visible);
	layer->contrast = args_int(args, FIELD_LAYER_CONTRAST, layer->contrast);
	if (args_declines(args, FIELD_LAYER_CONTRAST))
		layer->contrast = LAYER_NO_CONTRAST;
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

static int find_page(struct call *call, const char *name, const struct layer **page)
{
	const struct layer_stack *stack = &call->screen->scene.stack;
	struct suggestion suggestion = { .wrong = name };

	*page = layer_stack_find(stack, name);
	if (*page && (*page)->page == 0)
		return problem_set(&call->problem, -EINVAL,
				   "the layer \"%s\" takes no turns; give it a \"page\" first",
				   name);
	if (*page && !layer_is_page(*page))
		return problem_set(
			&call->problem, -EINVAL,
			"the page \"%s\" is empty or not visible; show something on it first",
			name);
	if (*page)
		return 0;
	suggestion_offer(&suggestion, "next");
	suggestion_offer(&suggestion, "previous");
	for (size_t i = 0; i < stack->count; i++) {
		if (layer_is_page(stack->layers[i]))
			suggestion_offer(&suggestion, stack->layers[i]->name);
	}
	return problem_set(&call->problem, -ENOENT, "there is no page \"%s\"; %s", name,
			   suggestion_text(&suggestion));
}

int handle_page(struct call *call)
{
	const struct layer_stack *stack = &call->screen->scene.stack;
	const char *name = args_text(&call->args, FIELD_TO, "");
	const struct layer *page;
	int r = 0;

	if (!call->turns_page)
		pages_show_new(&call->pages, &call->screen->scene, call->now);
	if (names_match(name, "next"))
		page = pages_beside(&call->pages, stack, PAGE_NEXT);
	else if (names_match(name, "previous"))
		page = pages_beside(&call->pages, stack, PAGE_PREVIOUS);
	else
		r = find_page(call, name, &page);
	if (r < 0)
		return r;
	if (!page)
		return call_warn(call, "no page can be seen; if \"main\" hides them, clear it");
	pages_turn_to(&call->pages, stack, page, call->now, PAGE_HOLD_TIME);
	call->turns_page = true;
	call->wakes = true;
	if (page_is_hidden_by_main(stack, page))
		return call_warn(call, MAIN_HIDES_PAGES);
	return 0;
}
