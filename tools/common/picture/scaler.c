#include "common/picture/scaler.h"

#include <string.h>

#include "common/picture/dither.h"

#define FIRST_ROTATED_ORIENTATION 5
#define NEAR_BLACK 45	    /* the grounds of dark themes, which dithering would speckle */
#define DARK 110	    /* a shape that is nowhere brighter can hardly be seen */
#define MIN_CLEAR_PERCENT 2 /* with less, it has rounded corners rather than a ground */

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
	bool is_rotated = scaler->orientation >= FIRST_ROTATED_ORIENTATION;
	int room_w = is_rotated ? rendering->h : rendering->w;
	int room_h = is_rotated ? rendering->w : rendering->h;
	int64_t scaled_w = room_w, scaled_h = room_h;
	bool is_wider_than_room = w * room_h > h * room_w;

	if (rendering->fit == FIT_NONE || (rendering->keeps_greys && w <= room_w && h <= room_h)) {
		scaled_w = w;
		scaled_h = h;
	} else if (scaler->whole && scaler->picture->is_two_coloured == YES) {
		scaled_w = w * MIN(room_w / w, room_h / h);
		scaled_h = h * MIN(room_w / w, room_h / h);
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
	size_t shown;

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
	shown = (size_t)scaler->x.shown * (size_t)scaler->y.shown;
	scaler->row = calloc((size_t)w, sizeof(struct pixel));
	scaler->levels = calloc((size_t)w, 1);
	scaler->row_sums = calloc((size_t)scaler->x.shown, sizeof(uint64_t));
	scaler->light_sums = calloc(shown, sizeof(uint64_t));
	scaler->alpha_sums = calloc(shown, sizeof(uint64_t));
	if (!scaler->row || !scaler->levels || !scaler->row_sums || !scaler->light_sums ||
	    !scaler->alpha_sums)
		return problem_no_memory(&picture->problem);
	if (picture->rendering.fit != FIT_CONTAIN || scaler->x.scaled < w || scaler->y.scaled < h)
		return 0;
	scaler->whole = calloc((size_t)(w * h), sizeof(struct pixel));
	if (!scaler->whole)
		return problem_no_memory(&picture->problem);
	return 0;
}

