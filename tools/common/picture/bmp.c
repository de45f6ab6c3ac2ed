/* BMP: every header from OS/2's on, 1 to 32 bits, bit fields and run lengths. It never seeks. */
#include <string.h>

#include "common/picture/scaler.h"

#define FILE_HEADER_SIZE 14
#define CORE_HEADER_SIZE 12
#define INFO_HEADER_SIZE 40
#define MAX_HEADER_SIZE 124
#define MASKS_AT 40

enum compression {
	PLAIN = 0,
	RUNS_OF_8_BITS = 1,
	RUNS_OF_4_BITS = 2,
	BIT_FIELDS = 3,
	BIT_FIELDS_WITH_ALPHA = 6,
};

enum run_escape {
	END_OF_ROW,
	END_OF_PICTURE,
	JUMP,
};

enum channel {
	RED,
	GREEN,
	BLUE,
	ALPHA,
	CHANNELS,
};

struct bmp {
	struct picture *picture;
	uint32_t position, pixels_at;
	int64_t w, h;
	bool is_top_down;
	uint32_t bits, compression, colours, colour_size;
	uint32_t masks[CHANNELS];
	struct pixel palette[256];
	struct scaler scaler;
};

static void bmp_release(struct bmp *bmp)
{
	scaler_release(&bmp->scaler);
}

static bool take(struct bmp *bmp, uint8_t *bytes, size_t size)
{
	bmp->position += (uint32_t)size;
	return fread(bytes, 1, size, bmp->picture->file) == size;
}

static uint32_t little_endian(const uint8_t *bytes, size_t size)
{
	uint32_t number = 0;

	while (size-- > 0)
		number = number << 8 | bytes[size];
	return number;
}

static void read_fields(struct bmp *bmp, const uint8_t *header, uint32_t size)
{
	bool is_core = size == CORE_HEADER_SIZE;

	bmp->w = (int32_t)little_endian(header + 4, is_core ? 2 : 4);
	bmp->h = (int32_t)little_endian(header + (is_core ? 6 : 8), is_core ? 2 : 4);
	bmp->is_top_down = bmp->h < 0;
	bmp->h = llabs(bmp->h);
	bmp->bits = little_endian(header + (is_core ? 10 : 14), 2);
	bmp->compression = little_endian(header + 16, 4);
	bmp->colours = little_endian(header + 32, 4);
	bmp->colour_size = is_core ? 3 : 4;
}

static bool read_masks(struct bmp *bmp, uint8_t *header, uint32_t size)
{
	static const uint32_t high_colour[CHANNELS] = { 0x7c00, 0x03e0, 0x001f };
	static const uint32_t true_colour[CHANNELS] = { 0xff0000, 0x00ff00, 0x0000ff };

	if (bmp->compression != BIT_FIELDS && bmp->compression != BIT_FIELDS_WITH_ALPHA) {
		memcpy(bmp->masks, bmp->bits == 16 ? high_colour : true_colour, sizeof(bmp->masks));
		return true;
	}
	/* They follow the oldest headers, and are part of the later ones. */
	if (size <= INFO_HEADER_SIZE &&
	    !take(bmp, header + MASKS_AT, bmp->compression == BIT_FIELDS ? 12 : 16))
		return false;
	for (size_t channel = 0; channel < CHANNELS; channel++)
		bmp->masks[channel] = little_endian(header + MASKS_AT + 4 * channel, 4);
	return true;
}

static bool is_known_kind(const struct bmp *bmp)
{
	switch (bmp->compression) {
	case PLAIN:
		return bmp->bits == 24 || (bmp->bits <= 32 && __builtin_popcount(bmp->bits) == 1);
	case RUNS_OF_8_BITS:
		return bmp->bits == 8;
	case RUNS_OF_4_BITS:
		return bmp->bits == 4;
	case BIT_FIELDS:
	case BIT_FIELDS_WITH_ALPHA:
		return bmp->bits == 16 || bmp->bits == 24 || bmp->bits == 32;
	default:
		return false;
	}
}

static int read_headers(struct bmp *bmp)
{
	uint8_t start[FILE_HEADER_SIZE] = { 0 }, header[MAX_HEADER_SIZE] = { 0 };
	bool is_whole = take(bmp, start, sizeof(start)) && take(bmp, header, 4);
	uint32_t size = little_endian(header, 4);

	if (start[1] != 'M' || (is_whole && (size < CORE_HEADER_SIZE || size > sizeof(header))))
		return picture_unknown(bmp->picture);
	if (!is_whole || !take(bmp, header + 4, size - 4))
		return picture_cut_short(bmp->picture);
	bmp->pixels_at = little_endian(start + 10, 4);
	read_fields(bmp, header, size);
	if (!is_known_kind(bmp))
		return problem_set(&bmp->picture->problem, -EINVAL,
				   "this kind of BMP is not known; save it as PNG");
	if (read_masks(bmp, header, size))
		return 0;
	return picture_cut_short(bmp->picture);
}

