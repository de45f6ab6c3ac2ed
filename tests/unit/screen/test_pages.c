/* Who is seen. */
#include "protocol/events.h"
#include "support/check.h"
#include "support/stage.h"

#define ask(stage, ...) assert_true(stage_ask(stage, __VA_ARGS__))
#define assert_texts(stage, expected) assert_string_equal(stage_texts(stage), expected)
#define SHOW(name) "{'cmd':'show','layer':'" name "','text':'" name "'}"

static const struct layer *layer_named(const struct stage *stage, const char *name)
{
	return layer_stack_find(&stage->screen->scene.stack, name);
}

TEST(a_new_page_shows_at_once_and_one_that_is_sent_again_waits)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("");

	ask(stage, SHOW("a"));
	ask(stage, "[" SHOW("b") "," SHOW("c") "]");
	assert_texts(stage, "b");
	ask(stage, "[{'cmd':'clear','layer':'a'}," SHOW("a") "]");
	stage_run(stage, 5 * SEC - 1);
	assert_texts(stage, "b");
	stage_run(stage, 1);
	assert_texts(stage, "c");
	stage_run(stage, 5 * SEC);
	assert_texts(stage, "a");
}

TEST(an_empty_page_takes_no_turn)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("");

	ask(stage, "[" SHOW("a") "," SHOW("b") "," SHOW("c") "]");
	ask(stage, "[{'cmd':'clear','layer':'a'},{'cmd':'rows','layer':'b','rows':[]}]");
	for (int i = 0; i < 3; i++) {
		assert_texts(stage, "c");
		stage_run(stage, 5 * SEC);
	}
}

TEST(a_layer_with_properties_of_its_own_is_no_page_unless_it_says_so)
{
	static const char *const properties[] = { "'z':0", "'opaque':false", "'x':0", "'h':20",
						  "'page':0" };

	for (size_t i = 0; i < ARRAY_SIZE(properties); i++) {
		CLEANUP(stage_freep) struct stage *stage = stage_new("");

		ask(stage, "[{'cmd':'layer','name':'a',%s}," SHOW("a") "]", properties[i]);
		ask(stage, "[" SHOW("b") ",{'cmd':'layer','name':'b',%s}]", properties[i]);
		assert_int_equal(layer_named(stage, "a")->page + layer_named(stage, "b")->page, 0);
		ask(stage, "{'cmd':'show','layer':'a','text':'a','page':2}");
		assert_int_equal(layer_named(stage, "a")->page, 2 * SEC);
	}
}

TEST(a_views_times_go_with_it_and_the_layers_own_stay)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("");

	ask(stage, "{'cmd':'show','layer':'a','text':'a','ttl':1,'page':9}");
	ask(stage, SHOW("a"));
	assert_true(layer_named(stage, "a")->expires == NEVER);
	assert_int_equal(layer_named(stage, "a")->page, 5 * SEC);
	ask(stage, "[{'cmd':'layer','name':'a','ttl':60,'page':7},{'cmd':'show','layer':'a','text':"
		   "'a','ttl':1}]");
	assert_int_equal(layer_named(stage, "a")->ttl, SEC);
	ask(stage, SHOW("a"));
	assert_int_equal(layer_named(stage, "a")->ttl, MINUTE);
	assert_int_equal(layer_named(stage, "a")->page, 7 * SEC);
}

TEST(main_hides_the_pages_until_it_is_cleared_removed_or_expires)
{
	static const char *const endings[] = { "{'cmd':'clear'}", "{'cmd':'remove','layer':'main'}",
					       "{'cmd':'layer','name':'main','ttl':1}" };

	for (size_t i = 0; i < ARRAY_SIZE(endings); i++) {
		CLEANUP(stage_freep) struct stage *stage = stage_new("");

		ask(stage, SHOW("main"));
		ask(stage, SHOW("a"));
		assert_contains(stage->reply.data, "hides the pages");
		assert_texts(stage, "main");
		ask(stage, "[{'cmd':'clear','w':9},{'cmd':'pixel'}]");
		assert_texts(stage, "");
		ask(stage, "{'cmd':'status'}");
		assert_contains(stage->reply.data, "\"page\":null,\"layers\"");
		ask(stage, "%s", endings[i]);
		stage_run(stage, SEC);
		assert_texts(stage, "a");
	}
}

