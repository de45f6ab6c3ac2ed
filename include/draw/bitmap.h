/* One-bit pictures, and the few operations on whole words that all drawing comes down to. */
#pragma once

#include "draw/box.h"

/* What a set bit of the source does to the target. The last two act for clear bits too. */
enum ink {
	INK_ON,
	INK_OFF,
	INK_XOR,
	INK_COPY,
	INK_COPY_INVERTED,
};

/*
 * Rows follow each other with no padding, so that any shape takes the same memory. The first
 * pixel is the top bit of the first word.
 */
struct bitmap {
	int w, h;
	uint64_t words[];
};

/* All unlit. NULL if out of memory. */
struct bitmap *bitmap_new(int w, int h);
struct bitmap *bitmap_clone(const struct bitmap *bitmap);

/* Clears a bitmap and gives it another shape, of no more pixels than it was made with. */
void bitmap_reshape(struct bitmap *bitmap, int w, int h);

/* Rows as the protocol has them: padded to whole bytes, with the leftmost pixel on top. */
static inline size_t bitmap_row_bytes(int w)
{
	return DIV_ROUND_UP((size_t)w, 8);
}

struct bitmap *bitmap_from_rows(int w, int h, const uint8_t *rows, size_t pitch);
void bitmap_load_rows(struct bitmap *unlit, const uint8_t *rows, size_t pitch);
void bitmap_to_rows(const struct bitmap *bitmap, uint8_t *rows);

size_t bitmap_word_count(const struct bitmap *bitmap);
struct box bitmap_box(const struct bitmap *bitmap);
bool bitmap_equals(const struct bitmap *one, const struct bitmap *other);
bool bitmap_is_blank(const struct bitmap *bitmap);

/* Unlit outside the bitmap. */
bool bitmap_get(const struct bitmap *bitmap, int x, int y);

/* Lights a pixel inside the bitmap, or leaves it as it is. */
static inline void bitmap_or_pixel(struct bitmap *bitmap, int x, int y, bool is_lit)
{
	size_t at = (size_t)y * (size_t)bitmap->w + (size_t)x;

	bitmap->words[at / 64] |= (uint64_t)is_lit << (63 - at % 64);
}

/* Up to 64 pixels of a row, all inside the bitmap, at the top of a word. */
uint64_t bitmap_read(const struct bitmap *bitmap, int x, int y, int count);

/* These clip to the target. */
void bitmap_fill(struct bitmap *target, struct box box, enum ink ink);
void bitmap_blit(struct bitmap *target, struct box clip, const struct bitmap *source, int x, int y,
		 enum ink ink);
