#include "screen/orient.h"

#include <string.h>

struct orientation orientation_of(const struct settings *settings)
{
	struct orientation orientation = {
		.swapped = settings->rotation % 180 != 0,
		.flip_x = settings->rotation == 90 || settings->rotation == 180,
		.flip_y = settings->rotation >= 180,
	};

	if (settings->mirror && orientation.swapped)
		orientation.flip_y = !orientation.flip_y;
	else if (settings->mirror)
		orientation.flip_x = !orientation.flip_x;
	return orientation;
}

static uint64_t reverse_bits(uint64_t word)
{
	const uint64_t nibbles = UINT64_C(0x0f0f0f0f0f0f0f0f);
	const uint64_t pairs = UINT64_C(0x3333333333333333);
	const uint64_t bits = UINT64_C(0x5555555555555555);

	word = __builtin_bswap64(word);
	word = (word & nibbles) << 4 | (word >> 4 & nibbles);
	word = (word & pairs) << 2 | (word >> 2 & pairs);
	return (word & bits) << 1 | (word >> 1 & bits);
}

/* Swaps the off-diagonal quarters of a square of bits, then those of each quarter, and so on. */
static void transpose(uint64_t square[FRAME_WORD_BITS])
{
	uint64_t mask = UINT32_MAX;

	/* With each step a constant, the compiler can swap several words at once. */
#pragma GCC unroll 6
	for (int step = FRAME_WORD_BITS / 2; step > 0; step /= 2, mask ^= mask << step) {
		for (int block = 0; block < FRAME_WORD_BITS; block += 2 * step) {
			for (int i = block; i < block + step; i++) {
				uint64_t swapped = (square[i] ^ square[i + step] >> step) & mask;

				square[i] ^= swapped;
				square[i + step] ^= swapped << step;
			}
		}
	}
}

/* How the lines of a frame lie in what the viewer sees. */
struct reading {
	const struct bitmap *viewed;
	struct frame_shape shape;
	bool by_columns, flips_lines, flips_pixels;
};

/* The same run of pixels from some lines, each with its first pixel on top. */
static void read_block(const struct reading *reading, int first_line, int lines, int first_pixel,
		       int pixels, uint64_t block[FRAME_WORD_BITS])
{
	if (!reading->by_columns) {
		for (int i = 0; i < lines; i++)
			block[i] =
				bitmap_read(reading->viewed, first_pixel, first_line + i, pixels);
		return;
	}
	memset(block, 0, FRAME_WORD_BITS * sizeof(*block));
	for (int i = 0; i < pixels; i++)
		block[i] = bitmap_read(reading->viewed, first_line, first_pixel + i, lines);
	transpose(block);
}

/* Fills in one word of up to 64 lines. */
static void copy_block(const struct reading *reading, int first_line, int word, struct frame *frame)
{
	const struct frame_shape *shape = &reading->shape;
	int first_pixel = word * FRAME_WORD_BITS;
	int pixels = MIN(shape->pixels - first_pixel, FRAME_WORD_BITS);
	int lines = MIN(shape->lines - first_line, FRAME_WORD_BITS);
	uint64_t block[FRAME_WORD_BITS];

	if (reading->flips_pixels)
		first_pixel = shape->pixels - first_pixel - pixels;
	read_block(reading, first_line, lines, first_pixel, pixels, block);
	for (int i = 0; i < lines; i++) {
		int line =
			reading->flips_lines ? shape->lines - 1 - first_line - i : first_line + i;
		uint64_t *target = &frame->words[line * shape->words + word];

		/* A frame's first pixel is its lowest bit, so a word as it is read is flipped. */
		if (reading->flips_pixels)
			*target = block[i] >> (FRAME_WORD_BITS - pixels);
		else
			*target = reverse_bits(block[i]);
	}
}

void orient_frame(const struct settings *settings, const struct panel *panel,
		  const struct bitmap *viewed, struct frame *frame)
{
	struct orientation orientation = orientation_of(settings);
	struct frame_shape shape = frame_shape_of(panel);
	bool flips_across = shape.lines_are_columns ? orientation.flip_x : orientation.flip_y;
	struct reading reading = {
		.viewed = viewed,
		.shape = shape,
		.by_columns = shape.lines_are_columns != orientation.swapped,
		.flips_lines = flips_across != shape.is_backwards,
		.flips_pixels = shape.lines_are_columns ? orientation.flip_y : orientation.flip_x,
	};

	for (int line = 0; line < shape.lines; line += FRAME_WORD_BITS) {
		for (int word = 0; word < shape.words; word++)
			copy_block(&reading, line, word, frame);
	}

	/* A chip that zooms doubles the top half of its RAM, which should be the viewer's top. */
	if (settings->zoom && orientation.flip_y) {
		for (int line = 0; line < shape.lines; line++)
			frame->words[line] >>= panel->height / 2;
	}
}
