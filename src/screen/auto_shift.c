#include "screen/auto_shift.h"

#include "screen/burn_in.h"

static bool shows_only_views(const struct scene *scene)
{
	bool has_view = false;

	for (size_t i = 0; i < scene->stack.count; i++) {
		const struct layer *layer = scene->stack.layers[i];

		if (layer->in_sight && layer->view)
			has_view = true;
		else if (layer->in_sight && !layer_is_blank(layer))
			return false;
	}
	return has_view;
}

static bool row_is_lit(const struct bitmap *frame, int y)
{
	for (int x = 0; x < frame->w; x += 64) {
		if (bitmap_read(frame, x, y, MIN(frame->w - x, 64)))
			return true;
	}
	return false;
}

static int unlit_rows_above(const struct bitmap *frame, int edge, int most)
{
	int count = 0;

	while (count < MIN(most, edge) && !row_is_lit(frame, edge - 1 - count))
		count++;
	return count;
}

static int unlit_last_columns(const struct bitmap *frame, int most)
{
	for (int y = 0; y < frame->h; y++) {
		while (most > 0 && bitmap_read(frame, frame->w - most, y, most))
			most--;
	}
	return most;
}

usec_t auto_shift_update(struct auto_shift *shift, const struct scene *scene, uint64_t page,
			 int band_edge, usec_t now)
{
	bool starts_anew = !shift->is_moving || page != shift->page;

	shift->is_moving = shows_only_views(scene);
	shift->page = page;
	if (!shift->is_moving) {
		shift->x = shift->y = 0;
		return NEVER;
	}
	if (now >= shift->next_step) {
		shift->steps += shift->next_step > 0 ? 1 : 0;
		shift->next_step = now + MINUTE;
		starts_anew = true;
	}
	/* In between it only ever moves back, or it would tremble as text passes an edge. */
	if (starts_anew)
		burn_in_place_at(shift->steps, &shift->x, &shift->y);
	shift->x = unlit_last_columns(scene->frame, shift->x);
	shift->y = unlit_rows_above(scene->frame, scene->frame->h, shift->y);
	if (band_edge > 0)
		shift->y = unlit_rows_above(scene->frame, band_edge, shift->y);
	return shift->next_step;
}
