/* Page rotation and visibility. */
#include "protocol/events.h"
#include "support/check.h"
#include "support/fixture.h"

#define ask(fixture, ...) assert_true(fixture_ask(fixture, __VA_ARGS__))
#define assert_texts(fixture, expected) assert_string_equal(fixture_texts(fixture), expected)
#define SHOW(name) "{'cmd':'show','layer':'" name "','text':'" name "'}"

static const struct layer *layer_named(const struct fixture *fixture, const char *name)
{
	return layer_stack_find(&fixture->screen->scene.stack, name);
}

TEST(a_new_page_shows_at_once_and_one_that_is_sent_again_waits)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	ask(fixture, SHOW("a"));
	ask(fixture, "[" SHOW("b") "," SHOW("c") "]");
	assert_texts(fixture, "b");
	ask(fixture, "[{'cmd':'clear','layer':'a'}," SHOW("a") "]");
	fixture_run(fixture, 5 * SEC - 1);
	assert_texts(fixture, "b");
	fixture_run(fixture, 1);
	assert_texts(fixture, "c");
	fixture_run(fixture, 5 * SEC);
	assert_texts(fixture, "a");
}

TEST(an_empty_page_takes_no_turn)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	ask(fixture, "[" SHOW("a") "," SHOW("b") "," SHOW("c") "]");
	ask(fixture, "[{'cmd':'clear','layer':'a'},{'cmd':'rows','layer':'b','rows':[]}]");
	for (int i = 0; i < 3; i++) {
		assert_texts(fixture, "c");
		fixture_run(fixture, 5 * SEC);
	}
}

TEST(a_layer_with_properties_of_its_own_is_no_page_unless_it_says_so)
{
	static const char *const properties[] = { "'z':0", "'opaque':false", "'x':0", "'h':20",
						  "'page':0" };

	for (size_t i = 0; i < ARRAY_SIZE(properties); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

		ask(fixture, "[{'cmd':'layer','name':'a',%s}," SHOW("a") "]", properties[i]);
		ask(fixture, "[" SHOW("b") ",{'cmd':'layer','name':'b',%s}]", properties[i]);
		assert_int_equal(layer_named(fixture, "a")->page + layer_named(fixture, "b")->page,
				 0);
		ask(fixture, "{'cmd':'show','layer':'a','text':'a','page':2}");
		assert_int_equal(layer_named(fixture, "a")->page, 2 * SEC);
	}
}

TEST(a_views_times_go_with_it_and_the_layers_own_stay)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	ask(fixture, "{'cmd':'show','layer':'a','text':'a','ttl':1,'page':9}");
	ask(fixture, SHOW("a"));
	assert_true(layer_named(fixture, "a")->expires == NEVER);
	assert_int_equal(layer_named(fixture, "a")->page, 5 * SEC);
	ask(fixture,
	    "[{'cmd':'layer','name':'a','ttl':60,'page':7},{'cmd':'show','layer':'a','text':"
	    "'a','ttl':1}]");
	assert_int_equal(layer_named(fixture, "a")->ttl, SEC);
	ask(fixture, SHOW("a"));
	assert_int_equal(layer_named(fixture, "a")->ttl, MINUTE);
	assert_int_equal(layer_named(fixture, "a")->page, 7 * SEC);
}

TEST(main_hides_the_pages_until_it_is_cleared_removed_or_expires)
{
	static const char *const endings[] = { "{'cmd':'clear'}", "{'cmd':'remove','layer':'main'}",
					       "{'cmd':'layer','name':'main','ttl':1}" };

	for (size_t i = 0; i < ARRAY_SIZE(endings); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

		ask(fixture, SHOW("main"));
		ask(fixture, SHOW("a"));
		assert_contains(fixture->reply.data, "hides the pages");
		assert_texts(fixture, "main");
		ask(fixture, "[{'cmd':'clear','w':9},{'cmd':'pixel'}]");
		assert_texts(fixture, "");
		ask(fixture, "{'cmd':'status'}");
		assert_contains(fixture->reply.data, "\"page\":null,\"layers\"");
		ask(fixture, "%s", endings[i]);
		fixture_run(fixture, SEC);
		assert_texts(fixture, "a");
	}
}

TEST(a_picture_on_main_hides_pages_too_but_drawing_does_not)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	ask(fixture, "[" SHOW("a") ",{'cmd':'pixel'}]");
	assert_texts(fixture, "a");
	ask(fixture, "{'cmd':'layer','name':'main','holds':'picture'}");
	assert_picture(fixture_frame(fixture), "#");
	ask(fixture, "{'cmd':'layer','name':'a','z':1,'page':5}");
	assert_texts(fixture, "a");
}

