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
			struct face face = type_face(style, size);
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
	struct face face = type_face(STYLE_REGULAR, 8);
	CLEANUP(freep) struct bitmap *plain = bitmap_clone(glyph_of(&face, 'A').bitmap);

	assert_false(bitmap_equals(plain, glyph_of(&face, 0xc4).bitmap));
	assert_int_equal(glyph_of(&face, 0xc4).top, 7);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(every_glyph_keeps_within_its_line),
		CASE(digits_have_one_width_and_a_full_stop_is_a_solid_dot),
		CASE(an_accent_survives_in_a_line_of_eight_pixels),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
