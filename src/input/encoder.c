#include "input/encoder.h"

#define EDGES_OF_A_CYCLE 4

void encoder_start(struct encoder *encoder)
{
	encoder->rests_closed = encoder->is_closed[0] && encoder->is_closed[1];
	encoder->edges = 0;
}

void encoder_click(struct press_sink sink, bool is_forwards, usec_t when)
{
	struct press press = { .key = is_forwards ? KEY_ID_DOWN : KEY_ID_UP,
			       .type = PRESS_DOWN,
			       .began = when,
			       .is_knob = true };

	sink.take(sink.context, &press);
	press.type = PRESS_SHORT;
	sink.take(sink.context, &press);
}

static bool is_at_detent(const struct encoder *encoder)
{
	if (encoder->is_closed[0] != encoder->is_closed[1])
		return false;
	return encoder->step == ENCODER_HALF || encoder->is_closed[0] == encoder->rests_closed;
}

void encoder_take_edge(struct encoder *encoder, int contact, bool is_closed, usec_t when)
{
	int needed = encoder->step == ENCODER_HALF ? EDGES_OF_A_CYCLE / 2 : EDGES_OF_A_CYCLE;
	bool leads = is_closed != encoder->is_closed[1 - contact];

	if (is_closed == encoder->is_closed[contact])
		return;
	encoder->is_closed[contact] = is_closed;
	/* Forwards, the first contact moves away from the second, which then catches up. */
	encoder->edges += leads == (contact == 0) ? 1 : -1;
	if (!is_at_detent(encoder))
		return;
	if (abs(encoder->edges) >= needed)
		encoder_click(encoder->sink, encoder->edges > 0, when);
	encoder->edges = 0;
}