TEST(main_with_a_page_takes_turns)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	ask(fixture, SHOW("a"));
	ask(fixture, "{'cmd':'show','text':'main','page':1}");
	assert_texts(fixture, "main");
	fixture_run(fixture, SEC);
	assert_texts(fixture, "a");
}

TEST(turning_to_a_page_holds_it)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	ask(fixture, "[" SHOW("a") "," SHOW("b") "," SHOW("c") "]");
	ask(fixture, "{'cmd':'page','to':'previous'}");
	assert_texts(fixture, "c");
	ask(fixture, "[{'cmd':'page','to':'next'},{'cmd':'page','to':'NEXT'}]");
	assert_false(fixture_ask(fixture, "[{'cmd':'page','to':'a'},{'cmd':'page','to':'d'}]"));
	assert_contains(fixture->reply.data, "not_found");
	fixture_run(fixture, 30 * SEC - 1);
	assert_texts(fixture, "b");
	fixture_run(fixture, 1);
	assert_texts(fixture, "c");
	ask(fixture, "[" SHOW("main") ",{'cmd':'page','to':'a'}]");
	assert_contains(fixture->reply.data, "\"warning\"");
}

TEST(a_page_stays_until_all_its_rows_have_been_seen_however_often_it_is_sent)
{
	static const char *const expected[] = { "1|2", "3|4", "5|6", "b", "b", "1|2" };
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("panel = ssd1306-96x16");

	for (size_t i = 0; i < ARRAY_SIZE(expected); i++) {
		ask(fixture, "[{'cmd':'rows','layer':'a','rows':[1,2,3,4,5,6]}," SHOW("b") "]");
		assert_texts(fixture, expected[i]);
		fixture_run(fixture, 3 * SEC);
	}
}

TEST(the_newest_notice_is_in_front_and_an_urgent_one_comes_back)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	ask(fixture, "{'cmd':'notify','text':'old'}");
	ask(fixture, "{'cmd':'notify','text':'Full','urgent':true,'ttl':60}");
	assert_texts(fixture, "Full");
	ask(fixture, "{'cmd':'notify','text':'Volume'}");
	assert_texts(fixture, "Volume");
	fixture_run(fixture, 5 * SEC);
	assert_texts(fixture, "Full");
	assert_null(layer_named(fixture, "notify"));
}

TEST(a_notice_follows_a_turn_and_leaves_no_black_box_when_cleared)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	ask(fixture, "[" SHOW("main") ",{'cmd':'notify','text':'Hi'},{'cmd':'set','rotation':90}]");
	assert_int_equal(layer_named(fixture, "notify")->w, 64);
	assert_texts(fixture, "Hi");
	ask(fixture, "{'cmd':'clear','layer':'notify'}");
	assert_texts(fixture, "main");
}

TEST(the_same_notice_again_wakes_the_panel)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("sleep_after = 10s");

	for (int i = 0; i < 2; i++) {
		fixture_run(fixture, MINUTE);
		ask(fixture, "{'cmd':'notify','text':'Door','ttl':0}");
		fixture_run(fixture, SEC);
		assert_null(screen_why_dark(fixture->screen));
	}
}

TEST(a_page_that_was_left_early_starts_from_its_first_rows)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("panel = ssd1306-96x16");

	ask(fixture, "{'cmd':'rows','layer':'a','rows':[1,2,3,4]}");
	fixture_run(fixture, 4 * SEC);
	assert_texts(fixture, "3|4");
	ask(fixture, SHOW("b"));
	fixture_run(fixture, 5 * SEC);
	assert_texts(fixture, "1|2");
}

TEST(the_page_event_tells_what_is_seen_and_what_comes_next)
{
	static const char *const steps[][2] = {
		{ "{'cmd':'subscribe','events':'page'}", "true,\"page\":null,\"next\":null" },
		{ SHOW("a"), "true,\"page\":\"a\",\"next\":null" },
		{ SHOW("a"), NULL },
		{ SHOW("b"), "true,\"page\":\"b\",\"next\":\"a\",\"seconds\":5.0" },
		{ "{'cmd':'notify','text':'Over'}", "true,\"page\":null" },
		{ "{'cmd':'power','state':'sleep'}", "\"lit\":false" },
	};
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		buffer_clear(&fixture->events);
		ask(fixture, "%s", steps[i][0]);
		fixture_run(fixture, 0);
		events_announce_changes(&fixture->service);
		if (steps[i][1])
			assert_contains(buffer_text(&fixture->events), steps[i][1]);
		else
			assert_int_equal(fixture->events.size, 0);
	}
}

