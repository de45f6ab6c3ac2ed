#include "draw/bitmap.h"

#include <endian.h>
#include <string.h>

#define WORD_BITS 64

/* One word more than the pixels need, so that a run may always touch the next. */
static size_t words_for(int w, int h)
{
	return (size_t)w * (size_t)h / WORD_BITS + 2;
}

size_t bitmap_word_count(const struct bitmap *bitmap)
{
	return words_for(bitmap->w, bitmap->h);
}

struct bitmap *bitmap_new(int w, int h)
{
	struct bitmap *bitmap = calloc(1, sizeof(*bitmap) + words_for(w, h) * sizeof(uint64_t));

	if (!bitmap)
		return NULL;
	bitmap->w = w;
	bitmap->h = h;
	return bitmap;
}

struct bitmap *bitmap_clone(const struct bitmap *bitmap)
{
	size_t size = sizeof(*bitmap) + bitmap_word_count(bitmap) * sizeof(uint64_t);
	struct bitmap *clone = malloc(size);

	if (!clone)
		return NULL;
	return memcpy(clone, bitmap, size);
}

void bitmap_reshape(struct bitmap *bitmap, int w, int h)
{
	bitmap->w = w;
	bitmap->h = h;
	memset(bitmap->words, 0, bitmap_word_count(bitmap) * sizeof(uint64_t));
}

struct box bitmap_box(const struct bitmap *bitmap)
{
	return (struct box){ 0, 0, bitmap->w, bitmap->h };
}

bool bitmap_equals(const struct bitmap *one, const struct bitmap *other)
{
	return one->w == other->w && one->h == other->h &&
	       memcmp(one->words, other->words, bitmap_word_count(one) * sizeof(uint64_t)) == 0;
}

static uint64_t top_bits(int count)
{
	return UINT64_MAX << (WORD_BITS - count);
}

static size_t bit_index(const struct bitmap *bitmap, int x, int y)
{
	return (size_t)y * (size_t)bitmap->w + (size_t)x;
}

uint64_t bitmap_read(const struct bitmap *bitmap, int x, int y, int count)
{
	size_t index = bit_index(bitmap, x, y);
	const uint64_t *word = &bitmap->words[index / WORD_BITS];
	unsigned shift = index % WORD_BITS;
	uint64_t bits = shift ? word[0] << shift | word[1] >> (WORD_BITS - shift) : word[0];

	return bits & top_bits(count);
}

bool bitmap_get(const struct bitmap *bitmap, int x, int y)
{
	return x >= 0 && y >= 0 && x < bitmap->w && y < bitmap->h && bitmap_read(bitmap, x, y, 1);
}

static uint64_t inked(uint64_t word, uint64_t bits, uint64_t mask, enum ink ink)
{
	switch (ink) {
	case INK_ON:
		return word | (bits & mask);
	case INK_OFF:
		return word & ~(bits & mask);
	case INK_XOR:
		return word ^ (bits & mask);
	case INK_COPY:
		return (word & ~mask) | (bits & mask);
	default:
		return (word & ~mask) | (~bits & mask);
	}
}

static inline void write_run(struct bitmap *bitmap, int x, int y, uint64_t bits, int count,
			     enum ink ink)
{
	size_t index = bit_index(bitmap, x, y);
	uint64_t *word = &bitmap->words[index / WORD_BITS];
	unsigned shift = index % WORD_BITS;
	uint64_t mask = top_bits(count);

	word[0] = inked(word[0], bits >> shift, mask >> shift, ink);
	if (shift > 0)
		word[1] = inked(word[1], bits << (WORD_BITS - shift), mask << (WORD_BITS - shift),
				ink);
}

/* Whole rows of most panels are whole words, which need no shifting or masking. */
static bool is_whole_words(const struct bitmap *bitmap, struct box box)
{
	return box.w == bitmap->w && box.w % WORD_BITS == 0 && !box_is_empty(box);
}

static size_t word_index(const struct bitmap *bitmap, int y)
{
	return bit_index(bitmap, 0, y) / WORD_BITS;
}

void bitmap_fill(struct bitmap *target, struct box box, enum ink ink)
{
	box = box_intersect(box, bitmap_box(target));
	if (ink == INK_OFF && is_whole_words(target, box)) {
		memset(target->words + word_index(target, box.y), 0,
		       word_index(target, box.h) * sizeof(uint64_t));
		return;
	}
	for (int y = box.y; y < box.y + box.h; y++) {
		for (int done = 0; done < box.w; done += WORD_BITS)
			write_run(target, box.x + done, y, UINT64_MAX, MIN(box.w - done, WORD_BITS),
				  ink);
	}
}

void bitmap_blit(struct bitmap *target, struct box clip, const struct bitmap *source, int x, int y,
		 enum ink ink)
{
	struct box box = box_intersect(box_intersect(clip, bitmap_box(target)),
				       box_moved(bitmap_box(source), x, y));

	if (ink == INK_ON && source->w == target->w && is_whole_words(target, box)) {
		const uint64_t *from = source->words + word_index(source, box.y - y);
		uint64_t *to = target->words + word_index(target, box.y);

		for (size_t i = word_index(target, box.h); i-- > 0;)
			to[i] |= from[i];
		return;
	}
	for (int row = box.y; row < box.y + box.h; row++) {
		for (int column = box.x; column < box.x + box.w; column += WORD_BITS) {
			int count = MIN(box.x + box.w - column, WORD_BITS);

			write_run(target, column, row,
				  bitmap_read(source, column - x, row - y, count), count, ink);
		}
	}
}

void bitmap_load_rows(struct bitmap *unlit, const uint8_t *rows, size_t pitch)
{
	for (int y = 0; y < unlit->h; y++) {
		for (int x = 0; x < unlit->w; x += WORD_BITS) {
			const uint8_t *bytes = rows + (size_t)y * pitch + x / 8;
			int count = MIN(unlit->w - x, WORD_BITS);
			uint64_t bits = 0;

			for (int i = 0; 8 * i < count; i++)
				bits |= (uint64_t)bytes[i] << (WORD_BITS - 8 - 8 * i);
			write_run(unlit, x, y, bits, count, INK_ON);
		}
	}
}

struct bitmap *bitmap_from_rows(int w, int h, const uint8_t *rows, size_t pitch)
{
	struct bitmap *bitmap = bitmap_new(w, h);

	if (bitmap)
		bitmap_load_rows(bitmap, rows, pitch);
	return bitmap;
}

void bitmap_to_rows(const struct bitmap *bitmap, uint8_t *rows)
{
	for (int y = 0; y < bitmap->h; y++) {
		for (int x = 0; x < bitmap->w; x += WORD_BITS) {
			int count = MIN(bitmap->w - x, WORD_BITS);
			uint64_t bits = htobe64(bitmap_read(bitmap, x, y, count));

			memcpy(rows, &bits, bitmap_row_bytes(count));
			rows += bitmap_row_bytes(count);
		}
	}
}

bool bitmap_is_blank(const struct bitmap *bitmap)
{
	for (size_t i = 0; i < bitmap_word_count(bitmap); i++) {
		if (bitmap->words[i] != 0)
			return false;
	}
	return true;
}
