#include "draw/face.h"

#include <string.h>

#define COST_OF_LOOKUP 30
#define COST_OF_UNPACKING 100
#define MAX_CELL_WORDS 6

/* Smaller fonts than this look crude when scaled. */
#define MIN_SCALED_HEIGHT 13

static int height_of(const struct builtin_font *font)
{
	return font->ascent + font->descent;
}

static int compare_codepoints(const void *wanted, const void *entry)
{
	return (int)*(const uint32_t *)wanted - *(const uint16_t *)entry;
}

static bool find_glyph(const struct face *face, uint32_t codepoint, bool with_bitmap,
		       struct glyph *glyph, struct budget *budget)
{
	static union {
		struct bitmap bitmap;
		uint64_t room[1 + MAX_CELL_WORDS];
	} cell;
	const struct builtin_font *font = face->font;
	const uint16_t *entry = bsearch(&codepoint, font->codepoints, font->count, sizeof(*entry),
					compare_codepoints);
	size_t pitch = bitmap_row_bytes(font->width);

	budget_spend(budget, COST_OF_LOOKUP);
	if (!entry)
		return false;
	*glyph = (struct glyph){
		.advance = font->width, .top = font->ascent, .w = font->width, .h = height_of(font)
	};
	if (!with_bitmap)
		return true;
	budget_spend(budget, COST_OF_UNPACKING);
	memset(&cell, 0, sizeof(cell));
	cell.bitmap.w = font->width;
	cell.bitmap.h = height_of(font);
	bitmap_load_rows(&cell.bitmap,
			 font->cells + (size_t)(entry - font->codepoints) * pitch *
					       (size_t)height_of(font),
			 pitch);
	glyph->bitmap = &cell.bitmap;
	return true;
}

const struct builtin_font *builtin_font_find(const char *name)
{
	for (size_t i = 0; i < BUILTIN_FONT_COUNT; i++) {
		if (strcasecmp(builtin_fonts[i].name, name) == 0)
			return &builtin_fonts[i];
	}
	return NULL;
}

struct face builtin_face(const struct builtin_font *font, int size)
{
	return (struct face){
		.find = find_glyph,
		.font = font,
		.ascent = font->ascent,
		.descent = font->descent,
		.scale = MAX(size / height_of(font), 1),
	};
}

struct face builtin_face_for_size(int size)
{
	struct face best = builtin_face(&builtin_fonts[0], 0);

	for (size_t i = 1; i < BUILTIN_FONT_COUNT; i++) {
		const struct builtin_font *font = &builtin_fonts[i];
		struct face face =
			builtin_face(font, height_of(font) >= MIN_SCALED_HEIGHT ? size : 0);

		if (face_height(&face) <= size && face_height(&face) >= face_height(&best))
			best = face;
	}
	return best;
}
