/* What presses do, and that nothing is chosen by accident. */
#include "protocol/menus.h"
#include "protocol/presses.h"
#include "screen/state.h"
#include "support/check.h"
#include "support/fixture.h"

#define ask(fixture, ...) assert_true(fixture_ask(fixture, __VA_ARGS__))
#define NOTHING "{\"ok\":true,\"index\":null,\"item\":null}\n"
#define CHOSEN(index, item) "{\"ok\":true,\"index\":" #index ",\"item\":\"" item "\"}\n"

static void open_question(struct fixture *fixture, struct session *session, const char *command,
			  const char *extra)
{
	CLEANUP(buffer_release) struct buffer reply = { 0 };
	char request[256];

	snprintf(request, sizeof(request), "{\"cmd\":%s%s}", command, extra);
	request_run(&fixture->service, session, request, strlen(request), &reply);
	assert_string_equal(buffer_text(&reply), "");
	fixture_run(fixture, 0);
	menus_update(&fixture->service);
}

static void open_menu(struct fixture *fixture, struct session *session, const char *extra)
{
	open_question(fixture, session, "\"menu\",\"items\":[\"a\",\"b\",\"[home] c\"]", extra);
}

/* Empty while the menu is open. */
static const char *answer(struct fixture *fixture, struct session *session)
{
	buffer_clear(&fixture->reply);
	screen_update(fixture->screen);
	menus_update(&fixture->service);
	if (session_wait_is_over(&fixture->service, session))
		session_finish_wait(&fixture->service, session, &fixture->reply);
	return buffer_text(&fixture->reply);
}

TEST(keys_move_choose_and_leave)
{
	static const char *const cases[][2] = {
		{ "select", CHOSEN(0, "a") },
		{ "down right", CHOSEN(1, "b") },
		{ "up select", CHOSEN(2, "[home] c") },
		{ "down down down a b! select", CHOSEN(0, "a") },
		{ "wake wake!", CHOSEN(1, "b") },
		{ "down select down", CHOSEN(1, "b") },
		{ "back", NOTHING },
		{ "left", NOTHING },
		{ "select!", NOTHING },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
		struct session client = { .id = 2 };

		open_menu(fixture, &client, "");
		assert_string_equal(fixture_texts(fixture), "a|b|c");
		fixture_press(fixture, cases[i][0]);
		assert_string_equal(answer(fixture, &client), cases[i][1]);
		assert_int_equal(fixture->screen->scene.stack.count, 0);
	}
}

TEST(a_menu_times_out_from_the_last_press_and_chooses_nothing)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	struct session client = { .id = 2 };

	open_menu(fixture, &client, ",\"index\":1");
	fixture_run(fixture, 29 * SEC);
	fixture_press(fixture, "down");
	fixture_run(fixture, 30 * SEC - 1);
	assert_string_equal(answer(fixture, &client), "");
	fixture_run(fixture, 1);
	assert_true(menus_deadline(&fixture->service) == virtual_now);
	assert_string_equal(answer(fixture, &client), NOTHING);
}

