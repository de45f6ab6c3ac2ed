/* Pages that hold the screen, are urgent, or only fill in. */
#include "protocol/presses.h"
#include "support/check.h"
#include "support/fixture.h"

#define ask(fixture, ...) assert_true(fixture_ask(fixture, __VA_ARGS__))
#define assert_texts(fixture, expected) assert_string_equal(fixture_texts(fixture), expected)

static void show(struct fixture *fixture, const char *name, const char *priority)
{
	ask(fixture, "{'cmd':'show','layer':'%s','text':'%s'%s%s%s}", name, name,
	    priority ? ",'priority':'" : "", priority ? priority : "", priority ? "'" : "");
}

/* Each letter is the page that is seen for the next five seconds. */
static void assert_turns(struct fixture *fixture, const char *letters)
{
	for (; *letters; letters++) {
		assert_texts(fixture, ((char[]){ *letters, 0 }));
		fixture_run(fixture, 5 * SEC);
	}
}

TEST(only_the_highest_priority_takes_turns)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	show(fixture, "l", "low");
	assert_turns(fixture, "ll");
	show(fixture, "a", NULL);
	show(fixture, "b", "normal");
	assert_turns(fixture, "baba");
	show(fixture, "h", "high");
	show(fixture, "c", NULL);
	assert_turns(fixture, "hh");
	show(fixture, "i", "high");
	assert_turns(fixture, "ihi");
	show(fixture, "u", "urgent");
	assert_turns(fixture, "uu");
	ask(fixture, "[{'cmd':'remove','layer':'u'},{'cmd':'clear','layer':'i'}]");
	assert_turns(fixture, "hh");
}

TEST(the_page_that_a_higher_one_interrupted_gets_the_rest_of_its_turn)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	show(fixture, "a", NULL);
	show(fixture, "b", NULL);
	show(fixture, "c", NULL);
	ask(fixture, "{'cmd':'press','key':'wake'}");
	fixture_run(fixture, 5 * SEC + 2 * SEC);
	assert_texts(fixture, "b");
	show(fixture, "u", "urgent");
	fixture_run(fixture, HOUR);
	fixture_press(fixture, "select");
	fixture_run(fixture, 3 * SEC - 1);
	assert_texts(fixture, "b");
	fixture_run(fixture, 1);
	assert_turns(fixture, "cuab");
}

TEST(keys_reach_normal_pages_for_a_while_and_pass_over_low_ones)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	show(fixture, "h", "high");
	show(fixture, "l", "low");
	show(fixture, "a", NULL);
	show(fixture, "b", NULL);
	fixture_press(fixture, "down");
	show(fixture, "h", "high");
	show(fixture, "c", NULL);
	assert_turns(fixture, "aaaaaahh");
	fixture_press(fixture, "wake wake");
	assert_turns(fixture, "bhh");
	ask(fixture, "{'cmd':'page','to':'l'}");
	assert_turns(fixture, "llllllh");
}

TEST(a_page_whose_priority_rises_is_shown_although_another_is_held)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	show(fixture, "h", "high");
	show(fixture, "u", NULL);
	show(fixture, "a", NULL);
	fixture_press(fixture, "up");
	assert_texts(fixture, "a");
	ask(fixture, "{'cmd':'layer','name':'u','priority':'urgent'}");
	assert_texts(fixture, "u");
}

TEST(a_priority_ends_with_its_view_unless_the_layer_has_it)
{
	static const char *const cases[][2] = {
		{ "{'cmd':'rows','layer':'h','rows':['h'],'priority':'high'}", "ah" },
		{ "{'cmd':'layer','name':'h','holds':'screen','priority':'high'}", "ah" },
		{ "{'cmd':'layer','name':'h','priority':'high'}", "hh" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

		show(fixture, "a", NULL);
		ask(fixture, "{'cmd':'rows','layer':'h','rows':['h']}");
		ask(fixture, "%s", cases[i][0]);
		ask(fixture, "{'cmd':'row','layer':'h','index':0,'row':'h'}");
		fixture_restart(fixture);
		assert_turns(fixture, "hhh");
		fixture_run(fixture, 0);
		show(fixture, "h", NULL);
		fixture_run(fixture, 5 * SEC);
		assert_turns(fixture, cases[i][1]);
	}
}

TEST(an_urgent_page_takes_the_place_of_main_until_it_is_acknowledged)
{
	static const char *const keys[] = { "select", "back", "wake", "select!" };

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

		show(fixture, "h", "high");
		ask(fixture, "{'cmd':'show','text':'m'}");
		assert_texts(fixture, "m");
		show(fixture, "u", "urgent");
		fixture_press(fixture, "down a");
		assert_turns(fixture, "uu");
		fixture_press(fixture, keys[i]);
		fixture_restart(fixture);
		show(fixture, "u", "urgent");
		assert_turns(fixture, "mm");
		show(fixture, "u", "high");
		show(fixture, "u", "urgent");
		assert_texts(fixture, "u");
	}
}

TEST(a_press_acknowledges_only_a_page_that_was_seen)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("band = 16");
	struct press press = { .key = KEY_ID_SELECT, .type = PRESS_DOWN };

	show(fixture, "a", NULL);
	fixture_run(fixture, SEC);
	presses_take(&fixture->service, &press, PRESSED_ON_BOARD);
	show(fixture, "u", "urgent");
	press.type = PRESS_SHORT;
	presses_take(&fixture->service, &press, PRESSED_ON_BOARD);
	assert_turns(fixture, "uu");
	ask(fixture, "{'cmd':'notify','text':'n'}");
	fixture_press(fixture, "wake wake select");
	assert_turns(fixture, "uu");
}

TEST(a_passive_page_wakes_the_panel_only_on_becoming_urgent)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("sleep_after = 10s");

	show(fixture, "a", NULL);
	fixture_run(fixture, MINUTE);
	ask(fixture, "{'cmd':'show','layer':'u','text':1,'passive':true,'priority':'high'}");
	fixture_run(fixture, SEC);
	show(fixture, "unseen", NULL);
	fixture_run(fixture, SEC);
	assert_non_null(screen_why_dark(fixture->screen));
	for (int round = 0; round < 2; round++) {
		ask(fixture,
		    "{'cmd':'show','layer':'u','text':%d,'passive':true,'priority':'urgent'}",
		    round);
		fixture_run(fixture, SEC);
		assert_int_equal(screen_why_dark(fixture->screen) != NULL, round);
		fixture_run(fixture, MINUTE);
	}
}

TEST(a_priority_with_no_page_is_warned_of)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	show(fixture, "main", "urgent");
	assert_contains(fixture->reply.data, "only has an effect on a page");
	ask(fixture, "{'cmd':'notify','text':'n','priority':'high'}");
	assert_contains(fixture->reply.data, "has no effect");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(only_the_highest_priority_takes_turns),
		CASE(the_page_that_a_higher_one_interrupted_gets_the_rest_of_its_turn),
		CASE(keys_reach_normal_pages_for_a_while_and_pass_over_low_ones),
		CASE(a_page_whose_priority_rises_is_shown_although_another_is_held),
		CASE(a_priority_ends_with_its_view_unless_the_layer_has_it),
		CASE(an_urgent_page_takes_the_place_of_main_until_it_is_acknowledged),
		CASE(a_press_acknowledges_only_a_page_that_was_seen),
		CASE(a_passive_page_wakes_the_panel_only_on_becoming_urgent),
		CASE(a_priority_with_no_page_is_warned_of),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
