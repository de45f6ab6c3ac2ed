/* Scales by averaging areas, one row at a time and in any order; then turns and dithers. */
#pragma once

#include "picture/picture.h"

#define OPAQUE 255

/* How the stored rows and columns lie to the viewer's, by their EXIF numbers. */
#define ORIENTATION_UPRIGHT 1
#define ORIENTATION_LAST 8

/* One direction of the stored picture. */
struct scaler_axis {
	int64_t source, scaled; /* the whole length, before and after */
	int64_t first;		/* the first scaled pixel that is on the screen */
	int shown;
};

struct scaler {
	struct picture *picture;
	int orientation;
	struct scaler_axis x, y;
	uint8_t *row; /* for the decoder to fill with scaler_light() of each pixel */
	uint64_t *row_sums, *sums;
};

/* Checks the limits. All zeroes may be released too. */
int scaler_init(struct scaler *scaler, struct picture *picture, int64_t w, int64_t h,
		int orientation);
void scaler_release(struct scaler *scaler);

/* How many times smaller the source could be, and still have pixels to average. */
int scaler_spare_factor(const struct scaler *scaler);

static inline uint8_t grey_of(unsigned red, unsigned green, unsigned blue)
{
	return (uint8_t)((77 * red + 150 * green + 29 * blue + 128) >> 8);
}

/* What is transparent stays unlit even when the picture is inverted. */
static inline uint8_t scaler_light(const struct scaler *scaler, unsigned grey, unsigned alpha)
{
	return (uint8_t)((scaler->picture->rendering.invert ? 255 - grey : grey) * alpha / OPAQUE);
}

/* Adds scaler->row. A row may come in parts, each with zeroes where the others have pixels. */
void scaler_add_row(struct scaler *scaler, int64_t y);

/* Appends the result to the picture's frames, and starts the next. Zero or negative errno. */
int scaler_finish(struct scaler *scaler, usec_t delay);
