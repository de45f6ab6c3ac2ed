#include "support/check.h"
#include "support/fixture.h"

#define DOT(name, x) "{'cmd':'pixel','layer':'" name "','x':" #x "}"

TEST(opaque_layers_hide_what_is_behind_in_order_of_z_and_age)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(fixture_ask(fixture,
				"[{'cmd':'rect','w':6,'h':1},{'cmd':'layer','name':'a','x':1,'"
				"w':3,'h':1,'opaque':true}," DOT("a", 1) "]"));
	assert_picture(fixture_frame(fixture), "#.#.##");
	assert_true(fixture_ask(fixture, "{'cmd':'layer','name':'a','x':3}"));
	assert_picture(fixture_frame(fixture), "###.#.");
	assert_true(fixture_ask(fixture, "{'cmd':'layer','name':'a','z':-1}"));
	assert_picture(fixture_frame(fixture), "######");
	assert_true(fixture_ask(fixture, "{'cmd':'layer','name':'main','visible':false}"));
	assert_picture(fixture_frame(fixture), "....#.");
}

TEST(drawing_starts_a_ttl_again)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(fixture_ask(fixture, "{'cmd':'layer','name':'a','ttl':2}"));
	fixture_run(fixture, SEC);
	assert_true(fixture_ask(fixture, DOT("a", 0)));
	fixture_run(fixture, 2 * SEC - 1);
	assert_picture(fixture_frame(fixture), "#");
	fixture_run(fixture, 1);
	assert_picture(fixture_frame(fixture), "");
	assert_false(fixture_ask(fixture, "{'cmd':'remove','layer':'a'}"));
}

TEST(pages_take_turns_and_blinking_has_its_period)
{
	static const char *const seconds[] = { "#.#", ".#.", ".##", "#..", ".##" };
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	fixture_run(fixture, SEC);
	assert_true(fixture_ask(fixture,
				"[{'cmd':'layer','name':'a','page':1},{'cmd':'layer','name':'"
				"b','page':2},{'cmd':'layer','name':'c','blink':2}," DOT(
					"a", 0) "," DOT("b", 1) "," DOT("c", 2) "]"));
	fixture_run(fixture, SEC / 2);
	for (size_t i = 0; i < ARRAY_SIZE(seconds); i++) {
		assert_picture(fixture_frame(fixture), seconds[i]);
		fixture_run(fixture, SEC);
	}
}

TEST(a_transient_layer_goes_with_its_connection)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(fixture_ask(fixture, "[{'cmd':'layer','name':'a','transient':true}," DOT(
						 "a", 0) "," DOT("b", 1) "]"));
	assert_picture(fixture_frame(fixture), "##");
	session_end(&fixture->service, &fixture->session);
	assert_picture(fixture_frame(fixture), ".#");
}

TEST(turning_the_screen_and_back_loses_nothing)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(fixture_ask(fixture, "[" DOT("a", 127) ",{'cmd':'set','rotation':90}]"));
	assert_int_equal(fixture_frame(fixture)->w, 64);
	assert_true(fixture_ask(fixture, "{'cmd':'set','rotation':0}"));
	assert_true(bitmap_get(fixture_frame(fixture), 127, 0));
}

TEST(a_side_that_follows_the_screen_stops_at_the_limit)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_false(fixture_ask(fixture, "{'cmd':'layer','name':'wide','w':4097}"));
	assert_true(fixture_ask(fixture,
				"[{'cmd':'layer','name':'wide','w':4096}," DOT("wide", 0) "]"));
	assert_true(fixture_ask(fixture, "{'cmd':'set','rotation':90}"));
	assert_true(fixture_ask(
		fixture,
		"[{'cmd':'layer','name':'wide','w':4096},{'cmd':'clear','layer':'wide'}]"));
	assert_picture(fixture_frame(fixture), "");
	assert_true(fixture_ask(fixture, "{'cmd':'status'}"));
	assert_contains(fixture->reply.data, "\"w\":4096,\"h\":64");
}

static void note_event(void *log, const struct layer *layer, enum layer_event event)
{
	static const char *const marks[] = { "+", "~", "-", "x" };

	buffer_append_text(log, marks[event]);
	buffer_append_text(log, layer->name);
}

TEST(every_change_of_a_layer_but_drawing_is_an_event)
{
	static const char *const steps[][2] = {
		{ DOT("a", 0), "+a" },
		{ DOT("a", 1), "" },
		{ "{'cmd':'layer','name':'a','passive':true}", "~a" },
		{ "{'cmd':'layer','name':'a','passive':true}", "" },
		{ "{'cmd':'layer','name':'a','transient':true}", "~a" },
		{ "[{'cmd':'remove','layer':'a'}," DOT("a", 0) "]", "-a+a" },
		{ "[" DOT("b", 0) ",{'cmd':'remove','layer':'b'}]", "" },
	};
	CLEANUP(buffer_release) struct buffer log = { 0 };
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	fixture->screen->scene.observer = note_event;
	fixture->screen->scene.observer_context = &log;
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		buffer_clear(&log);
		assert_true(fixture_ask(fixture, "%s", steps[i][0]));
		assert_string_equal(buffer_text(&log), steps[i][1]);
	}
}

TEST(a_hidden_page_takes_no_turn)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(fixture_ask(fixture, "{'cmd':'layer','name':'a','page':1,'visible':false}"));
	assert_true(fixture_ask(fixture, "[{'cmd':'layer','name':'b','page':1}," DOT("b", 1) "]"));
	for (int i = 0; i < 4; i++) {
		fixture_run(fixture, SEC);
		assert_picture(fixture_frame(fixture), ".#");
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(opaque_layers_hide_what_is_behind_in_order_of_z_and_age),
		CASE(drawing_starts_a_ttl_again),
		CASE(pages_take_turns_and_blinking_has_its_period),
		CASE(a_transient_layer_goes_with_its_connection),
		CASE(turning_the_screen_and_back_loses_nothing),
		CASE(a_side_that_follows_the_screen_stops_at_the_limit),
		CASE(every_change_of_a_layer_but_drawing_is_an_event),
		CASE(a_hidden_page_takes_no_turn),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
