#include "draw/squash.h"

#include <string.h>

#define MAX_LETTER_WIDTH 64

static bool column_is_blank(const struct bitmap *text, int x)
{
	for (int y = 0; y < text->h; y++) {
		if (bitmap_get(text, x, y))
			return false;
	}
	return true;
}

/* The upper of the two rows that are best made one. */
static int cheapest_pair(const uint64_t *rows, int h)
{
	int best = 0;

	if (rows[0] == 0)
		return 0;
	if (rows[h - 1] == 0)
		return h - 2;
	for (int y = 1; y + 1 < h; y++) {
		if (__builtin_popcountll(rows[y] ^ rows[y + 1]) <
		    __builtin_popcountll(rows[best] ^ rows[best + 1]))
			best = y;
	}
	return best;
}

static void draw_letter(const struct canvas *canvas, const struct bitmap *text, int x, int w,
			struct box box)
{
	uint64_t rows[SQUASH_MAX_HEIGHT] = { 0 };

	for (int y = 0; y < text->h; y++)
		rows[y] = bitmap_read(text, x, y, w);
	for (int h = text->h; h > box.h; h--) {
		int y = cheapest_pair(rows, h);

		rows[y + 1] |= rows[y];
		memmove(rows + y, rows + y + 1, (size_t)(h - y - 1) * sizeof(*rows));
	}
	for (int y = 0; y < box.h; y++) {
		for (int column = 0; column < w; column++) {
			if (rows[y] << column >> 63)
				canvas_fill(canvas,
					    (struct box){ box.x + x + column, box.y + y, 1, 1 });
		}
	}
}

void draw_squashed(const struct canvas *canvas, const struct bitmap *text, struct box box)
{
	if (!budget_spend(canvas->budget, (int64_t)text->w * text->h * COST_OF_WORD))
		return;
	for (int x = 0, w; x < text->w; x += w) {
		for (w = 1;
		     x + w < text->w && w < MAX_LETTER_WIDTH && !column_is_blank(text, x + w);)
			w++;
		draw_letter(canvas, text, x, w, box);
	}
}