void scaler_release(struct scaler *scaler)
{
	free(TAKE(scaler->row));
	free(TAKE(scaler->row_sums));
	free(TAKE(scaler->whole));
	free(TAKE(scaler->levels));
	free(TAKE(scaler->light_sums));
	free(TAKE(scaler->alpha_sums));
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

static void add_levels(struct scaler *scaler, int64_t y, uint64_t *sums)
{
	const struct scaler_axis *axis = &scaler->y;
	int64_t first = MAX(y * axis->scaled / axis->source - axis->first, 0);
	int64_t last =
		MIN(((y + 1) * axis->scaled - 1) / axis->source - axis->first, axis->shown - 1);

	for (int x = 0; first <= last && x < scaler->x.shown; x++)
		scaler->row_sums[x] = sum_under(&scaler->x, scaler->levels, x);
	for (int64_t row = first; row <= last; row++) {
		uint64_t weight = overlap(axis, y, row);

		for (int x = 0; x < scaler->x.shown; x++)
			sums[row * scaler->x.shown + x] += scaler->row_sums[x] * weight;
	}
}

/* What is transparent stays unlit even when the picture is inverted. */
static void scale_row(struct scaler *scaler, const struct pixel *row, int64_t y)
{
	unsigned flip = scaler->picture->rendering.invert ? UINT8_MAX : 0;

	for (int64_t x = 0; x < scaler->x.source; x++) {
		unsigned grey = row[x].grey ^ flip;

		scaler->levels[x] =
			grey <= NEAR_BLACK ? 0 : (uint8_t)(grey * row[x].alpha / OPAQUE);
		scaler->brightest = MAX(scaler->brightest, scaler->levels[x]);
	}
	add_levels(scaler, y, scaler->light_sums);
	if (scaler->brightest >= DARK && scaler->picture->is_dark_shape != YES)
		return;

	for (int64_t x = 0; x < scaler->x.source; x++) {
		scaler->levels[x] = row[x].alpha;
		scaler->most_opaque = MAX(scaler->most_opaque, row[x].alpha);
		scaler->covered += row[x].alpha > 0 ? 1 : 0;
	}
	add_levels(scaler, y, scaler->alpha_sums);
}

void scaler_add_row(struct scaler *scaler, int64_t y)
{
	if (!scaler->whole) {
		scale_row(scaler, scaler->row, y);
		return;
	}
	for (int64_t x = 0; x < scaler->x.source; x++) {
		if (scaler->row[x].alpha > 0)
			scaler->whole[y * scaler->x.source + x] = scaler->row[x];
	}
}

static bool same_colour(struct pixel one, struct pixel other)
{
	return one.grey == other.grey && one.alpha == other.alpha;
}

/* A frame of one colour, as at the start of a film, decides nothing. */
static enum verdict judge_colours(const struct pixel *pixels, size_t count)
{
	const struct pixel *second = NULL;

	for (size_t i = 1; i < count; i++) {
		if (same_colour(pixels[i], pixels[0]))
			continue;
		if (second && !same_colour(pixels[i], *second))
			return NO;
		second = &pixels[i];
	}
	return second ? YES : UNDECIDED;
}

static void scale_whole(struct scaler *scaler)
{
	int64_t w = scaler->x.source, h = scaler->y.source;

	if (scaler->picture->is_two_coloured == UNDECIDED)
		scaler->picture->is_two_coloured = judge_colours(scaler->whole, (size_t)(w * h));
	place(scaler, w, h);
	for (int64_t y = 0; y < h; y++)
		scale_row(scaler, scaler->whole + y * w, y);
	memset(scaler->whole, 0, (size_t)(w * h) * sizeof(struct pixel));
}

static enum verdict judge_shape(const struct scaler *scaler)
{
	int64_t pixels = scaler->x.source * scaler->y.source;

	if (scaler->picture->rendering.invert || scaler->brightest >= DARK)
		return NO;
	if (scaler->covered == 0)
		return UNDECIDED;
	return (pixels - scaler->covered) * 100 >= pixels * MIN_CLEAR_PERCENT ? YES : NO;
}

static uint8_t grey_at(const struct scaler *scaler, int x, int y)
{
	static const bool flips_x[ORIENTATION_LAST + 1] = {
		[2] = true, [3] = true, [7] = true, [8] = true
	};
	static const bool flips_y[ORIENTATION_LAST + 1] = {
		[3] = true, [4] = true, [6] = true, [7] = true
	};
	bool is_rotated = scaler->orientation >= FIRST_ROTATED_ORIENTATION;
	uint64_t area = (uint64_t)(scaler->x.source * scaler->y.source);
	int column = is_rotated ? y : x, row = is_rotated ? x : y, index;

	if (flips_x[scaler->orientation])
		column = scaler->x.shown - 1 - column;
	if (flips_y[scaler->orientation])
		row = scaler->y.shown - 1 - row;
	index = row * scaler->x.shown + column;
	if (scaler->picture->is_dark_shape != YES)
		return (uint8_t)((scaler->light_sums[index] + area / 2) / area);
	/* Icons are often a little transparent all over. */
	return (uint8_t)((scaler->alpha_sums[index] + area / 2) / area * OPAQUE /
			 (uint64_t)MAX(scaler->most_opaque, 1));
}

static struct bitmap *render(const struct scaler *scaler)
{
	const struct rendering *rendering = &scaler->picture->rendering;
	bool is_rotated = scaler->orientation >= FIRST_ROTATED_ORIENTATION;
	int w = is_rotated ? scaler->y.shown : scaler->x.shown;
	int h = is_rotated ? scaler->x.shown : scaler->y.shown;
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

static struct picture_frame grey_frame(const struct scaler *scaler)
{
	bool is_rotated = scaler->orientation >= FIRST_ROTATED_ORIENTATION;
	struct picture_frame frame = { .w = is_rotated ? scaler->y.shown : scaler->x.shown,
				       .h = is_rotated ? scaler->x.shown : scaler->y.shown };

	frame.greys = malloc((size_t)frame.w * (size_t)frame.h);
	for (int i = 0; frame.greys && i < frame.w * frame.h; i++)
		frame.greys[i] = grey_at(scaler, i % frame.w, i / frame.w);
	return frame;
}

static void start_next_frame(struct scaler *scaler)
{
	size_t size = (size_t)scaler->x.shown * (size_t)scaler->y.shown * sizeof(uint64_t);

	memset(scaler->light_sums, 0, size);
	memset(scaler->alpha_sums, 0, size);
	scaler->brightest = scaler->most_opaque = 0;
	scaler->covered = 0;
}

int scaler_finish(struct scaler *scaler, usec_t delay)
{
	struct picture *picture = scaler->picture;
	struct picture_frame *frames =
		reallocarray(picture->frames, picture->count + 1, sizeof(*frames));

	if (!frames)
		return problem_no_memory(&picture->problem);
	picture->frames = frames;
	if (scaler->whole)
		scale_whole(scaler);
	if (picture->is_dark_shape == UNDECIDED)
		picture->is_dark_shape = judge_shape(scaler);
	if (picture->rendering.keeps_greys)
		frames[picture->count] = grey_frame(scaler);
	else
		frames[picture->count] =
			(struct picture_frame){ .bitmap = render(scaler), .delay = delay };
	if (!frames[picture->count].bitmap && !frames[picture->count].greys)
		return problem_no_memory(&picture->problem);
	picture->count++;
	start_next_frame(scaler);
	return 0;
}
