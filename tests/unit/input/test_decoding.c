/* Edges with random chatter, on virtual time. */
#include "input/button.h"
#include "input/encoder.h"
#include "support/check.h"
#include "util/buffer.h"

#define ROUNDS 300

static void note(void *log, const struct press *press)
{
	static const char *const keys[] = { KEY_NAMES };

	if (press->type == PRESS_DOWN)
		return;
	buffer_append_text(log, keys[press->key]);
	buffer_append_text(log, press->type == PRESS_LONG ? "! " : " ");
}

/* A loop that is on time wakes at each deadline, and a busy one only for the next edge. */
static void pass_time(struct button *button, usec_t *now, usec_t duration, bool is_on_time)
{
	*now += duration;
	while (is_on_time && button_deadline(button) <= *now)
		button_advance(button, button_deadline(button));
}

static void throw_switch(struct button *button, bool is_closed, usec_t *now, bool is_on_time)
{
	for (int pairs = random_int(0, 4); pairs > 0; pairs--) {
		button_take_edge(button, is_closed, *now);
		pass_time(button, now, (usec_t)random_int(20, 3000), is_on_time);
		button_take_edge(button, !is_closed, *now);
		pass_time(button, now, (usec_t)random_int(20, 3000), is_on_time);
	}
	button_take_edge(button, is_closed, *now);
}

TEST(each_press_counts_once_whatever_the_chatter_and_however_late_it_is_read)
{
	static const struct {
		enum key_id key;
		int milliseconds;
		const char *expected;
	} cases[] = {
		{ KEY_ID_SELECT, 20, "select " },   { KEY_ID_SELECT, 760, "select " },
		{ KEY_ID_SELECT, 810, "select! " }, { KEY_ID_WAKE, 5000, "wake! " },
		{ KEY_ID_UP, 760, "up " },	    { KEY_ID_LEFT, 1150, "left left left left " },
	};

	for (int round = 0; round < ROUNDS; round++) {
		CLEANUP(buffer_release) struct buffer log = { 0 };
		size_t which = (size_t)round % ARRAY_SIZE(cases);
		bool is_on_time;
		struct button button;
		usec_t now = HOUR;

		random_seed((uint64_t)round);
		is_on_time = random_int(0, 1);
		button_start(&button, cases[which].key, false, BUTTON_DEBOUNCE_TIME,
			     (struct press_sink){ note, &log });
		throw_switch(&button, true, &now, is_on_time);
		pass_time(&button, &now, (usec_t)cases[which].milliseconds * MSEC, is_on_time);
		throw_switch(&button, false, &now, is_on_time);
		button_advance(&button, now + MINUTE);
		assert_string_equal(buffer_text(&log), cases[which].expected);
		assert_true(button_deadline(&button) == NEVER);
	}
}

TEST(neither_a_spike_nor_a_key_that_was_held_at_the_start_is_a_press)
{
	CLEANUP(buffer_release) struct buffer log = { 0 };
	struct button button;

	button_start(&button, KEY_ID_SELECT, true, BUTTON_DEBOUNCE_TIME,
		     (struct press_sink){ note, &log });
	assert_true(button_deadline(&button) == NEVER);
	button_take_edge(&button, false, HOUR);
	button_take_edge(&button, true, HOUR + SEC);
	button_take_edge(&button, false, HOUR + SEC + MSEC);
	button_advance(&button, 2 * HOUR);
	assert_int_equal(log.size, 0);
}

static void move_contact(struct encoder *encoder, int contact, bool is_closed)
{
	for (int pairs = random_int(0, 3); pairs > 0; pairs--) {
		encoder_take_edge(encoder, contact, is_closed, 0);
		encoder_take_edge(encoder, contact, !is_closed, 0);
	}
	encoder_take_edge(encoder, contact, is_closed, 0);
}

TEST(an_encoder_counts_whole_cycles_from_where_it_rested_at_the_start)
{
	CLEANUP(buffer_release) struct buffer log = { 0 };

	for (int rest = 0; rest < 2; rest++) {
		struct encoder encoder = { .sink = { note, &log }, .is_closed = { rest, rest } };

		encoder_start(&encoder);
		for (int round = 0; round < ROUNDS; round++) {
			int first = random_int(0, 1), second = 1 - first;
			bool goes_back = random_int(0, 3) == 0;
			const char *click = first == 0 ? "down " : "up ";

			buffer_clear(&log);
			move_contact(&encoder, first, !rest);
			move_contact(&encoder, second, !rest);
			assert_int_equal(log.size, 0);
			move_contact(&encoder, goes_back ? second : first, rest);
			move_contact(&encoder, goes_back ? first : second, rest);
			assert_string_equal(buffer_text(&log), goes_back ? "" : click);
		}
	}
}

TEST(an_encoder_with_half_steps_counts_each_click_and_no_wiggle)
{
	CLEANUP(buffer_release) struct buffer log = { 0 };
	struct encoder encoder = { .sink = { note, &log }, .step = ENCODER_HALF };

	for (int round = 0; round < ROUNDS; round++) {
		bool rest = encoder.is_closed[0], goes_back = random_int(0, 3) == 0;
		int first = random_int(0, 1);
		const char *click = first == 0 ? "down " : "up ";

		buffer_clear(&log);
		move_contact(&encoder, first, !rest);
		move_contact(&encoder, goes_back ? first : 1 - first, goes_back == rest);
		assert_string_equal(buffer_text(&log), goes_back ? "" : click);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(each_press_counts_once_whatever_the_chatter_and_however_late_it_is_read),
		CASE(neither_a_spike_nor_a_key_that_was_held_at_the_start_is_a_press),
		CASE(an_encoder_counts_whole_cycles_from_where_it_rested_at_the_start),
		CASE(an_encoder_with_half_steps_counts_each_click_and_no_wiggle),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
