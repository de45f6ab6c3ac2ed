#include "support/check.h"
#include "view/fonts.h"

static struct glyph glyph_of(const struct face *face, uint32_t codepoint)
{
	struct budget budget = { .left = INT32_MAX };
	struct glyph glyph;

	assert_true(face->find(face, codepoint, true, &glyph, &budget));
	return glyph;
}

TEST(every_glyph_keeps_within_its_line)
{
	for (const struct packed_font *font = packed_fonts; font->count > 0; font++) {
		for (size_t i = 0; i < font->count; i++) {
			const struct packed_glyph *glyph = &font->glyphs[i];

			assert_true(glyph->top <= font->ascent);
			assert_true(glyph->h - glyph->top <= font->descent);
			assert_true(glyph->left >= 0 && glyph->left + glyph->w <= glyph->advance);
		}
	}
}

TEST(digits_have_one_width_and_a_full_stop_is_a_solid_dot)
{
	for (enum type_style style = 0; style < STYLE_COUNT; style++) {
		for (int size = 8; size <= 80; size++) {
			struct face face = type_face((struct type){ .style = style, .size = size });
			struct glyph dot = glyph_of(&face, '.');

			assert_true(face_height(&face) <= size);
			/* misc-fixed's plus has unlit corners. */
			assert_true(dot.w > 3 || bitmap_get(dot.bitmap, 0, 0));
			for (uint32_t digit = '1'; digit <= '9'; digit++)
				assert_int_equal(glyph_of(&face, digit).advance,
						 glyph_of(&face, '0').advance);
		}
	}
}

TEST(an_accent_survives_in_a_line_of_eight_pixels)
{
	struct face face = type_face(type_of_capital(MIN_CAPITAL, false));
	CLEANUP(freep) struct bitmap *plain = bitmap_clone(glyph_of(&face, 'A').bitmap);

	assert_false(bitmap_equals(plain, glyph_of(&face, 0xc4).bitmap));
	assert_int_equal(glyph_of(&face, 0xc4).top, 7);
}

TEST(every_font_starts_with_all_of_ascii)
{
	for (const struct packed_font *font = packed_fonts; font->count > 0; font++) {
		for (int codepoint = ' '; codepoint <= '~'; codepoint++)
			assert_int_equal(font->glyphs[codepoint - ' '].codepoint, codepoint);
	}
}

TEST(a_size_is_the_height_of_a_capital_and_drops_to_one_that_exists)
{
	static const int capitals[] = { 6, 8, 9, 11, 14, 19, 26, 30, 36, 44, 56 };

	for (size_t i = 0; i < ARRAY_SIZE(capitals); i++) {
		struct type type = type_of_capital(capitals[i], true);
		struct face face = type_face(type);

		assert_in_range(glyph_of(&face, 'H').h, capitals[i] - 1, capitals[i]);
		assert_int_equal(capital_at_most(capitals[i] - 1), capitals[i > 0 ? i - 1 : 0]);
		assert_int_equal(capital_of_line(type.size), capitals[i]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(every_glyph_keeps_within_its_line),
		CASE(digits_have_one_width_and_a_full_stop_is_a_solid_dot),
		CASE(an_accent_survives_in_a_line_of_eight_pixels),
		CASE(every_font_starts_with_all_of_ascii),
		CASE(a_size_is_the_height_of_a_capital_and_drops_to_one_that_exists),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
