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

static usec_t first_said(usec_t one, usec_t other, usec_t otherwise)
{
	if (one != NEVER)
		return one;
	return other != NEVER ? other : otherwise;
}

void layer_settle_times(struct layer *layer)
{
	bool is_automatic = layer->content == CONTENT_SCREEN && !is_main(layer) && layer->own == 0;

	layer->ttl = first_said(layer->content_times.ttl, layer->own_times.ttl, 0);
	layer->page = first_said(layer->content_times.page, layer->own_times.page,
				 is_automatic ? DEFAULT_PAGE_DURATION : 0);
	if (goes_in_front(layer->content))
		layer->page = 0;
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

void layer_set_content(struct layer *layer, enum content content, struct layer_times times)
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
	layer->content_times = times;
	layer_settle_times(layer);
}

/* A page stays one, so that a script that clears before it draws keeps its place in the queue. */
void layer_forget_content(struct layer *layer)
{
	layer_set_view(layer, NULL);
	if (goes_in_front(layer->content) || (is_main(layer) && layer->page == 0))
		layer_set_content(layer, CONTENT_DRAWING, layer->content_times);
}

void layer_place_notice(struct layer *layer, struct glass screen)
{
	if (layer->content == CONTENT_NOTICE && layer->view)
		set_place(layer, screen.body);
}
