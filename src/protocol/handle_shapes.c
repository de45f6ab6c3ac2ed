#include "draw/shapes.h"
#include "protocol/handlers.h"
#include "screen/content.h"
#include "util/base64.h"

/* When the whole layer is cleared, its view need not be drawn first, and all its marquees end. */
static int clear_all(struct call *call)
{
	struct layer *layer;
	int r = call_edit_layer(call, args_text(&call->args, FIELD_LAYER, LAYER_DEFAULT), &layer);

	if (r < 0)
		return r;
	layer_forget_content(layer);
	layer_stop_all_marquees(layer);
	layer->text_boxes.count = 0;
	r = call_fit_layer(call, layer);
	if (r >= 0 && budget_spend_on_box(&call->budget, bitmap_box(layer->bitmap)))
		bitmap_fill(layer->bitmap, bitmap_box(layer->bitmap), INK_OFF);
	return r;
}

int handle_clear(struct call *call)
{
	enum ink ink = args_int(&call->args, FIELD_CLEAR_COLOR, INK_OFF);
	struct box area = call_layer_area(call);
	bool is_whole = box_contains(call_box(call, area), (struct box){ 0, 0, area.w, area.h });
	struct target target;
	int r;

	if (is_whole && ink == INK_OFF)
		return clear_all(call);
	r = call_target(call, &target);
	if (r < 0)
		return r;
	target.canvas.ink = ink;
	canvas_fill(&target.canvas, target.box);
	if (ink != INK_XOR)
		text_boxes_note_erased(&target.layer->text_boxes, target.box);
	if (is_whole)
		layer_stop_all_marquees(target.layer);
	else
		layer_stop_marquees(target.layer, target.box);
	return 0;
}

int handle_pixel(struct call *call)
{
	struct target target;
	int r = call_target(call, &target);

	if (r >= 0)
		canvas_fill(&target.canvas, (struct box){ target.box.x, target.box.y, 1, 1 });
	return r;
}

int handle_line(struct call *call)
{
	struct point from = { args_int(&call->args, FIELD_X1, 0),
			      args_int(&call->args, FIELD_Y1, 0) };
	struct point to = { args_int(&call->args, FIELD_X2, 0),
			    args_int(&call->args, FIELD_Y2, 0) };
	struct target target;
	int r = call_target(call, &target);

	if (r >= 0)
		draw_line(&target.canvas, from, to);
	return r;
}

int handle_rect(struct call *call)
{
	struct target target;
	int r = call_target(call, &target);

	if (r >= 0)
		draw_rect(&target.canvas, target.box, args_int(&call->args, FIELD_RADIUS, 0),
			  args_int(&call->args, FIELD_FILL, false));
	return r;
}

int handle_circle(struct call *call)
{
	struct target target;
	int r = call_target(call, &target);

	if (r >= 0)
		draw_circle(&target.canvas, (struct point){ target.box.x, target.box.y },
			    args_int(&call->args, FIELD_R, 0),
			    args_int(&call->args, FIELD_FILL, false));
	return r;
}

int handle_polygon(struct call *call)
{
	const struct arg *list = &call->args.values[FIELD_POINTS];
	CLEANUP(freep) struct point *points = calloc(list->length, sizeof(*points));
	struct target target;
	int r;

	if (!points)
		return problem_no_memory(&call->problem);
	r = call_target(call, &target);
	if (r < 0)
		return r;
	for (size_t i = 0; i < list->length; i++)
		points[i] = args_point(&call->args, json_array_get(list->list, i));
	return call_check(call, draw_polygon(&target.canvas, points, list->length,
					     args_int(&call->args, FIELD_FILL, false)));
}

static int decode_rows(struct call *call, struct box box, struct buffer *rows)
{
	const struct arg *data = &call->args.values[FIELD_DATA];
	size_t needed = bitmap_row_bytes(box.w) * (size_t)box.h;
	int r = base64_decode(rows, data->text, data->length);

	if (r == -EINVAL)
		return problem_set(&call->problem, r,
				   "\"data\" is not base64; encode the rows with base64 -w0");
	if (r >= 0 && rows->size != needed)
		return problem_set(
			&call->problem, -EINVAL,
			"\"data\" has %zu bytes, and %dx%d takes %zu; pad each row to whole bytes",
			rows->size, box.w, box.h, needed);
	return call_check(call, r);
}

int handle_bitmap(struct call *call)
{
	CLEANUP(buffer_release) struct buffer rows = { 0 };
	CLEANUP(freep) struct bitmap *picture = NULL;
	struct target target;
	int r = call_target(call, &target);

	if (r >= 0)
		r = decode_rows(call, target.box, &rows);
	if (r < 0 || box_is_empty(target.box))
		return r;
	picture = bitmap_from_rows(target.box.w, target.box.h, (const uint8_t *)rows.data,
				   bitmap_row_bytes(target.box.w));
	if (!picture)
		return problem_no_memory(&call->problem);
	if (target.canvas.ink != INK_XOR) {
		target.canvas.ink = target.canvas.ink == INK_ON ? INK_COPY : INK_COPY_INVERTED;
		layer_stop_marquees(target.layer, target.box);
	}
	canvas_blit(&target.canvas, picture, target.box.x, target.box.y);
	return 0;
}
