#include "input/button.h"

void button_start(struct button *button, enum key_id key, bool is_closed, usec_t debounce_time,
		  struct press_sink sink)
{
	*button = (struct button){
		.key = key,
		.sink = sink,
		.debounce_time = debounce_time,
		.is_closed = is_closed,
		.state = is_closed ? BUTTON_SPENT : BUTTON_UP,
	};
}

static void emit(const struct button *button, enum press_type type)
{
	button->sink.take(
		button->sink.context,
		&(struct press){ .key = button->key, .type = type, .began = button->down_at });
}

static bool is_bouncing(const struct button *button)
{
	return button->is_closed != (button->state != BUTTON_UP);
}

/* An arrow has no long press to wait for, so it acts at once. */
static void go_down(struct button *button)
{
	button->state = BUTTON_DOWN;
	button->down_at = button->last_edge;
	button->next_press = button->down_at + BUTTON_LONG_TIME;
	emit(button, PRESS_DOWN);
	if (key_is_arrow(button->key))
		emit(button, PRESS_SHORT);
}

static void go_up(struct button *button)
{
	if (button->state == BUTTON_DOWN && !key_is_arrow(button->key))
		emit(button, PRESS_SHORT);
	button->state = BUTTON_UP;
}

static void hold_until(struct button *button, usec_t until)
{
	while (button->state == BUTTON_DOWN && button->next_press <= until) {
		emit(button, key_is_arrow(button->key) ? PRESS_SHORT : PRESS_LONG);
		button->next_press += BUTTON_REPEAT_TIME;
		if (!key_is_arrow(button->key))
			button->state = BUTTON_SPENT;
	}
}

void button_advance(struct button *button, usec_t now)
{
	if (is_bouncing(button) && now >= button->last_edge + button->debounce_time) {
		if (button->is_closed)
			go_down(button);
		else
			go_up(button);
	}
	if (button->is_closed)
		hold_until(button, now);
}

void button_take_edge(struct button *button, bool is_closed, usec_t when)
{
	button_advance(button, when);
	if (is_closed == button->is_closed)
		return;
	button->is_closed = is_closed;
	button->last_edge = when;
	button_advance(button, when);
}

usec_t button_deadline(const struct button *button)
{
	if (is_bouncing(button))
		return button->last_edge + button->debounce_time;
	return button->state == BUTTON_DOWN ? button->next_press : NEVER;
}
