/* read: the screen as text, for a person on SSH or with a screen reader. */
#include "protocol/handlers.h"
#include "screen/views.h"

struct reader {
	const struct scene *scene;
	size_t index; /* of the layer in hand */
	json_t *texts;
	bool has_failed;
};

static void take_text(void *context, const struct placed_text *placed)
{
	static const char *const roles[] = { "title", "label", "value", "text",
					     "item",  "item",  "aside" };
	struct reader *reader = context;
	const struct layer *layer = reader->scene->stack.layers[reader->index];
	struct box box = box_moved(placed->box, layer->x, layer->y);
	CLEANUP(buffer_release) struct buffer text = { 0 };
	json_t *object;

	if (scene_covers_part_of(reader->scene, reader->index, box))
		return;
	for (size_t i = 0; i < placed->text.count; i++)
		buffer_append_codepoint(&text, (uint32_t)placed->text.codepoints[i]);
	if (placed->is_cut)
		buffer_append_text(&text, "…");
	object = json_pack("{s:s, s:s, s:s, s:i, s:i, s:i, s:i}", "text", buffer_text(&text),
			   "role", roles[placed->role], "layer", layer->name, "x", box.x, "y",
			   box.y, "w", box.w, "h", box.h);
	if (placed->role == ROLE_MARKED_ITEM &&
	    json_object_set_new(object, "selected", json_true()) < 0)
		reader->has_failed = true;
	if (json_array_append_new(reader->texts, object) < 0 || text.failed)
		reader->has_failed = true;
}

static bool is_read_before(const struct layer *one, const struct layer *other)
{
	return one->y != other->y ? one->y < other->y : one->x < other->x;
}

/* The indexes of the views in sight, from the top left. Returns how many there are. */
static size_t list_views(const struct layer_stack *stack, size_t order[SCENE_MAX_LAYERS])
{
	size_t count = 0;

	for (size_t i = 0; i < stack->count; i++) {
		size_t at = count;

		if (!stack->layers[i]->view || !stack->layers[i]->in_sight)
			continue;
		for (; at > 0 && is_read_before(stack->layers[i], stack->layers[order[at - 1]]);
		     at--)
			order[at] = order[at - 1];
		order[at] = i;
		count++;
	}
	return count;
}

int handle_read(struct call *call)
{
	CLEANUP(json_decrefp) json_t *texts = json_array();
	struct reader reader = { .scene = &call->screen->scene, .texts = texts };
	size_t order[SCENE_MAX_LAYERS], count;

	call_catch_up(call, true);
	count = list_views(&reader.scene->stack, order);
	for (size_t i = 0; i < count && call->budget.left >= 0; i++) {
		reader.index = order[i];
		if (views_read_layer(call->screen, reader.scene->stack.layers[reader.index],
				     take_text, &reader, &call->budget) < 0)
			reader.has_failed = true;
	}
	return call_reply(call, reader.has_failed ? NULL : json_pack("{s:O}", "texts", texts));
}
