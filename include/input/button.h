/* Turns the edges of one button into presses. It goes by their own times, and has no clock. */
#pragma once

#include "input/keys.h"

#define BUTTON_DEBOUNCE_TIME (10 * MSEC)
#define BUTTON_LONG_TIME (800 * MSEC)
#define BUTTON_REPEAT_TIME (150 * MSEC)

enum button_state {
	BUTTON_UP,
	BUTTON_DOWN,
	BUTTON_SPENT, /* down, with nothing more to say */
};

struct button {
	enum key_id key;
	struct press_sink sink;
	usec_t debounce_time; /* for which the contact must hold still to count */

	bool is_closed; /* the contact, chatter and all */
	usec_t last_edge;
	enum button_state state;
	usec_t down_at, next_press;
};

/* One that is held already is no press. */
void button_start(struct button *button, enum key_id key, bool is_closed, usec_t debounce_time,
		  struct press_sink sink);

void button_take_edge(struct button *button, bool is_closed, usec_t when);

/* Tells it that there has been no other edge until now. */
void button_advance(struct button *button, usec_t now);
usec_t button_deadline(const struct button *button);