TEST(a_menu_that_cannot_be_seen_takes_no_press)
{
	static const char *const cases[][2] = {
		{ "{'cmd':'power','state':'sleep'}", "{'cmd':'power','state':'on'}" },
		{ "{'cmd':'layer','name':'menu','visible':false}",
		  "{'cmd':'layer','name':'menu','visible':true}" },
		{ "{'cmd':'layer','name':'c','z':2000,'opaque':true,'y':9}",
		  "{'cmd':'remove','layer':'c'}" },
		{ "{'cmd':'notify','text':'Over it'}", "{'cmd':'wake'}" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
		struct session client = { .id = 2 };

		open_menu(fixture, &client, "");
		ask(fixture, "%s", cases[i][0]);
		fixture_press(fixture, "down select");
		assert_string_equal(answer(fixture, &client), "");
		ask(fixture, "%s", cases[i][1]);
		fixture_press(fixture, "select");
		assert_string_equal(answer(fixture, &client), CHOSEN(0, "a"));
	}
}

TEST(the_press_that_wakes_the_panel_does_nothing_else_however_long_it_is)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("sleep_after = 10s");
	struct session client = { .id = 2 };
	struct press held = { .key = KEY_ID_WAKE, .type = PRESS_DOWN, .began = 0 };

	open_menu(fixture, &client, "");
	fixture_run(fixture, 11 * SEC);
	presses_take(&fixture->service, &held, PRESSED_ON_BOARD);
	fixture_run(fixture, SEC);
	assert_null(screen_why_dark(fixture->screen));
	answer(fixture, &client);
	held = (struct press){ .key = KEY_ID_WAKE, .type = PRESS_LONG, .began = virtual_now };
	presses_take(&fixture->service, &held, PRESSED_ON_BOARD);
	assert_string_equal(answer(fixture, &client), "");
	fixture_press(fixture, "wake!");
	assert_string_equal(answer(fixture, &client), CHOSEN(0, "a"));
}

TEST(a_key_that_was_down_before_the_menu_came_is_not_for_it)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	struct press early = { .key = KEY_ID_SELECT, .type = PRESS_SHORT, .began = virtual_now };
	struct session client = { .id = 2 };

	fixture_run(fixture, MSEC);
	open_menu(fixture, &client, "");
	presses_take(&fixture->service, &early, PRESSED_ON_BOARD);
	assert_string_equal(answer(fixture, &client), "");
	session_end(&fixture->service, &client);
	assert_int_equal(fixture->screen->scene.stack.count, 0);
}

TEST(an_older_menu_goes_on_where_it_was)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	struct session older = { .id = 2 }, newer = { .id = 3 };

	open_menu(fixture, &older, "");
	fixture_press(fixture, "down");
	open_menu(fixture, &newer, "");
	fixture_press(fixture, "up select");
	assert_string_equal(answer(fixture, &older), "");
	assert_string_equal(answer(fixture, &newer), CHOSEN(2, "[home] c"));
	fixture_press(fixture, "select");
	assert_string_equal(answer(fixture, &older), CHOSEN(1, "b"));
}

TEST(a_menu_whose_layer_is_taken_away_chooses_nothing)
{
	static const char *const cases[] = { "'remove'", "'clear'", "'pixel'",
					     "'show','text':'a'" };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
		struct session client = { .id = 2 };

		open_menu(fixture, &client, "");
		ask(fixture, "{'layer':'menu','cmd':%s}", cases[i]);
		fixture_press(fixture, "select");
		assert_string_equal(answer(fixture, &client), NOTHING);
	}
}

TEST(a_menu_is_not_saved)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	CLEANUP(fixture_freep) struct fixture *loaded = fixture_new("");
	CLEANUP(buffer_release) struct buffer file = { 0 };
	struct session client = { .id = 2 };
	struct problem problem;

	open_menu(fixture, &client, "");
	ask(fixture, "{'cmd':'layer','name':'menu','transient':false,'holds':'drawing'}");
	assert_int_equal(state_encode(fixture->screen, &file, &(struct state_digest){ 0 }), 0);
	assert_int_equal(state_decode(loaded->screen, 0, file.data, file.size, &problem), 0);
	assert_int_equal(loaded->screen->scene.stack.count, 0);
	session_end(&fixture->service, &client);
}

TEST(only_a_trusted_client_presses_keys)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	fixture->session.user = 1000;
	assert_false(fixture_ask(fixture, "{'cmd':'press','key':'select'}"));
	assert_contains(fixture->reply.data, "\"denied\"");
}

