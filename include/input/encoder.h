/*
 * Turns the edges of a rotary encoder into presses of up and down. Its contacts are both open at
 * a detent. Chatter steps back and forth, and so cancels out.
 */
#pragma once

#include "input/keys.h"

struct encoder {
	struct press_sink sink;
	bool is_closed[2];
	int steps; /* since the last detent */
};

void encoder_take_edge(struct encoder *encoder, int contact, bool is_closed, usec_t when);
