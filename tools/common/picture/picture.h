/*
 * Pictures from files. A decoder hands rows to a scaler, which keeps only what reaches the
 * screen, so that only a GIF, a WebP or a progressive JPEG needs memory for all its pixels.
 */
#pragma once

#include "draw/bitmap.h"
#include "util/buffer.h"
#include "util/clock.h"
#include "util/problem.h"

#define PICTURE_LONGEST_SIDE 65535
#define PICTURE_MAX_PIXELS 120000000
#define ANIMATION_MAX_PIXELS 16000000 /* the frame of a GIF or WebP is kept whole */
#define ANIMATION_MAX_FRAMES 10000
#define PICTURE_LARGEST_FILE (512 * MIB)
#define PICTURE_FORMATS "PNG, JPEG, GIF, WebP, BMP, XBM, PBM, PGM or PPM"

enum fit {
	FIT_CONTAIN,
	FIT_COVER,
	FIT_STRETCH,
	FIT_NONE,
};

enum dither {
	DITHER_FLOYD,
	DITHER_ORDERED,
	DITHER_NONE,
};

struct rendering {
	int w, h; /* of the screen */
	enum fit fit;
	enum dither dither;
	bool invert;
	bool keeps_greys; /* it is then neither dithered nor enlarged */
};

struct picture_frame {
	struct bitmap *bitmap; /* of the screen's size */
	uint8_t *greys;	       /* in its place if they are kept, with a size of their own */
	int w, h;
	usec_t delay;
};

enum verdict {
	UNDECIDED,
	NO,
	YES,
};

/* What may come after a picture. */
enum next_frame {
	NEXT_FRAME_NONE,
	NEXT_FRAME_ANY,
	NEXT_FRAME_JPEG, /* another of those, or else junk that is left alone */
	NEXT_FRAME_PNG,
};

/* What a file holds. Start with only the first three set. */
struct picture {
	FILE *file;
	struct rendering rendering;
	bool first_frame_only;

	struct picture_frame *frames;
	size_t count;
	enum verdict is_two_coloured, is_dark_shape; /* kept, so that all frames look alike */
	int plays; /* how often the file asks to be played; 0 is without end */
	enum next_frame next_frame;
	struct problem problem;
};

/* Drops the frames, and leaves the file open for another picture. */
void picture_release(struct picture *picture);

/* Tells the format by the content, and decodes one picture. Zero or negative errno. */
int picture_read(struct picture *picture);

/* Skips what lies between the pictures of a stream. False at its end. */
bool picture_follows(struct picture *picture);

/* The decoders. */
int png_read(struct picture *picture);
int jpeg_read(struct picture *picture);
int gif_read(struct picture *picture);
int bmp_read(struct picture *picture);
int pnm_read(struct picture *picture);
int webp_read(struct picture *picture);

/* XBM, or else an error that says what the file is. */
int other_read(struct picture *picture);
int xbm_decode(struct picture *picture, const char *text);

/* Appends that many bytes of the file. Zero or negative errno. */
int picture_read_bytes(struct picture *picture, struct buffer *content, size_t count);

/* Their ways to fail. */
int picture_lacks_library(struct problem *problem, const char *library);
int picture_unknown(struct picture *picture);
int picture_too_large_to_keep(struct picture *picture, int64_t w, int64_t h);
int picture_too_many_frames(struct picture *picture);
int picture_cut_short(struct picture *picture);
int picture_damaged(struct picture *picture, const char *how);

/* Lit is white. */
typedef int (*picture_write_fn)(const struct bitmap *bitmap, struct buffer *out,
				struct problem *problem);
int png_write(const struct bitmap *bitmap, struct buffer *out, struct problem *problem);
int pnm_write(const struct bitmap *bitmap, struct buffer *out, struct problem *problem);
