/* Scales by averaging areas, one row at a time and in any order; then turns and dithers. */
#pragma once

#include "common/picture/picture.h"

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

/* All zeroes is transparent. */
struct pixel {
	uint8_t grey, alpha;
};

struct scaler {
	struct picture *picture;
	int orientation;
	struct scaler_axis x, y;
	struct pixel *row; /* for the decoder to fill */

	/* A picture that is to be enlarged is kept, as its colours decide by how much. */
	struct pixel *whole;

	uint8_t *levels; /* of the row in hand */
	uint64_t *row_sums, *light_sums, *alpha_sums;

	/* Of the frame so far. */
	int brightest, most_opaque;
	int64_t covered; /* pixels that are not wholly transparent */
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

static inline struct pixel pixel_of(unsigned grey, unsigned alpha)
{
	return (struct pixel){ alpha > 0 ? (uint8_t)grey : 0, (uint8_t)alpha };
}

/* Adds scaler->row. A row may come in parts, each with zeroes where the others have pixels. */
void scaler_add_row(struct scaler *scaler, int64_t y);

/* Appends the result to the picture's frames, and starts the next. Zero or negative errno. */
int scaler_finish(struct scaler *scaler, usec_t delay);
