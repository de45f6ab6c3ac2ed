/* Care against burn-in: when to shift the picture, dim it and put it out. Pure. */
#pragma once

#include "util/clock.h"
#include "util/macro.h"

#define MINUTES_A_DAY (24 * 60)
#define BURN_IN_LARGEST_SHIFT 2 /* pixels, right and down */

#define NIGHT_MAX_SPANS 8

/* Minutes after local midnight. It may end on the next day. */
struct time_span {
	int start, end;
};

struct night {
	size_t count;
	struct time_span spans[NIGHT_MAX_SPANS];
};

/* A duration of zero is off. */
struct burn_in_config {
	usec_t shift_every, dim_after, sleep_after;
	bool shift_is_auto; /* in place of shift_every; see screen/auto_shift.h */
	struct night night;
};

enum darkness {
	DARK_NOT,
	DARK_IDLE,
	DARK_NIGHT,
};

struct burn_in {
	struct burn_in_config config;
	usec_t last_activity;
	usec_t night_light_until; /* after a press of the button */
};

struct burn_in_status {
	enum darkness dark;
	bool dim;
	int shift_x, shift_y;
	usec_t holds_until; /* apart from the night, which follows the wall clock */
};

bool burn_in_has_night(const struct burn_in_config *config);
bool burn_in_watches_activity(const struct burn_in_config *config);

void burn_in_note_activity(struct burn_in *burn_in, usec_t now);

/* Unlike a client's change, a person's press also lights the panel for a while at night. */
void burn_in_note_button(struct burn_in *burn_in, usec_t now);

struct burn_in_status burn_in_evaluate(const struct burn_in *burn_in, usec_t now,
				       int minute_of_day);

/* Where the shift puts the picture after so many steps. */
void burn_in_place_at(uint64_t steps, int *x, int *y);

int burn_in_dimmed(int contrast);
