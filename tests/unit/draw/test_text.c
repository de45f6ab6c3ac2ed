#include "font/glyph_cache.h"
#include "screen/state.h"
#include "support/check.h"
#include "support/text.h"

#define LONG_TITLE "'text':'A title that is far too long for its box','w':60,'overflow':'marquee'"

TEST(the_smallest_font_is_drawn_pixel_for_pixel)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	CLEANUP(freep) struct bitmap *picture = drawn(fixture, "'text':'HT','font':'4x6'");

	/* clang-format off */
	assert_picture(picture,
		       "#.#.###",
		       "#.#..#.",
		       "###..#.",
		       "#.#..#.",
		       "#.#..#.");
	/* clang-format on */
}

TEST(untidy_text_looks_like_tidy_text)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(look_alike(fixture, "'text':'a\\r\\nb\\rc'", "'text':'a\\nb\\nc'"));
	assert_true(look_alike(fixture, "'text':'a\\tb'", "'text':'a   b'"));
	assert_true(look_alike(fixture, "'text':'\\ufeffa\\u0007\\u0000b'", "'text':'ab'"));
	assert_true(look_alike(fixture, "'text':'A\\u030a'", "'text':'\\u00c5'"));
	assert_true(look_alike(fixture, "'text':21.5", "'text':'21.5'"));
	assert_false(look_alike(fixture, "'text':'Ж'", "'text':'\\udbff\\udffd'"));
}

TEST(boxes_wrap_shorten_and_align)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(look_alike(fixture, "'text':'one two three','w':48,'overflow':'wrap'",
			       "'text':'one two\\nthree'"));
	assert_true(look_alike(fixture, "'text':'abcdefg','w':24,'overflow':'wrap'",
			       "'text':'abcd\\nefg'"));
	assert_true(look_alike(fixture, "'text':'abcdefg','w':24,'overflow':'ellipsis'",
			       "'text':'abc…'"));
	assert_true(look_alike(fixture,
			       "'text':'ab','w':60,'h':30,'align':'right','valign':'bottom'",
			       "'text':'ab','x':48,'y':20"));
	assert_true(look_alike(fixture, "'text':'ab','align':'center','valign':'middle'",
			       "'text':'ab','x':58,'y':27"));
}

TEST(fit_takes_the_largest_size)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(look_alike(fixture, "'text':'Hello','size':'fit','w':55,'h':25",
			       "'text':'Hello','font':'10x20'"));
	assert_true(fixture_ask(fixture,
				"{'cmd':'measure','text':'one two','w':30,'overflow':'wrap'}"));
	assert_contains(fixture->reply.data, "\"w\":18,\"h\":20,\"lines\":2,\"size\":10");
}

TEST(a_marquee_moves_at_its_speed_until_it_is_cleared)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	CLEANUP(freep) struct bitmap *expected =
		drawn(fixture, "'text':'A title that is far too long','x':-30,'w':90");

	free(drawn(fixture, LONG_TITLE ",'speed':10"));
	fixture_run(fixture, 2 * SEC);
	free(drawn(fixture, LONG_TITLE ",'speed':10"));
	fixture_run(fixture, SEC);
	assert_true(bitmap_equals(fixture_frame(fixture), expected));
	assert_true(fixture_ask(fixture, "{'cmd':'clear','w':60,'h':10}"));
	fixture_run(fixture, SEC);
	assert_picture(fixture_frame(fixture), "");
	assert_int_equal(fixture_run(fixture, HOUR), 0);
}

TEST(a_marquee_that_cannot_be_seen_wakes_nobody)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	free(drawn(fixture, LONG_TITLE));
	assert_true(fixture_ask(fixture, "{'cmd':'layer','name':'cover','opaque':true}"));
	fixture_run(fixture, SEC);
	assert_int_equal(fixture_run(fixture, HOUR), 0);
	assert_true(fixture_ask(fixture, "{'cmd':'remove','layer':'cover'}"));
	assert_true(fixture_run(fixture, SEC) >= 25);
}

TEST(an_unknown_font_gets_advice_and_a_path_is_never_opened)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new(FONTS);

	assert_false(fixture_ask(fixture, "{'cmd':'text','text':'a','font':'6x11'}"));
	assert_contains(fixture->reply.data, "did you mean");
	assert_false(fixture_ask(
		fixture,
		"{'cmd':'text','text':'a','font':'/usr/share/fonts/X11/misc/6x10.pcf.gz'}"));
	assert_contains(fixture->reply.data, "not_found");
}

