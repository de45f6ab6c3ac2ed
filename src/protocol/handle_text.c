#include "protocol/handlers.h"
#include "protocol/wire.h"

static int lay_out(struct call *call, struct box box, struct characters *characters,
		   struct text_layout *layout)
{
	const struct args *args = &call->args;
	const struct arg *text = &args->values[FIELD_TEXT];
	int size = args_int(args, FIELD_TEXT_SIZE, TEXT_SIZE_NATURAL);
	struct text_style style = {
		.size = size == ARG_FIT ? TEXT_SIZE_FIT : size,
		.line_height = args_int(args, FIELD_LINE_HEIGHT, 0),
		.align = args_int(args, FIELD_ALIGN, ALIGN_NATURAL),
		.valign = args_int(args, FIELD_VALIGN, ALIGN_START),
		.overflow = args_int(args, FIELD_OVERFLOW, OVERFLOW_CLIP),
	};
	int r = font_library_typeface(&call->screen->fonts, args_text(args, FIELD_FONT, NULL),
				      call->now, &call->budget, &style.typeface, &call->problem);

	if (r >= 0)
		r = call_check(call, characters_from_utf8(characters, text->text, text->length,
							  &call->budget));
	if (r >= 0)
		text_lay_out(layout, characters, &style, box.w, box.h, &call->budget);
	return r;
}

/* With no h, text owns only its lines, unless its size or its place depends on what is left. */
static struct box owned_box(const struct call *call, struct box box,
			    const struct text_layout *layout)
{
	if (!args_has(&call->args, FIELD_H) && layout->style.size != TEXT_SIZE_FIT &&
	    layout->style.valign == ALIGN_START)
		box.h = MIN(box.h, layout->h);
	return box;
}

/* With no h, the last text at this place may have reached further down. */
static void erase_for_text(const struct call *call, const struct target *target, struct box box)
{
	struct text_boxes *boxes = &target->layer->text_boxes;

	if (args_has(&call->args, FIELD_H)) {
		target_erase(target, box);
		return;
	}
	target_erase(target, text_boxes_with_last(boxes, box));
	text_boxes_add(boxes, box);
}

static struct bitmap *draw_strip(struct call *call, struct text_layout *layout, int width)
{
	struct bitmap *strip = bitmap_new(width, layout->h);
	struct canvas canvas;

	if (!strip)
		return NULL;
	canvas = canvas_on(strip, INK_ON, &call->budget);
	budget_spend_on_box(&call->budget, canvas.clip);
	layout->style.align = layout->is_right_to_left ? ALIGN_END : ALIGN_START;
	layout->style.valign = ALIGN_START;
	layout->room_w = layout->is_right_to_left ? width : layout->room_w;
	text_draw(layout, &canvas, 0, 0);
	return strip;
}

/*
 * A marquee that this batch has just cleared counts too, so sending a whole screen again does not
 * restart it.
 */
static usec_t start_of(const struct call *call, const struct layer *layer,
		       const struct marquee *marquee)
{
	const struct layer *old = layer_stack_find(&call->screen->scene.before, layer->name);
	const struct marquee *same = old ? layer_find_marquee(old, marquee) : NULL;

	return same ? same->started : call->now;
}

static int start_marquee(struct call *call, const struct target *target, struct box box,
			 struct text_layout *layout)
{
	int width = layout->w + 2 * layout->tallest_line;
	int64_t pixels =
		(int64_t)width * layout->h + (int64_t)scene_marquee_pixels(&call->screen->scene);
	struct marquee marquee = {
		.box = box,
		.top = text_top(layout),
		.ink = target->canvas.ink,
		.moves_right = layout->is_right_to_left,
		.speed = args_int(&call->args, FIELD_SPEED, MARQUEE_SPEED),
	};

	if (pixels > SCENE_MAX_MARQUEE_PIXELS)
		return problem_set(&call->problem, -E2BIG,
				   "all marquees together may have %d pixels; shorten the text",
				   SCENE_MAX_MARQUEE_PIXELS);
	if (target->layer->marquee_count >= LAYER_MAX_MARQUEES)
		return problem_set(&call->problem, -E2BIG,
				   "a layer may have %d marquees; use another layer",
				   LAYER_MAX_MARQUEES);
	marquee.strip = draw_strip(call, layout, width);
	if (!marquee.strip)
		return problem_no_memory(&call->problem);
	marquee.started = start_of(call, target->layer, &marquee);
	return call_check(call, layer_add_marquee(target->layer, &marquee));
}

int handle_text(struct call *call)
{
	CLEANUP(characters_release) struct characters characters = { 0 };
	struct text_layout layout;
	struct target target;
	struct canvas canvas;
	struct box box;
	int r = call_target(call, &target);

	if (r >= 0)
		r = lay_out(call, target.box, &characters, &layout);
	if (r < 0)
		return r;

	/* Text that was given only a place starts there, whichever way it runs. */
	if (!args_has(&call->args, FIELD_W) && layout.style.align == ALIGN_NATURAL &&
	    layout.style.overflow == OVERFLOW_CLIP)
		layout.room_w = MIN(layout.room_w, layout.w);
	box = owned_box(call, target.box, &layout);
	if (args_has(&call->args, FIELD_W) || layout.style.overflow == OVERFLOW_MARQUEE)
		erase_for_text(call, &target, box);
	else
		layer_stop_marquees(target.layer, box_intersect(box, box_moved(text_extent(&layout),
									       box.x, box.y)));
	if (layout.style.overflow == OVERFLOW_MARQUEE && layout.w > box.w && !box_is_empty(box))
		return start_marquee(call, &target, box, &layout);

	/* Where no edge was given, an accent or an italic may reach beyond its line. */
	canvas = target.canvas;
	if (args_has(&call->args, FIELD_W) || args_has(&call->args, FIELD_H))
		canvas = canvas_within(&canvas, box);
	text_draw(&layout, &canvas, box.x, box.y);
	return 0;
}

static int reply_with_pixels(struct call *call, struct text_layout *layout, json_t *sizes)
{
	CLEANUP(freep) struct bitmap *pixels = NULL;
	json_t *reply;

	if ((int64_t)layout->w * layout->h > LAYER_MAX_PIXELS)
		return problem_set(&call->problem, -E2BIG,
				   "\"pixels\" gives at most %d; shorten the text",
				   LAYER_MAX_PIXELS);
	pixels = draw_strip(call, layout, layout->w);
	if (pixels)
		reply = wire_picture(pixels);
	else
		reply = NULL;
	if (json_object_update(reply, sizes) < 0) {
		json_decref(reply);
		return problem_no_memory(&call->problem);
	}
	return call_reply(call, reply);
}

int handle_measure(struct call *call)
{
	CLEANUP(characters_release) struct characters characters = { 0 };
	CLEANUP(json_decrefp) json_t *sizes = NULL;
	struct text_layout layout;
	int r = lay_out(call, call_box(call, call_layer_area(call)), &characters, &layout);

	if (r < 0)
		return r;
	sizes = json_pack("{s:i, s:i, s:i, s:i}", "w", layout.w, "h", layout.h, "lines",
			  layout.lines, "size", face_height(&layout.face));
	if (args_int(&call->args, FIELD_PIXELS, false))
		return reply_with_pixels(call, &layout, sizes);
	return call_reply(call, TAKE(sizes));
}
