#include "protocol/handlers.h"
#include "screen/views.h"
#include "util/utf8.h"

struct box call_screen(const struct call *call)
{
	return settings_screen(&call->settings, &call->screen->display->panel);
}

struct box call_layer_area(const struct call *call)
{
	const struct layer *layer = layer_stack_find(
		&call->screen->scene.stack, args_text(&call->args, FIELD_LAYER, LAYER_DEFAULT));

	if (layer)
		return layer_box(layer, call_screen(call));
	return call_screen(call);
}

int call_check(struct call *call, int r)
{
	if (r == -ENOMEM)
		return problem_no_memory(&call->problem);
	return r;
}

int call_reply(struct call *call, json_t *results)
{
	call->results = results;
	if (!results)
		return problem_no_memory(&call->problem);
	return 0;
}

int call_warn(struct call *call, const char *format, ...)
{
	char text[sizeof(call->problem.text)];
	va_list arguments;

	va_start(arguments, format);
	utf8_format_printable(text, sizeof(text), format, arguments);
	va_end(arguments);
	json_decref(call->results);
	return call_reply(call, json_pack("{s:s}", "warning", text));
}

/* A query is alone in its request, so the transaction is still empty and can start again. */
void call_catch_up(struct call *call, bool looks_at_frame)
{
	if (looks_at_frame)
		screen_update_for_looking(call->screen);
	else
		screen_update(call->screen);
	scene_begin(&call->screen->scene);
	call->pages = call->screen->pages;
}

int call_edit_layer(struct call *call, const char *name, struct layer **layer)
{
	int r = scene_edit(&call->screen->scene, name, layer);

	if (r == -E2BIG)
		return problem_set(&call->problem, r, "there may be %d layers; remove one first",
				   SCENE_MAX_LAYERS);
	if (r < 0)
		return call_check(call, r);
	layer_touch(*layer, call->now);
	layer_note_author(*layer, call->session->user);
	return 0;
}

int call_fit_layer(struct call *call, struct layer *layer)
{
	struct box box = layer_box(layer, call_screen(call));

	if (box.w != layer->bitmap->w || box.h != layer->bitmap->h)
		budget_spend_on_box(&call->budget, (struct box){ 0, 0, box.w, 2 * box.h });
	return call_check(call, layer_fit_bitmap(layer, call_screen(call)));
}

struct box call_box(const struct call *call, struct box layer)
{
	struct box box = { args_int(&call->args, FIELD_X, 0), args_int(&call->args, FIELD_Y, 0), 0,
			   0 };

	box.w = args_int(&call->args, FIELD_W, MAX(layer.w - box.x, 0));
	box.h = args_int(&call->args, FIELD_H, MAX(layer.h - box.y, 0));
	return box;
}

int call_target(struct call *call, struct target *target)
{
	int r = call_edit_layer(call, args_text(&call->args, FIELD_LAYER, LAYER_DEFAULT),
				&target->layer);

	if (r >= 0 && target->layer->view)
		r = call_check(call, views_draw_layer(call->screen, target->layer, &call->settings,
						      &call->budget));
	if (r >= 0)
		r = call_fit_layer(call, target->layer);
	if (r < 0)
		return r;
	layer_set_view(target->layer, NULL);
	target->canvas = canvas_on(target->layer->bitmap,
				   args_int(&call->args, FIELD_COLOR, INK_ON), &call->budget);
	target->box = call_box(call, target->canvas.clip);
	return 0;
}

void target_erase(const struct target *target, struct box box)
{
	canvas_erase(&target->canvas, box);
	layer_stop_marquees(target->layer, box);
	text_boxes_note_erased(&target->layer->text_boxes, box);
}
