/* The bars and graphs of a dashboard. */
#include "draw/shapes.h"
#include "view/rows.h"

#define LOWEST_FRAMED_GAUGE 5
#define LOWEST_PADDED_GAUGE 7

/* A bar only looks empty at 0, and only looks full at 100. */
static int filled_width(double percent, int w)
{
	int filled = round_to_int(percent * w / 100);

	if (percent <= 0 || percent >= 100)
		return filled;
	return CLAMP(filled, 1, w - 1);
}

static void draw_dots(const struct canvas *canvas, int left, int right, int y)
{
	for (int x = right - 1; x >= left; x -= 2)
		canvas_fill(canvas, (struct box){ x, y, 1, 1 });
}

void draw_gauge(const struct canvas *canvas, struct box box, double percent)
{
	int border = box.h >= LOWEST_PADDED_GAUGE ? 2 : 1;
	struct box level = box;

	if (box_is_empty(box))
		return;
	if (box.h >= LOWEST_FRAMED_GAUGE && box.w > 2 * border) {
		draw_rect(canvas, box, border, false);
		level = (struct box){ box.x + border, box.y + border, box.w - 2 * border,
				      box.h - 2 * border };
	} else {
		draw_dots(canvas, box.x, box.x + box.w, box.y + box.h / 2);
	}
	level.w = filled_width(percent, level.w);
	canvas_fill(canvas, level);
}

/* The dots keep their places as the curve moves over them, which spares the bus. */
static void shade_under_curve(struct bitmap *graph)
{
	for (int x = 0; x < graph->w; x += 2) {
		for (int y = graph->h - 1; y >= 0 && !bitmap_get(graph, x, y); y--) {
			bool is_on_grid = (graph->h - 1 - y) % 2 == 0;

			if (is_on_grid && !bitmap_get(graph, x, y - 1))
				bitmap_fill(graph, (struct box){ x, y, 1, 1 }, INK_ON);
		}
	}
}

int draw_row_graph(const struct canvas *canvas, struct box box, const struct row *row)
{
	CLEANUP(freep) struct bitmap *graph = NULL;
	struct canvas own;
	int r;

	if (box_is_empty(box_intersect(box, canvas->clip)))
		return 0;
	if (row->graph_count == 0) {
		draw_dots(canvas, box.x, box.x + box.w, box.y + box.h - 1);
		return 0;
	}
	graph = bitmap_new(box.w, box.h);
	if (!graph)
		return -ENOMEM;
	own = canvas_on(graph, INK_ON, canvas->budget);
	r = draw_graph(&own, own.clip, row->graph, row->graph_count, row->range, row->style);
	if (row->style == GRAPH_LINE &&
	    budget_spend(canvas->budget, (int64_t)box.w * box.h * COST_OF_WORD))
		shade_under_curve(graph);
	canvas_blit(canvas, graph, box.x, box.y);
	return r;
}
