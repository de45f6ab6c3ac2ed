/* The spectrum's bars and their pace, on virtual time. */
#include <math.h>

#include "oled-player/frames.h"
#include "oled-player/layout.h"
#include "support/check.h"

#define BARS 25
#define FRAME (SEC / 30)

static double hertz, amplitude;

static size_t read_tone(struct audio *audio, struct sample samples[AUDIO_CHUNK])
{
	(void)audio;
	for (int i = 0; i < SPECTRUM_POINTS; i++)
		samples[i].left = samples[i].right =
			(int16_t)(amplitude * sin(2 * M_PI * hertz * i / SAMPLE_RATE));
	return SPECTRUM_POINTS;
}

static void close_tone(struct audio *audio)
{
	(void)audio;
}

static const struct audio_ops tone = { .read = read_tone, .close = close_tone };

/* Returns the tallest bar. */
static int play(struct frames *frames, int count)
{
	int tallest = 0;

	while (count-- > 0)
		frames_step(frames, BARS, true, frames->next);
	for (int i = 0; i < BARS; i++)
		tallest = frames->heights[i] > frames->heights[tallest] ? i : tallest;
	return tallest;
}

TEST(the_bands_are_even_in_pitch_and_rise_at_once)
{
	/* The lowest bands are only a bin or two wide. */
	for (int bar = 8; bar < BARS; bar++) {
		CLEANUP(frames_release) struct frames frames = { 0 };

		frames_init(&frames, &tone, "tone", 30);
		hertz = 50 * pow(16000.0 / 50, (bar + 0.5) / BARS);
		amplitude = 9000;
		assert_int_equal(play(&frames, 1), bar);
		assert_int_equal(frames.heights[bar], SPECTRUM_TOP);
	}
}

TEST(bars_fall_smoothly_follow_the_loudness_and_rest_in_silence)
{
	CLEANUP(frames_release) struct frames frames = { 0 };
	int bar;

	frames_init(&frames, &tone, "tone", 30);
	hertz = 1000;
	amplitude = 30000;
	bar = play(&frames, 1);
	amplitude = 1000;
	play(&frames, 1);
	assert_in_range(frames.heights[bar], SPECTRUM_TOP - 6, SPECTRUM_TOP - 1);
	play(&frames, 30);
	assert_in_range(frames.heights[bar], 1, SPECTRUM_TOP / 3);
	play(&frames, 900);
	assert_int_equal(frames.heights[bar], SPECTRUM_TOP);
	amplitude = 2;
	assert_int_equal(frames.heights[play(&frames, 40)], 0);
	assert_false(frames_step(&frames, BARS, false, frames.next));
	assert_true(frames.next == NEVER);
}

TEST(on_a_slow_bus_the_pace_is_that_of_the_bus)
{
	CLEANUP(frames_release) struct frames frames = { 0 };
	usec_t bus_time = 3 * FRAME, accepted_at = 0, bus_is_free_at = 0, now = 0;

	frames_init(&frames, &tone, "tone", 30);
	hertz = 1000;
	amplitude = 9000;
	for (int i = 0; i < 300; i++) {
		usec_t before = now;

		now = MAX(frames.next, accepted_at);
		frames_step(&frames, BARS, true, now);
		accepted_at = MAX(now, bus_is_free_at);
		bus_is_free_at = accepted_at + bus_time;
		if (i > 2)
			assert_int_equal(now - before, bus_time);
	}
	/* When the bus is fast again, no burst of frames follows. */
	assert_int_equal(frames.next, now + FRAME);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(the_bands_are_even_in_pitch_and_rise_at_once),
		CASE(bars_fall_smoothly_follow_the_loudness_and_rest_in_silence),
		CASE(on_a_slow_bus_the_pace_is_that_of_the_bus),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
