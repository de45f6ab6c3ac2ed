#include "input/button.h"

void button_start(struct button *button, enum key_id key, bool is_closed, usec_t settle_time,
		  struct press_sink sink)
{
	*button = (struct button){
		.key = key,
		.sink = sink,
		.settle_time = settle_time,
		.is_closed = is_closed,
		.state = is_closed ? BUTTON_SPENT : BUTTON_UP,
	};
}

static void emit(const struct button *button, enum stroke stroke)
{
	button->sink.take(button->sink.context,
			  &(struct press){ button->key, stroke, button->down_at });
}

static bool is_unsettled(const struct button *button)
{
	return button->is_closed != (button->state != BUTTON_UP);
}

/* An arrow has no long press to wait for, so it acts at once. */
static void go_down(struct button *button)
{
	button->state = BUTTON_DOWN;
	button->down_at = button->last_edge;
	button->next_stroke = button->down_at + BUTTON_LONG_TIME;
	emit(button, STROKE_CONTACT);
	if (key_is_arrow(button->key))
		emit(button, STROKE_SHORT);
}

static void go_up(struct button *button)
{
	if (button->state == BUTTON_DOWN && !key_is_arrow(button->key))
		emit(button, STROKE_SHORT);
	button->state = BUTTON_UP;
}

static void hold_until(struct button *button, usec_t until)
{
	while (button->state == BUTTON_DOWN && button->next_stroke <= until) {
		emit(button, key_is_arrow(button->key) ? STROKE_SHORT : STROKE_LONG);
		button->next_stroke += BUTTON_REPEAT_TIME;
		if (!key_is_arrow(button->key))
			button->state = BUTTON_SPENT;
	}
}

void button_advance(struct button *button, usec_t now)
{
	if (is_unsettled(button) && now >= button->last_edge + button->settle_time) {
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
	if (is_unsettled(button))
		return button->last_edge + button->settle_time;
	return button->state == BUTTON_DOWN ? button->next_stroke : NEVER;
}
