#include "support/check.h"
#include "support/fixture.h"

#define MARQUEE \
	"{'cmd':'text','text':'A title that is far too long for its box','overflow':'marquee'}"

static const char *darkness(const struct fixture *fixture)
{
	return screen_why_dark(fixture->screen) ? screen_why_dark(fixture->screen) : "lit";
}

TEST(night_runs_across_midnight)
{
	struct burn_in burn_in = { .config.night = { 1, { { 23 * 60, 7 * 60 } } } };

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
	CLEANUP(fixture_freep) struct fixture *fixture =
		fixture_new("contrast = 200\ndim_after = 5s\nsleep_after = 10s");

	assert_true(fixture_ask(fixture, "{'cmd':'layer','name':'clock','passive':true}"));
	for (int second = 0; second < 12; second++) {
		assert_true(fixture_ask(fixture,
					"[{'cmd':'clear'}," MARQUEE
					",{'cmd':'text','layer':'clock','y':20,'w':30,'text':%d}]",
					second));
		fixture_run(fixture, SEC / 2);
		assert_int_equal(fixture_sim(fixture)->chip.registers.value[OP_CONTRAST],
				 second < 5 ? 200 : 25);
		assert_string_equal(darkness(fixture), second < 10 ? "lit" : "idle");
		fixture_run(fixture, SEC / 2);
	}
	fixture_run(fixture, 0);
	assert_int_equal(fixture_run(fixture, HOUR), 0);
	assert_true(fixture_ask(fixture, "{'cmd':'pixel','y':50}"));
	fixture_run(fixture, SEC);
	assert_true(fixture_shows_frame(fixture));
}

TEST(only_a_power_command_ends_a_sleep_that_one_began)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("sleep_after = 10s");

	assert_true(fixture_ask(
		fixture, "[{'cmd':'power','state':'sleep'},{'cmd':'pixel'},{'cmd':'wake'}]"));
	assert_true(fixture_ask(fixture, "{'cmd':'press','key':'wake'}"));
	fixture_run(fixture, MINUTE);
	assert_string_equal(darkness(fixture), "power");
	assert_true(fixture_ask(fixture, "{'cmd':'power','state':'on'}"));
	fixture_run(fixture, SEC);
	assert_true(fixture_shows_frame(fixture));
}

TEST(the_button_wakes_first_and_then_turns_the_page)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("sleep_after = 10s");

	assert_true(fixture_ask(
		fixture,
		"[{'cmd':'layer','name':'a','page':999},{'cmd':'pixel','layer':'a'},{'cmd':'"
		"layer','name':'b','page':999},{'cmd':'pixel','layer':'b','x':1}]"));
	fixture_run(fixture, MINUTE);
	assert_true(fixture_ask(fixture, "{'cmd':'press','key':'wake'}"));
	assert_picture(fixture_frame(fixture), "#.");
	assert_string_equal(darkness(fixture), "lit");
	assert_true(fixture_ask(fixture, "{'cmd':'press','key':'wake'}"));
	assert_picture(fixture_frame(fixture), ".#");
}

TEST(the_shift_walks_round_eight_places)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("shift_every = 1min");
	unsigned places = 0;

	assert_true(fixture_ask(fixture, "{'cmd':'text','text':'Still'}"));
	for (int i = 0; i < 8; i++) {
		fixture_run(fixture, MINUTE);
		assert_true(fixture_shows_frame(fixture));
		places |= 1U << (fixture->screen->verdict.shift_y * 3 +
				 fixture->screen->verdict.shift_x);
	}
	assert_int_equal(places, 0757);
}

TEST(a_changed_setting_wakes_the_panel)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("sleep_after = 10s");

	fixture_run(fixture, MINUTE);
	assert_true(fixture_ask(fixture, "{'cmd':'set','invert':false}"));
	fixture_run(fixture, SEC);
	assert_string_equal(darkness(fixture), "idle");
	assert_true(fixture_ask(fixture, "{'cmd':'set','invert':true}"));
	fixture_run(fixture, SEC);
	assert_string_equal(darkness(fixture), "lit");
}

TEST(dimming_never_reaches_zero_which_some_chips_show_as_black)
{
	assert_int_equal(burn_in_dimmed(1), 1);
	assert_int_equal(burn_in_dimmed(255), 32);
}

