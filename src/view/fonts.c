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

static const struct packed_glyph *look_up(const struct packed_font *font, uint32_t codepoint)
{
	if (codepoint >= ' ' && codepoint <= '~')
		return &font->glyphs[codepoint - ' '];
	return bsearch(&codepoint, font->glyphs, font->count, sizeof(*font->glyphs),
		       compare_with_glyph);
}

static bool find_glyph(const struct face *face, uint32_t codepoint, bool with_bitmap,
		       struct glyph *glyph, struct budget *budget)
{
	const struct packed_font *font = face->font;
	const struct packed_glyph *packed = look_up(font, codepoint);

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

static bool find_glyph_with_even_digits(const struct face *face, uint32_t codepoint,
					bool with_bitmap, struct glyph *glyph,
					struct budget *budget)
{
	const struct packed_font *font = face->font;

	if (!find_glyph(face, codepoint, with_bitmap, glyph, budget))
		return false;
	if (codepoint >= '0' && codepoint <= '9') {
		glyph->left += (font->digit_advance - glyph->advance) / 2;
		glyph->advance = font->digit_advance;
	}
	return true;
}

struct face type_face(struct type type)
{
	const struct packed_font *best = NULL;

	for (const struct packed_font *font = packed_fonts; font->count > 0; font++) {
		if (font->styles & 1U << type.style && font->ascent + font->descent <= type.size)
			best = font;
	}
	if (!best)
		return builtin_face(&builtin_fonts[0], 0);
	return (struct face){
		.find = type.has_natural_digits ? find_glyph : find_glyph_with_even_digits,
		.font = best,
		.ascent = best->ascent,
		.descent = best->descent,
		.scale = 1,
	};
}

static const struct packed_font *largest_font(int max_capital, int max_size)
{
	const struct packed_font *font = packed_fonts;

	while (font[1].capital > 0 && font[1].capital <= max_capital &&
	       font[1].ascent + font[1].descent <= max_size)
		font++;
	return font;
}

int capital_at_most(int capital)
{
	return largest_font(capital, FACE_LARGEST_SIZE)->capital;
}

int capital_of_line(int size)
{
	return largest_font(MAX_CAPITAL, size)->capital;
}

int capital_descent(int capital)
{
	return largest_font(capital, FACE_LARGEST_SIZE)->descent;
}

struct type type_of_capital(int capital, bool is_bold)
{
	const struct packed_font *font = largest_font(capital, FACE_LARGEST_SIZE);

	return (struct type){ .style = is_bold ? STYLE_BOLD : STYLE_REGULAR,
			      .size = font->ascent + font->descent,
			      .has_natural_digits = true };
}
