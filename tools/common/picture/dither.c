#include "common/picture/dither.h"

#define WHITE 255
#define MIDDLE 128

/* Bayer's 8x8 matrix: the bits of x XOR y and of y, interleaved and reversed. */
static int ordered_threshold(int x, int y)
{
	int rank = 0;

	for (int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return 4 * rank + 2;
}

/* Floyd and Steinberg's sixteenths. What rounding leaves goes with the largest. */
static void spread_error(int *greys, struct box box, int x, int y, int error)
{
	int below_left = error * 3 / 16, below = error * 5 / 16, below_right = error / 16;
	int *here = greys + (ptrdiff_t)y * box.w + x;

	if (x + 1 < box.w)
		here[1] += error - below_left - below - below_right;
	if (y + 1 == box.h)
		return;
	here[box.w] += below;
	if (x > 0)
		here[box.w - 1] += below_left;
	if (x + 1 < box.w)
		here[box.w + 1] += below_right;
}

void dither_into(struct bitmap *bitmap, struct box box, int *greys, enum dither dither)
{
	for (int y = 0; y < box.h; y++) {
		for (int x = 0; x < box.w; x++) {
			int grey = greys[y * box.w + x];
			bool lit = grey >=
				   (dither == DITHER_ORDERED ? ordered_threshold(x, y) : MIDDLE);

			if (lit)
				bitmap_fill(bitmap, (struct box){ box.x + x, box.y + y, 1, 1 },
					    INK_ON);
			if (dither == DITHER_FLOYD)
				spread_error(greys, box, x, y, grey - (lit ? WHITE : 0));
		}
	}
}
