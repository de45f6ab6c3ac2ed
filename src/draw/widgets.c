#include "draw/widgets.h"

#include "draw/shapes.h"

/* The numbers are halved, so that nothing overflows. */
int scale_to_length(double value, struct range range, int length)
{
	double span = range.max / 2 - range.min / 2;
	double fraction = span > 0 ? (value / 2 - range.min / 2) / span : 0.5;

	return round_to_int(CLAMP(fraction, 0, 1) * length);
}

void draw_bar(const struct canvas *canvas, struct box box, double value, struct range range)
{
	int thickness = MIN(box.w, box.h);
	int border = (thickness >= 3) + (thickness >= 6);
	struct box level = { box.x + border, box.y + border, box.w - 2 * border,
			     box.h - 2 * border };

	if (border > 0)
		draw_rect(canvas, box, 0, false);
	if (box.h > box.w) {
		int height = scale_to_length(value, range, level.h);

		level.y += level.h - height;
		level.h = height;
	} else {
		level.w = scale_to_length(value, range, level.w);
	}
	canvas_fill(canvas, level);
}

static int spread(size_t index, size_t count, int length)
{
	return (int)((int64_t)index * length / (int64_t)count);
}

static void draw_bars(const struct canvas *canvas, struct box box, const double *values,
		      size_t count, struct range range)
{
	int gap = (size_t)box.w >= 3 * count && count > 1;

	for (size_t i = 0; i < count; i++) {
		int left = spread(i, count, box.w), right = spread(i + 1, count, box.w);
		int height = 1 + scale_to_length(values[i], range, box.h - 1);

		canvas_fill(canvas, (struct box){ box.x + left, box.y + box.h - height,
						  MAX(right - left - gap, 1), height });
	}
}

static void draw_curve(const struct canvas *canvas, struct box box, const double *values,
		       size_t count, struct range range)
{
	int bottom = box.y + box.h - 1;
	struct point from = { box.x, bottom - scale_to_length(values[0], range, box.h - 1) };

	if (count == 1)
		draw_line(canvas, from, (struct point){ box.x + box.w - 1, from.y });
	for (size_t i = 1; i < count; i++) {
		struct point to = { box.x + spread(i, count - 1, box.w - 1),
				    bottom - scale_to_length(values[i], range, box.h - 1) };

		draw_line(canvas, from, to);
		from = to;
	}
}

int draw_graph(const struct canvas *canvas, struct box box, const double *values, size_t count,
	       struct range range, enum graph_style style)
{
	struct box visible = box_intersect(box, canvas->clip);
	CLEANUP(freep) struct bitmap *shape = NULL;
	struct canvas mask;

	if (count == 0 || box_is_empty(visible))
		return 0;
	/* The curve's pieces share their ends, which XOR would put out again. */
	shape = bitmap_new(visible.w, visible.h);
	if (!shape)
		return -ENOMEM;
	mask = canvas_on(shape, INK_ON, canvas->budget);
	box = box_moved(box, -visible.x, -visible.y);
	if (style == GRAPH_BARS)
		draw_bars(&mask, box, values, count, range);
	else
		draw_curve(&mask, box, values, count, range);
	canvas_blit(canvas, shape, visible.x, visible.y);
	return 0;
}