TEST(with_no_menu_keys_dismiss_a_notice_and_turn_pages)
{
	static const char *const steps[][2] = {
		{ "a", "n" },	       { "back", "1" }, { "select", "1" },
		{ "down right", "3" }, { "up", "2" },	{ "left", "1" },
	};
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	for (int page = 1; page <= 3; page++)
		ask(fixture, "{'cmd':'show','layer':%d,'text':%d}", page, page);
	ask(fixture, "[{'cmd':'page','to':'1'},{'cmd':'notify','text':'n','ttl':0}]");
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		fixture_press(fixture, steps[i][0]);
		assert_string_equal(fixture_texts(fixture), steps[i][1]);
	}
	fixture_run(fixture, 29 * SEC);
	assert_string_equal(fixture_texts(fixture), "1");
}

TEST(one_button_gets_back_to_a_menu_under_a_notice)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	struct session client = { .id = 2 };

	open_menu(fixture, &client, "");
	ask(fixture, "{'cmd':'notify','text':'Disk failing','urgent':true}");
	fixture_press(fixture, "wake!");
	assert_string_equal(answer(fixture, &client), "");
	assert_string_equal(fixture_texts(fixture), "a|b|c");
	fixture_press(fixture, "wake!");
	assert_string_equal(answer(fixture, &client), CHOSEN(0, "a"));
}

TEST(of_two_menus_the_one_in_sight_takes_the_presses)
{
	static const char *const reasons[] = { "'z':999", "'visible':false", "'x':500" };

	for (size_t i = 0; i < ARRAY_SIZE(reasons); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
		struct session older = { .id = 2 }, newer = { .id = 3 };

		open_menu(fixture, &older, "");
		open_menu(fixture, &newer, "");
		ask(fixture, "{'cmd':'layer','name':'menu-2',%s}", reasons[i]);
		fixture_press(fixture, "down select");
		assert_string_equal(answer(fixture, &newer), "");
		assert_string_equal(answer(fixture, &older), CHOSEN(1, "b"));
		session_end(&fixture->service, &newer);
	}
}

TEST(another_users_layers_show_in_front_of_a_menu_only_if_it_then_takes_no_press)
{
	static const char *const covers[] = { "'opaque':true,'w':64", "'opaque':true,'x':65",
					      "'opaque':true,'h':16,'blink':1", "'opaque':false" };

	for (size_t i = 0; i < ARRAY_SIZE(covers); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
		CLEANUP(freep) struct bitmap *undisturbed = NULL;
		struct session root = { .id = 2 };

		open_menu(fixture, &root, ",\"index\":1");
		undisturbed = bitmap_clone(fixture_frame(fixture));
		fixture->session.user = 1000;
		ask(fixture,
		    "[{'cmd':'layer','name':'c','z':2000,%s},{'cmd':'clear','layer':'c','color':'"
		    "on'}]",
		    covers[i]);
		assert_true(bitmap_equals(fixture_frame(fixture), undisturbed));
		ask(fixture, "{'cmd':'notify','text':'Over it'}");
		assert_string_equal(fixture_texts(fixture), "Over it");
		fixture->session.user = USER_TRUSTED;
		fixture_press(fixture, "down select select");
		assert_string_equal(answer(fixture, &root), CHOSEN(1, "b"));
		assert_false(box_is_empty(lit_box(fixture_frame(fixture))));
	}
}

TEST(a_badge_of_the_same_user_or_of_root_stays_in_front_of_a_menu)
{
	for (uint32_t author = 0; author <= 2000; author += 1000) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
		CLEANUP(fixture_freep) struct fixture *restarted = fixture_new("");
		CLEANUP(buffer_release) struct buffer file = { 0 };
		struct session client = { .id = 2, .user = 1000 };
		struct problem problem;

		fixture->session.user = author;
		ask(fixture, "[{'cmd':'layer','name':'badge','z':2000},{'cmd':'pixel','layer':'"
			     "badge','x':127,'y':63}]");
		assert_int_equal(state_encode(fixture->screen, &file, &(struct state_digest){ 0 }),
				 0);
		assert_int_equal(state_decode(restarted->screen, 0, file.data, file.size, &problem),
				 0);
		open_menu(restarted, &client, "");
		assert_int_equal(bitmap_get(fixture_frame(restarted), 127, 63), author != 2000);
		fixture_press(restarted, "select");
		assert_string_equal(answer(restarted, &client), CHOSEN(0, "a"));
	}
}