static bool read_palette(struct bmp *bmp)
{
	uint32_t count = bmp->bits > 8 ? 0 : 1U << bmp->bits;
	uint8_t colour[4];

	if (bmp->colours > 0)
		count = MIN(count, bmp->colours);
	for (uint32_t i = 0; i < count && bmp->position != bmp->pixels_at; i++) {
		if (!take(bmp, colour, bmp->colour_size))
			return false;
		bmp->palette[i] = pixel_of(grey_of(colour[2], colour[1], colour[0]), OPAQUE);
	}
	while (bmp->position < bmp->pixels_at) {
		if (!take(bmp, colour, 1))
			return false;
	}
	return true;
}

static unsigned level_of(uint32_t pixel, uint32_t mask)
{
	int shift = mask ? __builtin_ctz(mask) : 0;

	if (mask >> shift == UINT8_MAX || mask == 0)
		return (pixel & mask) >> shift;
	return (unsigned)((uint64_t)(pixel & mask) * UINT8_MAX / mask);
}

static struct pixel pixel_at(const struct bmp *bmp, const uint8_t *bytes, size_t x)
{
	const uint32_t *masks = bmp->masks;
	size_t bit = x * bmp->bits;
	uint32_t pixel;

	if (bmp->bits <= 8)
		return bmp->palette[bytes[bit / 8] >> (8 - bmp->bits - bit % 8) &
				    ((1U << bmp->bits) - 1)];
	pixel = little_endian(bytes + bit / 8, bmp->bits / 8);
	return pixel_of(grey_of(level_of(pixel, masks[RED]), level_of(pixel, masks[GREEN]),
				level_of(pixel, masks[BLUE])),
			masks[ALPHA] ? level_of(pixel, masks[ALPHA]) : OPAQUE);
}

static void add_row(struct bmp *bmp, int64_t row)
{
	if (row < bmp->h)
		scaler_add_row(&bmp->scaler, bmp->is_top_down ? row : bmp->h - 1 - row);
	memset(bmp->scaler.row, 0, (size_t)bmp->w * sizeof(struct pixel));
}

static int read_plain(struct bmp *bmp)
{
	size_t pitch = DIV_ROUND_UP((size_t)bmp->w * bmp->bits, 32) * 4;
	CLEANUP(freep) uint8_t *bytes = malloc(pitch);

	if (!bytes)
		return problem_no_memory(&bmp->picture->problem);
	for (int64_t row = 0; row < bmp->h; row++) {
		if (!take(bmp, bytes, pitch))
			return picture_cut_short(bmp->picture);
		for (size_t x = 0; x < (size_t)bmp->w; x++)
			bmp->scaler.row[x] = pixel_at(bmp, bytes, x);
		add_row(bmp, row);
	}
	return 0;
}

/* A pair is a count and a byte to repeat; or 0 and an escape, or a count of literal pixels. */
static int read_runs(struct bmp *bmp)
{
	int64_t x = 0, row = 0;

	while (row < bmp->h) {
		uint8_t pair[2], bytes[256];
		size_t count;

		if (!take(bmp, pair, sizeof(pair)))
			return picture_cut_short(bmp->picture);
		count = pair[0] > 0 ? pair[0] : pair[1];
		if (pair[0] > 0) {
			memset(bytes, pair[1], sizeof(bytes));
		} else if (pair[1] > JUMP) {
			if (!take(bmp, bytes, DIV_ROUND_UP(count * bmp->bits, 16) * 2))
				return picture_cut_short(bmp->picture);
		} else if (pair[1] == JUMP) {
			if (!take(bmp, pair, sizeof(pair)))
				return picture_cut_short(bmp->picture);
			if (pair[1] > 0)
				add_row(bmp, row);
			x += pair[0];
			row += pair[1];
			continue;
		} else {
			add_row(bmp, row);
			x = 0;
			row = pair[1] == END_OF_ROW ? row + 1 : bmp->h;
			continue;
		}
		for (size_t i = 0; i < count && x < bmp->w; i++)
			bmp->scaler.row[x++] = pixel_at(bmp, bytes, i);
	}
	return 0;
}

int bmp_read(struct picture *picture)
{
	CLEANUP(bmp_release) struct bmp bmp = { .picture = picture };
	int r = read_headers(&bmp);

	if (r >= 0)
		r = scaler_init(&bmp.scaler, picture, bmp.w, bmp.h, ORIENTATION_UPRIGHT);
	if (r < 0)
		return r;
	if (!read_palette(&bmp))
		return picture_cut_short(picture);
	if (bmp.compression == RUNS_OF_8_BITS || bmp.compression == RUNS_OF_4_BITS)
		r = read_runs(&bmp);
	else
		r = read_plain(&bmp);
	if (r < 0)
		return r;
	return scaler_finish(&bmp.scaler, 0);
}