TEST(text_with_a_width_erases_its_box_and_text_without_one_does_not)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	CLEANUP(freep) struct bitmap *expected = drawn(fixture, "'text':'9'");

	free(drawn(fixture, "'text':'100'"));
	assert_true(fixture_ask(fixture, "{'cmd':'text','text':'9','w':18}"));
	assert_true(bitmap_equals(fixture_frame(fixture), expected));
	assert_true(fixture_ask(fixture, "{'cmd':'text','text':' '}"));
	assert_true(bitmap_equals(fixture_frame(fixture), expected));
}

TEST(glyphs_go_with_their_font)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new(FONTS);
	struct glyph_key key = { .codepoint = 'a', .size = 1 };

	/* A font that is opened later may well get the same address. */
	free(drawn(fixture, "'text':'a','font':'unifont'"));
	key.font = fixture->screen->fonts.fonts.newest;
	key.size = font_face(fixture->screen->fonts.fonts.newest, 0).size;
	assert_non_null(glyph_cache_find(key));
	font_library_release(&fixture->screen->fonts);
	assert_null(glyph_cache_find(key));
}

TEST(a_terminals_escape_sequences_are_not_drawn)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(
		look_alike(fixture, "'text':'OK'", "'text':'\\u001b[1;32mOK\\u001b(B\\u001b[m'"));
	assert_true(look_alike(fixture, "'text':'é\\nb'", "'text':'\\u001bé\\u001b]0;title\\nb'"));
	assert_true(fixture_ask(fixture, "{'cmd':'rows','rows':['\\u001b[1mCPU:\\u001b[0m 5%%']}"));
	assert_string_equal(fixture_texts(fixture), "CPU|5%");
}

TEST(a_lower_text_erases_a_taller_one_and_nothing_below_it)
{
	static const char *const befores[] = {
		"{'cmd':'text','text':'Backup running, "
		"wait','w':60,'overflow':'wrap'},{'cmd':'pixel','y':30}",
		"{'cmd':'text','text':'1\\n2\\n3\\n4','w':60},{'cmd':'clear'},{'cmd':'pixel','y':"
		"30}",
		"{'cmd':'text','text':'1\\n2\\n3\\n4','w':60},{'cmd':'clear','y':25},{'cmd':'pixel'"
		",'y':30}",
		"{'cmd':'text','text':'1\\n2\\n3\\n4','w':60},{'cmd':'text','text':'1','w':60},{'"
		"cmd':'pixel','y':30}",
	};
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	CLEANUP(freep) struct bitmap *expected =
		drawn(fixture, "'text':'Done'},{'cmd':'pixel','y':30");

	for (size_t i = 0; i < ARRAY_SIZE(befores); i++) {
		CLEANUP(fixture_freep) struct fixture *restarted = fixture_new("");
		CLEANUP(buffer_release) struct buffer saved = { 0 };
		struct problem problem;

		assert_true(fixture_ask(fixture, "[{'cmd':'clear'},%s]", befores[i]));
		assert_int_equal(state_encode(fixture->screen, &saved, &(struct state_digest){ 0 }),
				 0);
		assert_int_equal(
			state_decode(restarted->screen, 0, saved.data, saved.size, &problem), 0);
		assert_true(fixture_ask(restarted, "{'cmd':'text','text':'Done','w':60}"));
		assert_true(bitmap_equals(fixture_frame(restarted), expected));
	}
}

TEST(measure_can_give_the_pixels)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(
		fixture_ask(fixture, "{'cmd':'measure','text':'-','font':'4x6','pixels':true}"));
	assert_contains(fixture->reply.data, "\"w\":4,\"h\":6,\"data\":\"AADgAAAA\"");
	assert_false(
		fixture_ask(fixture, "{'cmd':'measure','text':'Wide','size':512,'pixels':true}"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(the_smallest_font_is_drawn_pixel_for_pixel),
		CASE(untidy_text_looks_like_tidy_text),
		CASE(boxes_wrap_shorten_and_align),
		CASE(fit_takes_the_largest_size),
		CASE(a_marquee_moves_at_its_speed_until_it_is_cleared),
		CASE(a_marquee_that_cannot_be_seen_wakes_nobody),
		CASE(an_unknown_font_gets_advice_and_a_path_is_never_opened),
		CASE(text_with_a_width_erases_its_box_and_text_without_one_does_not),
		CASE(glyphs_go_with_their_font),
		CASE(a_terminals_escape_sequences_are_not_drawn),
		CASE(a_lower_text_erases_a_taller_one_and_nothing_below_it),
		CASE(measure_can_give_the_pixels),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
