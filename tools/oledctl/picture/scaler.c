#include "picture/scaler.h"

#include <string.h>

#include "picture/dither.h"

#define FIRST_TURNED_ORIENTATION 5

static struct scaler_axis axis_of(int64_t source, int64_t scaled, int room)
{
	return (struct scaler_axis){ source, scaled, MAX(scaled - room, 0) / 2,
				     (int)MIN(scaled, room) };
}

static int64_t in_proportion(int64_t length, int64_t to, int64_t from)
{
	return MAX((length * to + from / 2) / from, 1);
}

static void place(struct scaler *scaler, int64_t w, int64_t h)
{
	const struct rendering *rendering = &scaler->picture->rendering;
	bool is_turned = scaler->orientation >= FIRST_TURNED_ORIENTATION;
	int room_w = is_turned ? rendering->h : rendering->w;
	int room_h = is_turned ? rendering->w : rendering->h;
	int64_t scaled_w = room_w, scaled_h = room_h;
	bool is_wider_than_room = w * room_h > h * room_w;

	if (rendering->fit == FIT_NONE) {
		scaled_w = w;
		scaled_h = h;
	} else if (rendering->fit != FIT_STRETCH) {
		if (is_wider_than_room == (rendering->fit == FIT_CONTAIN))
			scaled_h = in_proportion(h, room_w, w);
		else
			scaled_w = in_proportion(w, room_h, h);
	}
	scaler->x = axis_of(w, scaled_w, room_w);
	scaler->y = axis_of(h, scaled_h, room_h);
}

int scaler_init(struct scaler *scaler, struct picture *picture, int64_t w, int64_t h,
		int orientation)
{
	*scaler = (struct scaler){ .picture = picture, .orientation = orientation };
	if (w <= 0 || h <= 0)
		return picture_damaged(picture, "it has no pixels");
	if (w > PICTURE_LONGEST_SIDE || h > PICTURE_LONGEST_SIDE || w * h > PICTURE_MAX_PIXELS)
		return problem_set(&picture->problem, -E2BIG,
				   "%lldx%lld is past the limit of %d megapixels and %d a side; "
				   "scale it down first",
				   (long long)w, (long long)h, PICTURE_MAX_PIXELS / 1000000,
				   PICTURE_LONGEST_SIDE);
	place(scaler, w, h);
	scaler->row = calloc((size_t)w, 1);
	scaler->row_sums = calloc((size_t)scaler->x.shown, sizeof(uint64_t));
	scaler->sums = calloc((size_t)scaler->x.shown * (size_t)scaler->y.shown, sizeof(uint64_t));
	return scaler->row && scaler->row_sums && scaler->sums
		       ? 0
		       : problem_no_memory(&picture->problem);
}

void scaler_release(struct scaler *scaler)
{
	free(TAKE(scaler->row));
	free(TAKE(scaler->row_sums));
	free(TAKE(scaler->sums));
}

int scaler_spare_factor(const struct scaler *scaler)
{
	return (int)MIN(scaler->x.source / scaler->x.scaled, scaler->y.source / scaler->y.scaled) /
	       4;
}

/*
 * On a common ruler a source pixel is `scaled` long and a scaled pixel `source` long, so every
 * overlap is a whole number.
 */
static uint64_t overlap(const struct scaler_axis *axis, int64_t source_pixel, int64_t shown_pixel)
{
	int64_t start =
		MAX(source_pixel * axis->scaled, (axis->first + shown_pixel) * axis->source);
	int64_t end = MIN((source_pixel + 1) * axis->scaled,
			  (axis->first + shown_pixel + 1) * axis->source);

	return (uint64_t)MAX(end - start, 0);
}

static uint64_t sum_under(const struct scaler_axis *axis, const uint8_t *row, int shown_pixel)
{
	int64_t first = (axis->first + shown_pixel) * axis->source / axis->scaled;
	int64_t last = ((axis->first + shown_pixel + 1) * axis->source - 1) / axis->scaled;
	uint64_t edges = row[first] * overlap(axis, first, shown_pixel);
	uint32_t inside = 0;

	for (int64_t x = first + 1; x < last; x++)
		inside += row[x];
	if (last > first)
		edges += row[last] * overlap(axis, last, shown_pixel);
	return edges + inside * (uint64_t)axis->scaled;
}

void scaler_add_row(struct scaler *scaler, int64_t y)
{
	const struct scaler_axis *axis = &scaler->y;
	int64_t first = MAX(y * axis->scaled / axis->source - axis->first, 0);
	int64_t last =
		MIN(((y + 1) * axis->scaled - 1) / axis->source - axis->first, axis->shown - 1);

	for (int x = 0; first <= last && x < scaler->x.shown; x++)
		scaler->row_sums[x] = sum_under(&scaler->x, scaler->row, x);
	for (int64_t row = first; row <= last; row++) {
		uint64_t weight = overlap(axis, y, row);

		for (int x = 0; x < scaler->x.shown; x++)
			scaler->sums[row * scaler->x.shown + x] += scaler->row_sums[x] * weight;
	}
}

static uint8_t grey_at(const struct scaler *scaler, int x, int y)
{
	static const bool flips_x[ORIENTATION_LAST + 1] = {
		[2] = true, [3] = true, [7] = true, [8] = true
	};
	static const bool flips_y[ORIENTATION_LAST + 1] = {
		[3] = true, [4] = true, [6] = true, [7] = true
	};
	bool is_turned = scaler->orientation >= FIRST_TURNED_ORIENTATION;
	uint64_t area = (uint64_t)(scaler->x.source * scaler->y.source);
	int column = is_turned ? y : x, row = is_turned ? x : y;

	if (flips_x[scaler->orientation])
		column = scaler->x.shown - 1 - column;
	if (flips_y[scaler->orientation])
		row = scaler->y.shown - 1 - row;
	return (uint8_t)((scaler->sums[row * scaler->x.shown + column] + area / 2) / area);
}

static struct bitmap *render(const struct scaler *scaler)
{
	const struct rendering *rendering = &scaler->picture->rendering;
	bool is_turned = scaler->orientation >= FIRST_TURNED_ORIENTATION;
	int w = is_turned ? scaler->y.shown : scaler->x.shown;
	int h = is_turned ? scaler->x.shown : scaler->y.shown;
	CLEANUP(freep) int *greys = calloc((size_t)w * (size_t)h, sizeof(*greys));
	struct bitmap *bitmap = greys ? bitmap_new(rendering->w, rendering->h) : NULL;

	if (!bitmap)
		return NULL;
	for (int i = 0; i < w * h; i++)
		greys[i] = grey_at(scaler, i % w, i / w);
	dither_into(bitmap, (struct box){ (rendering->w - w) / 2, (rendering->h - h) / 2, w, h },
		    greys, rendering->dither);
	return bitmap;
}

int scaler_finish(struct scaler *scaler, usec_t delay)
{
	struct picture *picture = scaler->picture;
	struct picture_frame *frames =
		reallocarray(picture->frames, picture->count + 1, sizeof(*frames));

	if (!frames)
		return problem_no_memory(&picture->problem);
	picture->frames = frames;
	frames[picture->count] = (struct picture_frame){ render(scaler), delay };
	if (!frames[picture->count].bitmap)
		return problem_no_memory(&picture->problem);
	picture->count++;
	memset(scaler->sums, 0,
	       (size_t)scaler->x.shown * (size_t)scaler->y.shown * sizeof(uint64_t));
	return 0;
}
