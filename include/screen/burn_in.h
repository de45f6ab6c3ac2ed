/* Care against burn-in: when to shift the picture, dim it and put it out. Pure. */
#pragma once

#include "util/clock.h"
#include "util/macro.h"

#define MINUTES_A_DAY (24 * 60)

/* A duration of zero is off, and so is a night that ends when it starts. */
struct care_config {
	usec_t shift_every, dim_after, sleep_after;
	int night_start, night_end; /* minutes after local midnight */
};

enum darkness {
	DARK_NOT,
	DARK_IDLE,
	DARK_NIGHT,
};

struct care {
	struct care_config config;
	usec_t last_activity;
	usec_t night_light_until; /* after a press of the button */
};

struct care_verdict {
	enum darkness dark;
	bool dim;
	int shift_x, shift_y;
	usec_t holds_until; /* apart from the night, which follows the wall clock */
};

bool care_has_night(const struct care_config *config);
bool care_watches_activity(const struct care_config *config);

void care_note_activity(struct care *care, usec_t now);

/* Unlike a client's change, a person's press also lights the panel for a while at night. */
void care_note_button(struct care *care, usec_t now);

struct care_verdict care_judge(const struct care *care, usec_t now, int minute_of_day);

int care_dimmed(int contrast);
