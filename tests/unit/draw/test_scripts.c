/* Text in any script. The escapes keep this file's own lines in order. */
#include "screen/state.h"
#include "support/check.h"
#include "support/text.h"

#define ALEF "\u05d0"
#define BET "\u05d1"
#define GIMEL "\u05d2"

/* Letters that are drawn one by one cannot be put in another order. */
static void assert_cells(struct fixture *fixture, const char *members, int x, int y,
			 const char *const *cells)
{
	CLEANUP(freep) struct bitmap *whole = drawn(fixture, members);
	CLEANUP(freep) struct bitmap *line = bitmap_new(128, 10);

	bitmap_blit(line, bitmap_box(line), whole, 0, -y, INK_ON);
	assert_true(fixture_ask(fixture, "{'cmd':'clear'}"));
	for (; *cells; cells++, x += 6)
		assert_true(fixture_ask(fixture, "{'cmd':'text','x':%d,'text':'%s'}", x, *cells));
	bitmap_blit(line, bitmap_box(line), fixture_frame(fixture), 0, 0, INK_XOR);
	assert_true(box_is_empty(lit_box(line)));
}

#define CELLS(...)                \
	(const char *const[])     \
	{                         \
		__VA_ARGS__, NULL \
	}

TEST(hebrew_runs_from_the_right_with_its_numbers_and_brackets)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_cells(fixture, "'text':'a " ALEF BET " b'", 0, 0,
		     CELLS("a", " ", BET, ALEF, " ", "b"));
	assert_cells(fixture, "'text':'" ALEF "(12)" BET "!'", 0, 0,
		     CELLS("!", BET, "(", "1", "2", ")", ALEF));
	assert_cells(fixture, "'text':'\\u200fa" ALEF "'", 0, 0, CELLS(ALEF, "a"));
}

TEST(alignment_wrapping_and_the_ellipsis_follow_the_direction)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	const char *wrapped = "'text':'" ALEF BET GIMEL " ab!','w':30,'overflow':'wrap'";

	assert_cells(fixture, "'text':'" ALEF BET "','w':30", 18, 0, CELLS(BET, ALEF));
	assert_cells(fixture, "'text':'" ALEF BET "','w':30,'align':'left'", 0, 0,
		     CELLS(BET, ALEF));
	assert_cells(fixture, wrapped, 12, 0, CELLS(GIMEL, BET, ALEF));
	assert_cells(fixture, wrapped, 12, 10, CELLS("!", "a", "b"));
	assert_cells(fixture, "'text':'" ALEF BET GIMEL GIMEL "','w':18,'overflow':'ellipsis'", 0,
		     0, CELLS("…", BET, ALEF));
}

TEST(a_marquee_from_the_right_starts_at_its_first_letter_and_moves_right)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new(""),
					      *restarted = fixture_new("");
	CLEANUP(freep) struct bitmap *first = drawn(fixture, "'text':'" ALEF BET "'");
	CLEANUP(freep) struct bitmap *next = drawn(fixture, "'text':'" BET GIMEL "'");
	CLEANUP(buffer_release) struct buffer saved = { 0 };
	struct problem problem;

	free(drawn(fixture, "'text':'" ALEF BET GIMEL "','w':12,'overflow':'marquee','speed':6"));
	assert_int_equal(state_encode(fixture->screen, &saved, &(struct state_digest){ 0 }), 0);
	assert_int_equal(state_decode(restarted->screen, 0, saved.data, saved.size, &problem), 0);
	assert_true(bitmap_equals(fixture_frame(restarted), first));
	fixture_run(restarted, SEC + 50 * MSEC);
	assert_true(bitmap_equals(fixture_frame(restarted), next));
}

TEST(a_view_keeps_lines_from_the_right_at_the_right)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(fixture_ask(fixture,
				"{'cmd':'tail','text':'" ALEF BET " abcdefghijklmnopqrstuvwx'}"));
	assert_true(lit_box(fixture_frame(fixture)).x >= 8);
	assert_true(fixture_ask(fixture, "{'cmd':'rows','rows':['" ALEF BET "','" GIMEL "']}"));
	assert_true(lit_box(fixture_frame(fixture)).x > 64);
}

TEST(arabic_joins_in_outline_bitmap_and_fallback_fonts)
{
	static const char *const fonts[] = { "'font':'DejaVuSans','size':30", "'font':'10x20'",
					     "'font':'6x10'" };
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new(FONTS);

	for (size_t i = 0; i < ARRAY_SIZE(fonts); i++) {
		char letters[128], forms[128], apart[128];

		snprintf(letters, sizeof(letters), "%s,'text':'\u0628\u0631 \u0644\u0627'",
			 fonts[i]);
		snprintf(forms, sizeof(forms), "%s,'text':'\ufe91\ufeae \ufefb'", fonts[i]);
		snprintf(apart, sizeof(apart), "%s,'text':'\u0628\\u200c\u0631 \u0644\u0627'",
			 fonts[i]);
		assert_true(look_alike(fixture, letters, forms));
		assert_false(look_alike(fixture, letters, apart));
	}
}

TEST(indic_and_thai_letters_are_shaped_and_never_torn_apart)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new(FONTS);
	CLEANUP(freep) struct bitmap *ka = drawn(fixture, "'text':'\u0915','size':32");
	CLEANUP(freep) struct bitmap *ki = drawn(fixture, "'text':'\u0915\u093f','size':32");
	int ka_w = measured(fixture, "'text':'\u0915','size':32", "w");
	int ki_w = measured(fixture, "'text':'\u0915\u093f','size':32", "w");

	/* The vowel comes second, and stands first. */
	bitmap_blit(ka, bitmap_box(ka), ki, ka_w - ki_w, 0, INK_OFF);
	assert_true(ki_w > ka_w && box_is_empty(lit_box(ka)));
	assert_true(measured(fixture, "'text':'\u0915\u094d\u0937','size':32", "w") < ka_w * 5 / 4);
	assert_int_equal(measured(fixture, "'text':'\u0e17\u0e35\u0e48'", "w"),
			 measured(fixture, "'text':'\u0e17'", "w"));
	assert_int_equal(measured(fixture,
				  "'text':'\u0915\u093f\u0915\u093f','w':3,'overflow':'wrap'",
				  "lines"),
			 2);
}

TEST(only_the_line_with_a_tall_character_grows)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new(FONTS);

	assert_int_equal(measured(fixture, "'text':'a\\n東\\nb'", "h"), 10 + 16 + 10);
	assert_int_equal(measured(fixture, "'text':'a\\n東\\nb','line_height':20", "h"),
			 2 * 20 + 10);
	assert_int_equal(measured(fixture, "'text':'a✓\\nb'", "h"), 10 + 10);
	assert_int_equal(measured(fixture, "'text':'Tiếng\\nb'", "h"), 13 + 10);
	assert_cells(fixture, "'text':'東\\nb'", 0, 16, CELLS("b"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(hebrew_runs_from_the_right_with_its_numbers_and_brackets),
		CASE(alignment_wrapping_and_the_ellipsis_follow_the_direction),
		CASE(a_marquee_from_the_right_starts_at_its_first_letter_and_moves_right),
		CASE(a_view_keeps_lines_from_the_right_at_the_right),
		CASE(arabic_joins_in_outline_bitmap_and_fallback_fonts),
		CASE(indic_and_thai_letters_are_shaped_and_never_torn_apart),
		CASE(only_the_line_with_a_tall_character_grows),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
