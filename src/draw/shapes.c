#include "draw/shapes.h"

#define COST_OF_EDGE 6
#define COST_OF_ROOT 40

static int64_t floor_divide(int64_t dividend, int64_t divisor)
{
	return dividend / divisor - (dividend % divisor < 0);
}

static struct point swapped(struct point point)
{
	return (struct point){ point.y, point.x };
}

/* Works out each pixel from the ends rather than from the one before, so it can start anywhere. */
void draw_line(const struct canvas *canvas, struct point from, struct point to)
{
	bool steep = abs(to.y - from.y) > abs(to.x - from.x);
	struct point one = steep ? swapped(from) : from;
	struct point other = steep ? swapped(to) : to;
	struct point start = one.x <= other.x ? one : other;
	struct point end = one.x <= other.x ? other : one;
	int clip_start = steep ? canvas->clip.y : canvas->clip.x;
	int clip_end = clip_start + (steep ? canvas->clip.h : canvas->clip.w) - 1;
	int64_t run = end.x - start.x, rise = end.y - start.y;

	if (rise == 0) {
		int length = (int)run + 1;

		if (steep)
			canvas_fill(canvas, (struct box){ start.y, start.x, 1, length });
		else
			canvas_fill(canvas, (struct box){ start.x, start.y, length, 1 });
		return;
	}
	for (int x = MAX(start.x, clip_start); x <= MIN(end.x, clip_end); x++) {
		int y = start.y + (int)floor_divide(2 * rise * (x - start.x) + run, 2 * run);

		if (!budget_spend(canvas->budget, COST_OF_EDGE))
			return;
		canvas_fill(canvas,
			    steep ? (struct box){ y, x, 1, 1 } : (struct box){ x, y, 1, 1 });
	}
}

static int square_root(uint32_t square)
{
	uint32_t root = 0;

	for (uint32_t bit = 1U << 15; bit; bit >>= 1) {
		if ((root | bit) * (root | bit) <= square)
			root |= bit;
	}
	return (int)root;
}

/* How far a rounded box's row stands in from its sides. */
static int inset_of_row(struct box box, int radius, int y)
{
	int from_centre = radius - MIN(y - box.y, box.y + box.h - 1 - y);
	int square = radius * radius + radius - from_centre * from_centre;

	if (from_centre <= 0)
		return 0;
	return radius - square_root((uint32_t)(radius == 1 ? 0 : square));
}

static void draw_rounded(const struct canvas *canvas, struct box box, int radius, bool fill)
{
	struct box visible = box_intersect(box, canvas->clip);

	for (int y = visible.y; y < visible.y + visible.h; y++) {
		int inset = inset_of_row(box, radius, y);
		int width = box.w - 2 * inset, rim = width;

		if (!budget_spend(canvas->budget, radius > 0 ? COST_OF_ROOT : 0))
			return;
		/*
		 * To leave no gap, the outline in this row runs on to where the next row further
		 * out starts.
		 */
		if (!fill && y > box.y && y < box.y + box.h - 1) {
			int outward = y - box.y < box.h / 2 ? y - 1 : y + 1;

			rim = MAX(inset_of_row(box, radius, outward) - inset, 1);
		}
		if (2 * rim >= width) {
			canvas_fill(canvas, (struct box){ box.x + inset, y, width, 1 });
		} else {
			canvas_fill(canvas, (struct box){ box.x + inset, y, rim, 1 });
			canvas_fill(canvas, (struct box){ box.x + inset + width - rim, y, rim, 1 });
		}
	}
}

void draw_rect(const struct canvas *canvas, struct box box, int radius, bool fill)
{
	if (box_is_empty(box))
		return;
	radius = MIN(radius, (MIN(box.w, box.h) - 1) / 2);
	if (fill && radius == 0)
		canvas_fill(canvas, box);
	else
		draw_rounded(canvas, box, radius, fill);
}

void draw_circle(const struct canvas *canvas, struct point centre, int radius, bool fill)
{
	struct box box = { centre.x - radius, centre.y - radius, 2 * radius + 1, 2 * radius + 1 };

	draw_rect(canvas, box, radius, fill);
}

/* Each edge that crosses a row flips everything to its right, which leaves the inside lit. */
static void fill_inside(const struct canvas *mask, struct point one, struct point other)
{
	struct point top = one.y < other.y ? one : other, bottom = one.y < other.y ? other : one;
	struct canvas flipper = *mask;

	if (bottom.y - top.y == 0)
		return;
	flipper.ink = INK_XOR;
	for (int y = MAX(top.y, 0); y < MIN(bottom.y, mask->clip.h); y++) {
		int64_t run = (int64_t)(bottom.x - top.x) * (y - top.y);
		int x = top.x + (int)floor_divide(run, bottom.y - top.y) + 1;

		if (!budget_spend(mask->budget, COST_OF_EDGE))
			return;
		canvas_fill(&flipper, (struct box){ x, y, mask->clip.w - x, 1 });
	}
}

static struct point relative(struct point point, struct box origin)
{
	return (struct point){ point.x - origin.x, point.y - origin.y };
}

int draw_polygon(const struct canvas *canvas, const struct point *points, size_t count, bool fill)
{
	CLEANUP(freep) struct bitmap *shape = NULL;
	struct box bounds = { 0 };
	struct canvas mask;

	for (size_t i = 0; i < count; i++)
		bounds = box_union(bounds, (struct box){ points[i].x, points[i].y, 1, 1 });
	bounds = box_intersect(bounds, canvas->clip);
	shape = bitmap_new(bounds.w, bounds.h);
	if (!shape)
		return -ENOMEM;

	mask = canvas_on(shape, INK_ON, canvas->budget);
	for (size_t i = 0; fill && i < count; i++)
		fill_inside(&mask, relative(points[i], bounds),
			    relative(points[(i + 1) % count], bounds));
	for (size_t i = 0; i < count; i++)
		draw_line(&mask, relative(points[i], bounds),
			  relative(points[(i + 1) % count], bounds));
	canvas_blit(canvas, shape, bounds.x, bounds.y);
	return 0;
}