TEST(a_menu_ends_if_another_user_changes_how_it_looks)
{
	static const char *const changes[] = { "'layer','name':'menu','y':50",
					       "'set','invert':true", "'zoom'", "'fade'",
					       "'set','contrast':9" };

	for (size_t i = 0; i < 2 * ARRAY_SIZE(changes); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
		struct session client = { .id = 2, .user = 1000 };
		bool is_harmless = i % 2 == 0 || i / 2 == ARRAY_SIZE(changes) - 1;

		open_menu(fixture, &client, "");
		fixture->session.user = 1000 + i % 2;
		ask(fixture, "{'cmd':%s}", changes[i / 2]);
		assert_string_equal(answer(fixture, &client), is_harmless ? "" : NOTHING);
		session_end(&fixture->service, &client);
	}
}

TEST(a_menu_does_not_take_over_a_layer_that_another_user_has_prepared)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	struct session root = { .id = 2 };

	fixture->session.user = 1000;
	ask(fixture, "{'cmd':'layer','name':'system','w':1,'h':1}");
	fixture->session.user = USER_TRUSTED;
	open_menu(fixture, &root, ",\"layer\":\"system\"");
	assert_string_equal(fixture_texts(fixture), "a|b|c");
	fixture_press(fixture, "select");
	assert_string_equal(answer(fixture, &root), CHOSEN(0, "a"));
}

TEST(a_number_takes_steps_stops_at_its_ends_and_is_the_one_that_is_shown)
{
	static const char *const cases[][4] = {
		{ "", "up right left", "1", "1" },
		{ ",\"min\":-5,\"max\":7,\"step\":5", "down up up up up left", "2", "2" },
		{ ",\"value\":90,\"step\":7,\"unit\":\"%\"", "wake wake", "100%", "100" },
		{ ",\"value\":90,\"step\":7,\"min\":3", "wake wake wake", "3", "3" },
		{ ",\"step\":0.1,\"title\":\"Set\",\"unit\":\" dB\"", "up up up a", "Set|0.3 dB",
		  "0.3" },
		{ ",\"min\":-1,\"value\":-0.25,\"step\":0.25", "up", "0.00", "0.0" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
		struct session client = { .id = 2 };
		char expected[64];

		open_question(fixture, &client, "\"number\"", cases[i][0]);
		fixture_press(fixture, cases[i][1]);
		assert_string_equal(fixture_texts(fixture), cases[i][2]);
		fixture_press(fixture, i % 2 ? "select" : "wake!");
		snprintf(expected, sizeof(expected), "{\"ok\":true,\"value\":%s}\n", cases[i][3]);
		assert_string_equal(answer(fixture, &client), expected);
	}
}

TEST(a_knob_turned_forwards_raises_a_number_and_each_change_is_an_event)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	struct session client = { .id = 2 };

	ask(fixture, "{'cmd':'subscribe','events':['number']}");
	open_question(fixture, &client, "\"number\"", "");
	ask(fixture, "{'cmd':'press','key':'up','knob':true}");
	ask(fixture, "{'cmd':'press','key':'down','knob':true}");
	assert_string_equal(buffer_text(&fixture->events),
			    "{\"event\":\"number\",\"value\":1,\"layer\":\"menu\"}\n");
	fixture_press(fixture, "back");
	assert_string_equal(answer(fixture, &client), "{\"ok\":true,\"value\":null}\n");
}

