#include "screen/content.h"

#include <string.h>

static bool is_main(const struct layer *layer)
{
	return strcmp(layer->name, LAYER_DEFAULT) == 0;
}

static bool goes_in_front(enum content content)
{
	return content == CONTENT_NOTICE || content == CONTENT_MENU;
}

static uint64_t option_of(const struct layer *layer, enum layer_option option, uint64_t otherwise)
{
	if (layer->content_options.given[option])
		return layer->content_options.values[option];
	return layer->own_options.given[option] ? layer->own_options.values[option] : otherwise;
}

void layer_apply_options(struct layer *layer)
{
	bool is_automatic = layer->content == CONTENT_SCREEN && !is_main(layer) && layer->own == 0;

	layer->ttl = option_of(layer, OPTION_TTL, 0);
	layer->page = option_of(layer, OPTION_PAGE, is_automatic ? DEFAULT_PAGE_DURATION : 0);
	layer->passive = option_of(layer, OPTION_PASSIVE, false);
	layer->owner = option_of(layer, OPTION_OWNER, 0);
	layer->keys = (unsigned)option_of(layer, OPTION_KEYS, 0);
	layer->priority = (enum page_priority)option_of(layer, OPTION_PRIORITY, PRIORITY_NORMAL);
	if (layer->priority != PRIORITY_URGENT)
		layer->is_acknowledged = false;
	if (goes_in_front(layer->content))
		layer->page = 0;
}

void layer_set_own_options(struct layer *layer, struct layer_options options)
{
	for (enum layer_option option = 0; option < OPTION_COUNT; option++) {
		if (!options.given[option])
			continue;
		layer_options_set(&layer->own_options, option, options.values[option]);
		layer->content_options.given[option] = false;
	}
	layer_apply_options(layer);
}

static void set_place(struct layer *layer, struct box box)
{
	if (layer->own & OWN_PLACE)
		return;
	layer->x = box.x;
	layer->y = box.y;
	layer->w = box.w;
	layer->h = box.h;
}

void layer_set_content(struct layer *layer, enum content content, struct layer_options options)
{
	bool is_in_front = goes_in_front(content);

	if (content != layer->content) {
		if (!(layer->own & OWN_Z))
			layer->z = is_in_front ? NOTICE_Z : 0;
		if (!(layer->own & OWN_OPAQUE))
			layer->opaque = is_in_front;
		set_place(layer, (struct box){ 0 });
	}
	layer->content = content;
	layer->content_options = options;
	layer_apply_options(layer);
}

/* A page stays one, so that a script that clears before it draws keeps its place in the queue. */
void layer_forget_content(struct layer *layer)
{
	layer_set_view(layer, NULL);
	layer->content_options.given[OPTION_PASSIVE] = false;
	layer->content_options.given[OPTION_OWNER] = false;
	if (goes_in_front(layer->content) || (is_main(layer) && layer->page == 0))
		layer_set_content(layer, CONTENT_DRAWING, layer->content_options);
	layer_apply_options(layer);
}

void layer_place_notice(struct layer *layer, struct safe_area screen)
{
	if (layer->content == CONTENT_NOTICE && layer->view)
		set_place(layer, screen.body);
}
