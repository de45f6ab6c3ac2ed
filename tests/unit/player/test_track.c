/* What is made of a player's tags. */
#include "oled-player/track.h"
#include "support/check.h"

TEST(what_tags_leave_out_comes_from_the_path)
{
	static const struct {
		const char *path, *title, *shown_title, *shown_artist, *shown_station;
	} cases[] = {
		{ "a/07 rain no.2.wav", "", "07 rain no.2", "", "" },
		{ "a/Opus no.2", "", "Opus no.2", "", "" },
		{ "a/.wav", "", ".wav", "", "" },
		{ "file:///a/b.flac", "b.flac", "b", "", "" },
		{ "a/b.flac", "Ebb - Live", "Ebb - Live", "", "" },
		{ "http://a/live", "Moth - Ebb - Live", "Ebb - Live", "Moth", "Radio" },
		{ "https://a/live", "", "", "", "Radio" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct track track = EMPTY_TRACK;

		tag_set(track.title, cases[i].title);
		track_complete(&track, cases[i].path);
		assert_string_equal(track.title, cases[i].shown_title);
		assert_string_equal(track.artist, cases[i].shown_artist);
		assert_string_equal(track.station, cases[i].shown_station);
	}
}

TEST(a_tag_is_one_line_of_text)
{
	char tag[TAG_SIZE];

	tag_set(tag, " Caf\xe9\n\033[2J ");
	tag_append(tag, "Moth");
	assert_string_equal(tag, "Café  [2J, Moth");
}

TEST(only_a_lossless_format_has_a_depth)
{
	struct track track = EMPTY_TRACK;

	track_set_format(&track, "flac", 176.4, 24);
	assert_string_equal(track.format, "FLAC 176.4/24");
	track_set_format(&track, "Mp3", 44.1, 24);
	assert_string_equal(track.format, "MP3 44.1 kHz");
}

TEST(the_time_runs_only_while_it_plays_and_stops_at_the_end)
{
	struct track track = { .state = STATE_PLAYING, .elapsed = 5, .duration = 9 };

	assert_true(track_elapsed(&track, 2 * SEC) == 7);
	assert_true(track_elapsed(&track, MINUTE) == 9);
	track.state = STATE_PAUSED;
	assert_true(track_elapsed(&track, 2 * SEC) == 5);
}

TEST(of_those_that_play_the_one_that_began_last_is_shown)
{
	struct track early = EMPTY_TRACK, late = EMPTY_TRACK, news = { .state = STATE_PLAYING };

	track_update(&early, &news, 1);
	track_update(&late, &news, 2);
	track_update(&early, &news, 3);
	assert_true(track_outranks(&late, &early));
	news.state = STATE_PAUSED;
	track_update(&late, &news, 4);
	assert_true(track_outranks(&early, &late));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(what_tags_leave_out_comes_from_the_path),
		CASE(a_tag_is_one_line_of_text),
		CASE(only_a_lossless_format_has_a_depth),
		CASE(the_time_runs_only_while_it_plays_and_stops_at_the_end),
		CASE(of_those_that_play_the_one_that_began_last_is_shown),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
