/*
 * Turns the edges of a rotary encoder into presses of up and down. Chatter steps back and forth,
 * and so cancels out.
 */
#pragma once

#include "input/keys.h"

struct encoder {
	struct press_sink sink;
	enum encoder_step step;
	bool rests_closed; /* with both contacts, at a detent of ENCODER_FULL */
	bool is_closed[2];
	int edges; /* since the last detent; negative if it went backwards */
};

/* Once is_closed is set: takes that state for a detent, if both contacts are the same. */
void encoder_start(struct encoder *encoder);

void encoder_take_edge(struct encoder *encoder, int contact, bool is_closed, usec_t when);

/* Passes one click of a knob on as a press. Forwards is the key down. */
void encoder_click(struct press_sink sink, bool is_forwards, usec_t when);
