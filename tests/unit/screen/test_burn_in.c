#include "support/check.h"
#include "support/stage.h"

#define MARQUEE \
	"{'cmd':'text','text':'A title that is far too long for its box','overflow':'marquee'}"

static const char *darkness(const struct stage *stage)
{
	return screen_why_dark(stage->screen) ? screen_why_dark(stage->screen) : "lit";
}

TEST(night_runs_across_midnight)
{
	struct burn_in burn_in = { .config = { .night_start = 23 * 60, .night_end = 7 * 60 } };

	assert_int_equal(burn_in_evaluate(&burn_in, HOUR, 23 * 60 - 1).dark, DARK_NOT);
	assert_int_equal(burn_in_evaluate(&burn_in, HOUR, 23 * 60).dark, DARK_NIGHT);
	assert_int_equal(burn_in_evaluate(&burn_in, HOUR, 0).dark, DARK_NIGHT);
	assert_int_equal(burn_in_evaluate(&burn_in, HOUR, 7 * 60).dark, DARK_NOT);
	burn_in_note_button(&burn_in, HOUR);
	assert_int_equal(burn_in_evaluate(&burn_in, HOUR + 29 * SEC, 0).dark, DARK_NOT);
	assert_int_equal(burn_in_evaluate(&burn_in, HOUR + 30 * SEC, 0).dark, DARK_NIGHT);
}

TEST(neither_a_marquee_nor_a_redraw_nor_a_passive_clock_holds_sleep_off)
{
	CLEANUP(stage_freep) struct stage *stage =
		stage_new("contrast = 200\ndim_after = 5s\nsleep_after = 10s");

	assert_true(stage_ask(stage, "{'cmd':'layer','name':'clock','passive':true}"));
	for (int second = 0; second < 12; second++) {
		assert_true(stage_ask(stage,
				      "[{'cmd':'clear'}," MARQUEE
				      ",{'cmd':'text','layer':'clock','y':20,'w':30,'text':%d}]",
				      second));
		stage_run(stage, SEC / 2);
		assert_int_equal(stage_sim(stage)->chip.registers.value[OP_CONTRAST],
				 second < 5 ? 200 : 25);
		assert_string_equal(darkness(stage), second < 10 ? "lit" : "idle");
		stage_run(stage, SEC / 2);
	}
	stage_run(stage, 0);
	assert_int_equal(stage_run(stage, HOUR), 0);
	assert_true(stage_ask(stage, "{'cmd':'pixel','y':50}"));
	stage_run(stage, SEC);
	assert_true(stage_shows_frame(stage));
}

TEST(only_a_power_command_ends_a_sleep_that_one_began)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("sleep_after = 10s");

	assert_true(stage_ask(stage,
			      "[{'cmd':'power','state':'sleep'},{'cmd':'pixel'},{'cmd':'wake'}]"));
	assert_true(stage_ask(stage, "{'cmd':'press','key':'wake'}"));
	stage_run(stage, MINUTE);
	assert_string_equal(darkness(stage), "power");
	assert_true(stage_ask(stage, "{'cmd':'power','state':'on'}"));
	stage_run(stage, SEC);
	assert_true(stage_shows_frame(stage));
}

TEST(the_button_wakes_first_and_then_turns_the_page)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("sleep_after = 10s");

	assert_true(stage_ask(
		stage, "[{'cmd':'layer','name':'a','page':999},{'cmd':'pixel','layer':'a'},{'cmd':'"
		       "layer','name':'b','page':999},{'cmd':'pixel','layer':'b','x':1}]"));
	stage_run(stage, MINUTE);
	assert_true(stage_ask(stage, "{'cmd':'press','key':'wake'}"));
	assert_picture(stage_frame(stage), "#.");
	assert_string_equal(darkness(stage), "lit");
	assert_true(stage_ask(stage, "{'cmd':'press','key':'wake'}"));
	assert_picture(stage_frame(stage), ".#");
}

TEST(the_shift_walks_round_eight_places)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("shift_every = 1min");
	unsigned places = 0;

	assert_true(stage_ask(stage, "{'cmd':'text','text':'Still'}"));
	for (int i = 0; i < 8; i++) {
		stage_run(stage, MINUTE);
		assert_true(stage_shows_frame(stage));
		places |=
			1U << (stage->screen->verdict.shift_y * 3 + stage->screen->verdict.shift_x);
	}
	assert_int_equal(places, 0757);
}

TEST(a_changed_setting_wakes_the_panel)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("sleep_after = 10s");

	stage_run(stage, MINUTE);
	assert_true(stage_ask(stage, "{'cmd':'set','invert':false}"));
	stage_run(stage, SEC);
	assert_string_equal(darkness(stage), "idle");
	assert_true(stage_ask(stage, "{'cmd':'set','invert':true}"));
	stage_run(stage, SEC);
	assert_string_equal(darkness(stage), "lit");
}

TEST(dimming_never_reaches_zero_which_some_chips_show_as_black)
{
	assert_int_equal(burn_in_dimmed(1), 1);
	assert_int_equal(burn_in_dimmed(255), 32);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(night_runs_across_midnight),
		CASE(neither_a_marquee_nor_a_redraw_nor_a_passive_clock_holds_sleep_off),
		CASE(only_a_power_command_ends_a_sleep_that_one_began),
		CASE(the_button_wakes_first_and_then_turns_the_page),
		CASE(the_shift_walks_round_eight_places),
		CASE(a_changed_setting_wakes_the_panel),
		CASE(dimming_never_reaches_zero_which_some_chips_show_as_black),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