TEST(passive_and_transient_end_with_their_view_unless_the_layer_has_them)
{
	static const char *const endings[] = { "'show','text':'b'", "'clear'",
					       "'notify','text':'b','layer':'main'",
					       "'layer','name':'main','holds':'picture'" };

	for (size_t i = 0; i < 2 * ARRAY_SIZE(endings); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
		bool is_own = i % 2;

		if (is_own)
			ask(fixture,
			    "{'cmd':'layer','name':'main','passive':true,'transient':true}");
		ask(fixture, "{'cmd':'show','text':'a','passive':true,'transient':true}");
		ask(fixture, "{'cmd':'pixel'}");
		assert_true(layer_named(fixture, "main")->passive &&
			    layer_named(fixture, "main")->owner);
		ask(fixture, "{'cmd':%s}", endings[i / 2]);
		assert_int_equal(layer_named(fixture, "main")->passive, is_own);
		session_end(&fixture->service, &fixture->session);
		assert_int_equal(layer_named(fixture, "main") == NULL, is_own);
	}
}

TEST(a_layer_that_outlasts_its_owner_is_not_transient_again)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	ask(fixture, "{'cmd':'layer','name':'a','transient':true}");
	ask(fixture, "{'cmd':'show','layer':'a','text':'a','transient':false}");
	session_end(&fixture->service, &fixture->session);
	ask(fixture, SHOW("a"));
	assert_int_equal(layer_named(fixture, "a")->owner, 0);
}

TEST(an_interrupted_page_gets_the_rest_of_its_turn)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	ask(fixture, "[" SHOW("a") "," SHOW("b") "," SHOW("c") "]");
	fixture_run(fixture, 7 * SEC);
	ask(fixture, SHOW("new"));
	ask(fixture, SHOW("newer"));
	fixture_run(fixture, 5 * SEC - 1);
	assert_texts(fixture, "newer");
	fixture_run(fixture, 3 * SEC);
	assert_texts(fixture, "b");
	fixture_run(fixture, 1);
	assert_texts(fixture, "c");
	fixture_run(fixture, 5 * SEC - 100 * MSEC);
	ask(fixture, "{'cmd':'show','layer':'brief','text':'brief','ttl':1}");
	fixture_run(fixture, SEC);
	assert_texts(fixture, "new");
}

TEST(a_page_that_comes_and_goes_starves_no_other)
{
	for (usec_t gap = 500 * MSEC; gap < 8 * SEC; gap += 700 * MSEC) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
		int rounds = 0;

		ask(fixture,
		    "[{'cmd':'rows','layer':'a','rows':[1,2,3,4,5,6,7,8,9,0,1,2,3,4,5,6,7]}," SHOW(
			    "b") "," SHOW("c") "]");
		for (usec_t seen = 0; strcmp(fixture_texts(fixture), "c") != 0; seen += gap) {
			assert_in_range(seen, 0, 20 * SEC);
			if (rounds++ > 0)
				ask(fixture, "{'cmd':'show','layer':'job','text':'job','ttl':1}");
			fixture_run(fixture, SEC + gap / 2);
			if (strcmp(fixture_texts(fixture), "c") != 0)
				fixture_run(fixture, gap / 2);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(a_new_page_shows_at_once_and_one_that_is_sent_again_waits),
		CASE(an_empty_page_takes_no_turn),
		CASE(a_layer_with_properties_of_its_own_is_no_page_unless_it_says_so),
		CASE(a_views_times_go_with_it_and_the_layers_own_stay),
		CASE(main_hides_the_pages_until_it_is_cleared_removed_or_expires),
		CASE(a_picture_on_main_hides_pages_too_but_drawing_does_not),
		CASE(main_with_a_page_takes_turns),
		CASE(turning_to_a_page_holds_it),
		CASE(a_page_stays_until_all_its_rows_have_been_seen_however_often_it_is_sent),
		CASE(the_newest_notice_is_in_front_and_an_urgent_one_comes_back),
		CASE(a_notice_follows_a_turn_and_leaves_no_black_box_when_cleared),
		CASE(the_same_notice_again_wakes_the_panel),
		CASE(a_page_that_was_left_early_starts_from_its_first_rows),
		CASE(the_page_event_tells_what_is_seen_and_what_comes_next),
		CASE(passive_and_transient_end_with_their_view_unless_the_layer_has_them),
		CASE(a_layer_that_outlasts_its_owner_is_not_transient_again),
		CASE(an_interrupted_page_gets_the_rest_of_its_turn),
		CASE(a_page_that_comes_and_goes_starves_no_other),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
