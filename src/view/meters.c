/* Bars, rings and graphs. Thick is a value, thin is its track, and dotted is structure. */
#include "view/parts.h"

#define LOWEST_ROUNDED_BAR 5
#define RING_DEGREES 270
#define SMALLEST_THICK_RING 26
#define WIDEST_SPECTRUM_PITCH 16

void draw_dots(const struct canvas *canvas, struct box box)
{
	for (int y = 0; y < box.h; y += 2) {
		for (int x = 0; x < box.w; x += 2)
			canvas_fill(canvas, (struct box){ box.x + x, box.y + y, 1, 1 });
	}
}

void draw_level(const struct canvas *canvas, struct box box, double percent)
{
	int filled = round_to_int(percent * box.w / 100);

	/* It only looks empty at 0, and only looks full at 100. */
	if (percent > 0 && percent < 100)
		filled = CLAMP(filled, 1, box.w - 1);
	canvas_fill(canvas, (struct box){ box.x, box.y + box.h / 2, box.w, 1 });
	if (box.h < LOWEST_ROUNDED_BAR) {
		canvas_fill(canvas, (struct box){ box.x, box.y, filled, box.h });
		return;
	}
	canvas_fill(canvas, (struct box){ box.x, box.y + 1, filled, box.h - 2 });
	canvas_fill(canvas, (struct box){ box.x + 1, box.y, filled - 2, box.h });
}

/* Clockwise from the top, from -180 to 180. Right to a quarter of a degree, and needs no libm. */
static double degrees_of(int x, int y)
{
	double slope = (double)MIN(abs(x), abs(y)) / MAX(abs(x), abs(y));
	double degrees = 45 * slope + 15.64 * slope * (1 - slope);

	if (abs(x) > abs(y))
		degrees = 90 - degrees;
	if (y > 0)
		degrees = 180 - degrees;
	return x < 0 ? -degrees : degrees;
}

static bool is_on_circle(int x, int y, int radius)
{
	int along = MIN(abs(x), abs(y)), out = MAX(abs(x), abs(y));
	int rest = radius * radius - along * along;

	return out * (out - 1) < rest && rest <= out * (out + 1);
}

int ring_thickness(int radius)
{
	return radius >= SMALLEST_THICK_RING ? 5 : 3;
}

void draw_ring(const struct canvas *canvas, int x, int y, int radius, double percent)
{
	int hole = radius - ring_thickness(radius), track = radius - ring_thickness(radius) / 2;

	for (int down = -radius; down <= radius; down++) {
		if (!budget_spend(canvas->budget, (int64_t)radius * COST_OF_WORD))
			return;
		for (int right = -radius; right <= radius; right++) {
			int square = right * right + down * down;
			double way;

			if (square <= hole * (hole + 1) || square > radius * (radius + 1))
				continue;
			way = degrees_of(right, down) + RING_DEGREES / 2.0;
			if (way < 0 || way > RING_DEGREES)
				continue;
			if ((percent > 0 && 100 * way <= percent * RING_DEGREES) ||
			    is_on_circle(right, down, track))
				canvas_fill(canvas, (struct box){ x + right, y + down, 1, 1 });
		}
	}
}

/* The dots keep their places as the curve moves over them, which spares the bus. */
static void shade_under_curve(struct bitmap *graph)
{
	for (int x = 0; x < graph->w; x += 2) {
		for (int y = graph->h - 1; y > 0 && !bitmap_get(graph, x, y); y -= 2) {
			if (bitmap_get(graph, x, y - 1))
				break;
			if ((x + graph->h - 1 - y) % 4 == 0)
				bitmap_fill(graph, (struct box){ x, y, 1, 1 }, INK_ON);
		}
	}
}

/* Each line has the bars of the line above it, and those that start there. */
static int draw_spectrum(const struct canvas *canvas, struct box box, const struct row *row)
{
	int count = (int)row->graph_count, pitch = MIN((box.w + 1) / count, WIDEST_SPECTRUM_PITCH);
	int left = (box.w + 1 - pitch * count) / 2, highest = (box.h - 1) / 2;
	CLEANUP(freep) struct bitmap *line = bitmap_new(box.w, 1);
	int tops[VIEW_MAX_GRAPH_VALUES];

	if (!line)
		return -ENOMEM;
	for (int i = 0; i < count; i++)
		tops[i] = scale_to_length(row->graph[i], row->range, highest);
	for (int level = highest; level >= 0 && budget_spend(canvas->budget, count); level--) {
		for (int i = 0; i < count; i++) {
			struct box bar = { left + i * pitch, 0, pitch - 1, 1 };

			if (tops[i] != level)
				continue;
			/* With no room for gaps, the bars share out the width. */
			if (pitch < 3) {
				bar.x = i * box.w / count;
				bar.w = MAX((i + 1) * box.w / count - bar.x, 1);
			}
			bitmap_fill(line, bar, INK_ON);
		}
		canvas_blit(canvas, line, box.x, box.y + box.h - 1 - 2 * level);
	}
	return 0;
}

int draw_row_graph(const struct canvas *canvas, struct box box, const struct row *row)
{
	CLEANUP(freep) struct bitmap *graph = NULL;
	struct canvas own;
	int r;

	if (box_is_empty(box_intersect(box, canvas->clip)))
		return 0;
	if (row->graph_count == 0) {
		draw_dots(canvas, (struct box){ box.x, box.y + box.h - 1, box.w, 1 });
		return 0;
	}
	if (row->style == GRAPH_BARS)
		return draw_spectrum(canvas, box, row);
	graph = bitmap_new(box.w, box.h);
	if (!graph)
		return -ENOMEM;
	own = canvas_on(graph, INK_ON, canvas->budget);
	r = draw_graph(&own, own.clip, row->graph, row->graph_count, row->range, row->style);
	if (budget_spend(canvas->budget, (int64_t)box.w * box.h * COST_OF_WORD))
		shade_under_curve(graph);
	canvas_blit(canvas, graph, box.x, box.y);
	return r;
}
