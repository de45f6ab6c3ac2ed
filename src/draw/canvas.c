#include "draw/canvas.h"

bool budget_spend_on_box(struct budget *budget, struct box box)
{
	return budget_spend(budget,
			    COST_OF_CALL + (int64_t)box.h * DIV_ROUND_UP(box.w, 64) * COST_OF_WORD);
}

struct canvas canvas_on(struct bitmap *bitmap, enum ink ink, struct budget *budget)
{
	return (struct canvas){ bitmap, bitmap_box(bitmap), ink, budget };
}

struct canvas canvas_within(const struct canvas *canvas, struct box box)
{
	struct canvas inner = *canvas;

	inner.clip = box_intersect(canvas->clip, box);
	return inner;
}

void canvas_fill(const struct canvas *canvas, struct box box)
{
	box = box_intersect(box, canvas->clip);
	if (budget_spend_on_box(canvas->budget, box))
		bitmap_fill(canvas->bitmap, box, canvas->ink);
}

void canvas_blit(const struct canvas *canvas, const struct bitmap *source, int x, int y)
{
	struct box box = box_intersect(box_moved(bitmap_box(source), x, y), canvas->clip);

	if (budget_spend_on_box(canvas->budget, box))
		bitmap_blit(canvas->bitmap, box, source, x, y, canvas->ink);
}

void canvas_blit_scaled(const struct canvas *canvas, const struct bitmap *source, int x, int y,
			int scale)
{
	struct box whole = { x, y, source->w * scale, source->h * scale };

	if (scale == 1) {
		canvas_blit(canvas, source, x, y);
		return;
	}
	if (box_is_empty(box_intersect(whole, canvas->clip)) ||
	    !budget_spend(canvas->budget, (int64_t)source->w * source->h * COST_OF_WORD))
		return;
	for (int row = 0; row < source->h; row++) {
		for (int column = 0; column < source->w; column++) {
			if (bitmap_get(source, column, row))
				canvas_fill(canvas, (struct box){ x + column * scale,
								  y + row * scale, scale, scale });
		}
	}
}

void canvas_erase(const struct canvas *canvas, struct box box)
{
	struct canvas eraser = *canvas;

	if (canvas->ink == INK_XOR)
		return;
	eraser.ink = canvas->ink == INK_OFF ? INK_ON : INK_OFF;
	canvas_fill(&eraser, box);
}