TEST(night_may_have_several_spans)
{
	CLEANUP(fixture_freep) struct fixture *fixture =
		fixture_new("night = 23:00-07:00, 9:00 - 17:00 ,16:00-18:00");

	for (int hour = 0; hour < 24; hour++) {
		bool is_awake = hour == 7 || hour == 8 || (hour >= 18 && hour < 23);

		assert_int_equal(burn_in_evaluate(&fixture->screen->burn_in, HOUR, hour * 60).dark,
				 is_awake ? DARK_NOT : DARK_NIGHT);
	}
}

TEST(a_passive_clock_may_clear_its_page_and_an_alarm_after_it_wakes_the_panel)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("sleep_after = 10s");

	assert_true(
		fixture_ask(fixture, "{'cmd':'show','layer':'a','text':'12:00','passive':true}"));
	fixture_run(fixture, 11 * SEC);
	assert_true(fixture_ask(fixture, "{'cmd':'clear','layer':'a'}"));
	fixture_run(fixture, SEC);
	assert_string_equal(screen_why_dark(fixture->screen), "idle");
	assert_true(fixture_ask(fixture, "{'cmd':'show','layer':'a','text':'DISK FAILED'}"));
	fixture_run(fixture, SEC);
	assert_null(screen_why_dark(fixture->screen));
}

static int contrast_after(struct fixture *fixture, const char *request, usec_t time)
{
	assert_true(fixture_ask(fixture, "%s", request));
	fixture_run(fixture, time);
	return fixture_sim(fixture)->chip.registers.value[OP_CONTRAST];
}

TEST(the_frontmost_layer_in_sight_gives_its_contrast_and_is_dimmed_too)
{
	CLEANUP(fixture_freep) struct fixture *fixture =
		fixture_new("contrast = 200\ndim_after = 1min");

	assert_int_equal(
		contrast_after(fixture,
			       "[{'cmd':'show','layer':'a','text':'a'},{'cmd':'show','layer':'b','"
			       "text':'b'},{'cmd':'layer','name':'a','contrast':80}]",
			       SEC),
		80);
	assert_int_equal(contrast_after(fixture, "[]", 5 * SEC), 200);
	assert_int_equal(contrast_after(fixture, "{'cmd':'remove','layer':'b'}", MINUTE + SEC), 10);
	assert_int_equal(contrast_after(fixture, "{'cmd':'notify','text':'c'}", SEC), 200);
	assert_int_equal(
		contrast_after(fixture, "{'cmd':'layer','name':'top','contrast':'100%'}", 5 * SEC),
		255);
	assert_int_equal(
		contrast_after(fixture, "{'cmd':'layer','name':'top','contrast':null}", SEC), 80);
	assert_int_equal(fixture->screen->settings.contrast, 200);
}

/* A bit for each place that the picture takes in eight minutes, in which it loses no pixel. */
static unsigned places_taken(const char *keys, const char *request)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new(keys);
	const struct burn_in_status *status = &fixture->screen->verdict;
	unsigned places = 0;

	assert_true(fixture_ask(fixture, "%s", request));
	for (int i = 0; i < 8; i++) {
		struct box lit;

		fixture_run(fixture, MINUTE);
		assert_true(fixture_shows_frame(fixture));
		lit = box_moved(lit_box(fixture_frame(fixture)), status->shift_x, status->shift_y);
		assert_true(box_contains(bitmap_box(fixture_frame(fixture)), lit));
		places |= 1U << (status->shift_y * 3 + status->shift_x);
	}
	return places;
}

TEST(by_default_only_views_move_and_only_into_unlit_pixels)
{
	const char *graph = "{'cmd':'rows','title':'nas','rows':[{'graph':[0,9]}]}";

	assert_int_equal(places_taken("", graph), 0757);
	assert_int_equal(places_taken("band = 16\nshift_every = Auto", graph), 0757);
	assert_int_equal(places_taken("shift_every = off", graph), 1);
	assert_int_equal(
		places_taken("", "[{'cmd':'show','text':'Hi'},{'cmd':'pixel','layer':'dot'}]"), 1);
	assert_int_equal(places_taken("", "{'cmd':'tail','text':'g\\ng\\ng\\ng\\ng\\ng\\ng\\ng'}"),
			 07);
	assert_int_equal(places_taken("band = 16", "{'cmd':'tail','text':'g\\ng'}"), 07);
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
		CASE(night_may_have_several_spans),
		CASE(a_passive_clock_may_clear_its_page_and_an_alarm_after_it_wakes_the_panel),
		CASE(the_frontmost_layer_in_sight_gives_its_contrast_and_is_dimmed_too),
		CASE(by_default_only_views_move_and_only_into_unlit_pixels),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