TEST(a_picture_on_main_hides_pages_too_but_drawing_does_not)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("");

	ask(stage, "[" SHOW("a") ",{'cmd':'pixel'}]");
	assert_texts(stage, "a");
	ask(stage, "{'cmd':'layer','name':'main','holds':'picture'}");
	assert_picture(stage_frame(stage), "#");
	ask(stage, "{'cmd':'layer','name':'a','z':1,'page':5}");
	assert_texts(stage, "a");
}

TEST(main_with_a_page_takes_turns)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("");

	ask(stage, SHOW("a"));
	ask(stage, "{'cmd':'show','text':'main','page':1}");
	assert_texts(stage, "main");
	stage_run(stage, SEC);
	assert_texts(stage, "a");
}

TEST(turning_to_a_page_holds_it)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("");

	ask(stage, "[" SHOW("a") "," SHOW("b") "," SHOW("c") "]");
	ask(stage, "{'cmd':'page','to':'previous'}");
	assert_texts(stage, "c");
	ask(stage, "[{'cmd':'page','to':'next'},{'cmd':'page','to':'NEXT'}]");
	assert_false(stage_ask(stage, "[{'cmd':'page','to':'a'},{'cmd':'page','to':'d'}]"));
	assert_contains(stage->reply.data, "not_found");
	stage_run(stage, 30 * SEC - 1);
	assert_texts(stage, "b");
	stage_run(stage, 1);
	assert_texts(stage, "c");
	ask(stage, "[" SHOW("main") ",{'cmd':'page','to':'a'}]");
	assert_contains(stage->reply.data, "\"warning\"");
}

TEST(a_page_stays_until_all_its_rows_have_been_seen_however_often_it_is_sent)
{
	static const char *const expected[] = { "1|2", "3|4", "5|6", "b", "b", "1|2" };
	CLEANUP(stage_freep) struct stage *stage = stage_new("panel = ssd1306-96x16");

	for (size_t i = 0; i < ARRAY_SIZE(expected); i++) {
		ask(stage, "[{'cmd':'rows','layer':'a','rows':[1,2,3,4,5,6]}," SHOW("b") "]");
		assert_texts(stage, expected[i]);
		stage_run(stage, 3 * SEC);
	}
}

TEST(the_newest_notice_is_in_front_and_an_urgent_one_comes_back)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("");

	ask(stage, "{'cmd':'notify','text':'old'}");
	ask(stage, "{'cmd':'notify','text':'Full','urgent':true,'ttl':60}");
	assert_texts(stage, "Full");
	ask(stage, "{'cmd':'notify','text':'Volume'}");
	assert_texts(stage, "Volume");
	stage_run(stage, 5 * SEC);
	assert_texts(stage, "Full");
	assert_null(layer_named(stage, "notify"));
}

TEST(a_notice_follows_a_turn_and_leaves_no_black_box_when_cleared)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("");

	ask(stage, "[" SHOW("main") ",{'cmd':'notify','text':'Hi'},{'cmd':'set','rotation':90}]");
	assert_int_equal(layer_named(stage, "notify")->w, 64);
	assert_texts(stage, "Hi");
	ask(stage, "{'cmd':'clear','layer':'notify'}");
	assert_texts(stage, "main");
}

TEST(the_same_notice_again_wakes_the_panel)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("sleep_after = 10s");

	for (int i = 0; i < 2; i++) {
		stage_run(stage, MINUTE);
		ask(stage, "{'cmd':'notify','text':'Door','ttl':0}");
		stage_run(stage, SEC);
		assert_null(screen_why_dark(stage->screen));
	}
}

TEST(a_page_that_was_left_early_starts_from_its_first_rows)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("panel = ssd1306-96x16");

	ask(stage, "{'cmd':'rows','layer':'a','rows':[1,2,3,4]}");
	stage_run(stage, 4 * SEC);
	assert_texts(stage, "3|4");
	ask(stage, SHOW("b"));
	stage_run(stage, 5 * SEC);
	assert_texts(stage, "1|2");
}

static void keep_line(void *log, enum event event, const struct buffer *line)
{
	(void)event;
	buffer_append(log, line->data, line->size);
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
	CLEANUP(stage_freep) struct stage *stage = stage_new("");
	CLEANUP(buffer_release) struct buffer log = { 0 };

	stage->service.broadcast = keep_line;
	stage->service.broadcast_context = &log;
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		buffer_clear(&log);
		ask(stage, "%s", steps[i][0]);
		stage_run(stage, 0);
		events_announce_changes(&stage->service);
		if (steps[i][1])
			assert_contains(buffer_text(&log), steps[i][1]);
		else
			assert_int_equal(log.size, 0);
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
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
