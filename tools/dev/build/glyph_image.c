#include "glyph_image.h"

#include <limits.h>
#include <string.h>
#include <sys/param.h>

static bool is_lit(const FT_Bitmap *bitmap, int x, int y)
{
	return bitmap->buffer[y * bitmap->pitch + x / 8] >> (7 - x % 8) & 1;
}

static void copy_ink(struct glyph_image *image, const FT_GlyphSlotRec *slot)
{
	const FT_Bitmap *bitmap = &slot->bitmap;
	int left = INT_MAX, top = INT_MAX, right = -1, bottom = -1;

	for (int y = 0; y < (int)bitmap->rows; y++) {
		for (int x = 0; x < (int)bitmap->width; x++) {
			if (!is_lit(bitmap, x, y))
				continue;
			left = MIN(left, x);
			right = MAX(right, x);
			top = MIN(top, y);
			bottom = y;
		}
	}
	if (bottom < 0)
		return;
	image->left = slot->bitmap_left + left;
	image->top = slot->bitmap_top - top;
	image->w = right - left + 1;
	image->h = bottom - top + 1;
	for (int y = 0; y < image->h; y++) {
		for (int x = 0; x < image->w; x++)
			image->pixels[y][x] = is_lit(bitmap, left + x, top + y);
	}
}

bool glyph_image_render(struct glyph_image *image, FT_Face face, unsigned codepoint)
{
	FT_UInt index = FT_Get_Char_Index(face, codepoint);

	if (index == 0 || FT_Load_Glyph(face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) != 0)
		return false;
	if (face->glyph->bitmap.width > IMAGE_SIDE || face->glyph->bitmap.rows > IMAGE_SIDE)
		return false;
	memset(image, 0, sizeof(*image));
	image->advance = (int)((face->glyph->advance.x + 32) / 64);
	copy_ink(image, face->glyph);
	return true;
}

void glyph_image_thicken(struct glyph_image *image)
{
	if (image->w == 0 || image->w == IMAGE_SIDE)
		return;
	for (int y = 0; y < image->h; y++) {
		for (int x = image->w; x > 0; x--)
			image->pixels[y][x] |= image->pixels[y][x - 1];
	}
	image->w++;
}

/* A row that repeats the next is not missed. A blank one parts an accent from its letter. */
static int cost_of_losing(const struct glyph_image *image, int row)
{
	int lit = 0, changed = 0;

	for (int x = 0; x < image->w; x++) {
		bool below = row + 1 < image->h && image->pixels[row + 1][x];

		if (image->pixels[row][x])
			lit++;
		if (image->pixels[row][x] != below)
			changed++;
	}
	return lit == 0 ? MIN(changed, 1) : 2 * changed;
}

static void remove_cheapest_row(struct glyph_image *image, int first, int end)
{
	int cheapest = first;

	for (int row = first; row < end; row++) {
		if (cost_of_losing(image, row) < cost_of_losing(image, cheapest))
			cheapest = row;
	}
	image->h--;
	for (int row = cheapest; row < image->h; row++)
		memcpy(image->pixels[row], image->pixels[row + 1], sizeof(image->pixels[row]));
}

void glyph_image_squash(struct glyph_image *image, int ascent, int descent)
{
	while (image->top > ascent) {
		/* A mark that floats above the baseline only needs to come down. */
		if (image->h >= image->top)
			remove_cheapest_row(image, 0, image->top);
		image->top--;
	}
	while (image->h - image->top > descent) {
		if (image->top < 0)
			image->top++;
		else
			remove_cheapest_row(image, image->top, image->h);
	}
}
