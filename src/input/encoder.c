#include "input/encoder.h"

#define STEPS_OF_DETENT 4

void encoder_take_edge(struct encoder *encoder, int contact, bool is_closed, usec_t when)
{
	struct press press = { .type = PRESS_DOWN, .began = when };
	bool leads = is_closed != encoder->is_closed[1 - contact];
	int steps;

	if (is_closed == encoder->is_closed[contact])
		return;
	encoder->is_closed[contact] = is_closed;
	/* Forwards, the first contact moves away from the second, which then catches up. */
	encoder->steps += leads == (contact == 0) ? 1 : -1;
	if (encoder->is_closed[0] || encoder->is_closed[1])
		return;

	steps = encoder->steps;
	encoder->steps = 0;
	if (abs(steps) < STEPS_OF_DETENT)
		return;
	press.key = steps > 0 ? KEY_ID_DOWN : KEY_ID_UP;
	encoder->sink.take(encoder->sink.context, &press);
	press.type = PRESS_SHORT;
	encoder->sink.take(encoder->sink.context, &press);
}