TEST(a_number_ends_if_anyone_changes_what_it_shows)
{
	static const char *const changes[] = { "'row','layer':'menu','row':'9'",
					       "'layer','name':'menu','x':9",
					       "'set','invert':true" };

	for (size_t i = 0; i < ARRAY_SIZE(changes); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
		struct session root = { .id = 2 };

		open_question(fixture, &root, "\"number\"", "");
		fixture_press(fixture, "up");
		fixture->session.user = 1000;
		ask(fixture, "{'cmd':%s}", changes[i]);
		assert_string_equal(answer(fixture, &root), "{\"ok\":true,\"value\":null}\n");
	}
}

TEST(a_number_whose_fields_do_not_go_together_is_refused)
{
	static const char *const cases[][2] = {
		{ "'min':100", "must be above" },
		{ "'value':101", "from 0 to 100" },
		{ "'value':-1", "from 0 to 100" },
		{ "'step':0", "step" },
		{ "'max':1e10", "max" },
		{ "'icon':'nonsense'", "nonsense" },
		{ "'unit':'a unit that is far too long to be one'", "32 bytes" },
	};
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_false(fixture_ask(fixture, "{'cmd':'number',%s}", cases[i][0]));
		assert_contains(fixture->reply.data, cases[i][1]);
		assert_int_equal(fixture->screen->scene.stack.count, 0);
	}
}

TEST(the_glass_waits_a_moment_for_the_next_menu_unless_somebody_syncs)
{
	for (int ending = 0; ending < 3; ending++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
		struct session client = { .id = 2 };
		uint64_t bytes;

		ask(fixture, "{'cmd':'show','text':'Beneath'}");
		open_menu(fixture, &client, "");
		fixture_run(fixture, SEC);
		bytes = fixture->screen->display->bus->bytes_sent;
		fixture_press(fixture, "select");
		answer(fixture, &client);
		assert_string_equal(fixture_texts(fixture), "Beneath");
		fixture_run(fixture, 190 * MSEC);
		assert_int_equal(fixture->screen->display->bus->bytes_sent, bytes);
		if (ending == 0)
			open_menu(fixture, &client, ",\"index\":1");
		if (ending == 1)
			fixture_ask(fixture, "{'cmd':'sync'}");
		fixture_run(fixture, ending == 2 ? 11 * MSEC : MSEC);
		assert_true(fixture_shows_frame(fixture));
		session_end(&fixture->service, &client);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(keys_move_choose_and_leave),
		CASE(a_menu_times_out_from_the_last_press_and_chooses_nothing),
		CASE(a_menu_that_cannot_be_seen_takes_no_press),
		CASE(the_press_that_wakes_the_panel_does_nothing_else_however_long_it_is),
		CASE(a_key_that_was_down_before_the_menu_came_is_not_for_it),
		CASE(an_older_menu_goes_on_where_it_was),
		CASE(a_menu_whose_layer_is_taken_away_chooses_nothing),
		CASE(a_menu_is_not_saved),
		CASE(only_a_trusted_client_presses_keys),
		CASE(with_no_menu_keys_dismiss_a_notice_and_turn_pages),
		CASE(one_button_gets_back_to_a_menu_under_a_notice),
		CASE(of_two_menus_the_one_in_sight_takes_the_presses),
		CASE(another_users_layers_show_in_front_of_a_menu_only_if_it_then_takes_no_press),
		CASE(a_badge_of_the_same_user_or_of_root_stays_in_front_of_a_menu),
		CASE(a_menu_ends_if_another_user_changes_how_it_looks),
		CASE(a_menu_does_not_take_over_a_layer_that_another_user_has_prepared),
		CASE(a_number_takes_steps_stops_at_its_ends_and_is_the_one_that_is_shown),
		CASE(a_knob_turned_forwards_raises_a_number_and_each_change_is_an_event),
		CASE(a_number_ends_if_anyone_changes_what_it_shows),
		CASE(a_number_whose_fields_do_not_go_together_is_refused),
		CASE(the_glass_waits_a_moment_for_the_next_menu_unless_somebody_syncs),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
