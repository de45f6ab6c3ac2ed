#include "view/fonts.h"

#define COST_OF_LOOKUP 30
#define COST_OF_UNPACKING 100

static int compare_with_glyph(const void *codepoint, const void *glyph)
{
	return (int)*(const uint32_t *)codepoint - ((const struct packed_glyph *)glyph)->codepoint;
}

static const struct bitmap *unpack(const struct packed_font *font, const struct packed_glyph *glyph)
{
	static union {
		struct bitmap bitmap;
		uint64_t room[3 + PACKED_GLYPH_MAX_PIXELS / 64];
	} cell;
	const uint8_t *pixels = font->pixels + glyph->offset;

	/* With no padding between the rows, the pixels load as one long row. */
	bitmap_reshape(&cell.bitmap, glyph->w * glyph->h, 1);
	bitmap_load_rows(&cell.bitmap, pixels, 0);
	cell.bitmap.w = glyph->w;
	cell.bitmap.h = glyph->h;
	return &cell.bitmap;
}

/* misc-fixed has many symbols and scripts, and is nearer in size than the fallback font. */
static bool find_in_fixed(const struct face *face, uint32_t codepoint, bool with_bitmap,
			  struct glyph *glyph, struct budget *budget)
{
	struct face fixed = builtin_face_for_size(face_height(face));

	if (fixed.scale > 1 || face_height(&fixed) < face_height(face) - 2)
		return false;
	return fixed.find(&fixed, codepoint, with_bitmap, glyph, budget);
}

static bool find_glyph(const struct face *face, uint32_t codepoint, bool with_bitmap,
		       struct glyph *glyph, struct budget *budget)
{
	const struct packed_font *font = face->font;
	const struct packed_glyph *packed =
		bsearch(&codepoint, font->glyphs, font->count, sizeof(*packed), compare_with_glyph);

	budget_spend(budget, COST_OF_LOOKUP);
	if (!packed)
		return find_in_fixed(face, codepoint, with_bitmap, glyph, budget);
	*glyph = (struct glyph){
		.advance = packed->advance,
		.left = packed->left,
		.top = packed->top,
		.w = packed->w,
		.h = packed->h,
	};
	if (with_bitmap) {
		budget_spend(budget, COST_OF_UNPACKING);
		glyph->bitmap = unpack(font, packed);
	}
	return true;
}

struct face type_face(enum type_style style, int size)
{
	struct face face = builtin_face(&builtin_fonts[0], 0);

	for (const struct packed_font *font = packed_fonts; font->count > 0; font++) {
		if (!(font->styles & 1U << style) || font->ascent + font->descent > size)
			continue;
		face = (struct face){
			.find = find_glyph,
			.font = font,
			.ascent = font->ascent,
			.descent = font->descent,
			.scale = 1,
		};
	}
	return face;
}
