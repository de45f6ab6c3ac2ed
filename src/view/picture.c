/* Scales and dithers a dashboard's picture. */
#include "view/parts.h"

#define WHITE 255
#define NEARLY 24 /* black or white */
#define COST_OF_PIXEL 40

/* White on black, whose only greys are its smoothed edges. Dithering would fray those. */
static bool is_smoothed_line_art(const struct view_picture *picture)
{
	int white = 0, grey = 0, all = picture->w * picture->h;

	for (int i = 0; i < all; i++) {
		if (picture->greys[i] > WHITE - NEARLY)
			white++;
		else if (picture->greys[i] >= NEARLY)
			grey++;
	}
	return grey < white && 8 * grey < all && 8 * grey < 7 * (all - white);
}

/* The grey that parts its tones if it has just two, and else -1. */
static int threshold_of(const struct view_picture *picture)
{
	int first = picture->greys[0], second = first;

	for (int i = 1; i < picture->w * picture->h; i++) {
		if (picture->greys[i] == first || picture->greys[i] == second)
			continue;
		if (second != first)
			return is_smoothed_line_art(picture) ? (WHITE + 1) / 2 : -1;
		second = picture->greys[i];
	}
	return second == first ? -1 : (first + second + 1) / 2;
}

/* On a common ruler, a pixel of the source is `to` long, and a scaled one `from`. */
static int overlap(int source, int scaled, int from, int to)
{
	return MIN((source + 1) * to, (scaled + 1) * from) - MAX(source * to, scaled * from);
}

static int average_under(const struct view_picture *picture, struct box box, int x, int y)
{
	int sum = 0;

	for (int row = y * picture->h / box.h; row * box.h < (y + 1) * picture->h; row++) {
		for (int column = x * picture->w / box.w; column * box.w < (x + 1) * picture->w;
		     column++)
			sum += picture->greys[row * picture->w + column] *
			       overlap(row, y, picture->h, box.h) *
			       overlap(column, x, picture->w, box.w);
	}
	return sum / (picture->w * picture->h);
}

/* Line art is only enlarged by whole numbers, as its strokes would else be uneven. */
static struct box fitted_box(const struct view_picture *picture, struct box square,
			     bool is_line_art)
{
	int longer = MAX(picture->w, picture->h);
	int side = is_line_art && square.w > longer ? square.w / longer * longer : square.w;
	int w = MAX(picture->w * side / longer, 1), h = MAX(picture->h * side / longer, 1);

	return (struct box){ square.x + (square.w - w) / 2, square.y + (square.h - h) / 2, w, h };
}

/* Atkinson's dither passes on only six eighths of an error, which keeps a small picture crisp. */
static void spread_error(int *errors, int pitch, int error)
{
	const int neighbours[] = { 1, 2, pitch - 1, pitch, pitch + 1, 2 * pitch };

	for (size_t i = 0; i < ARRAY_SIZE(neighbours); i++)
		errors[neighbours[i]] += error / 8;
}

int draw_picture(const struct canvas *canvas, struct box box, const struct view_picture *picture)
{
	CLEANUP(freep) int *errors = NULL;
	int threshold, pitch;

	if (box_is_empty(box_intersect(box, canvas->clip)) ||
	    !budget_spend(canvas->budget,
			  (int64_t)(box.w * box.h + picture->w * picture->h) * COST_OF_PIXEL))
		return 0;
	threshold = threshold_of(picture);
	box = fitted_box(picture, box, threshold >= 0);
	/* With spare columns and rows for what is spread past the edges. */
	pitch = box.w + 2;
	errors = calloc((size_t)pitch * (size_t)(box.h + 2), sizeof(*errors));
	if (!errors)
		return -ENOMEM;
	for (int y = 0; y < box.h; y++) {
		for (int x = 0; x < box.w; x++) {
			int *error = &errors[y * pitch + x];
			int grey = average_under(picture, box, x, y) + *error;
			bool is_lit = grey >= (threshold >= 0 ? threshold : (WHITE + 1) / 2);

			if (is_lit)
				canvas_fill(canvas, (struct box){ box.x + x, box.y + y, 1, 1 });
			if (threshold < 0)
				spread_error(error, pitch, is_lit ? grey - WHITE : grey);
		}
	}
	return 0;
}
