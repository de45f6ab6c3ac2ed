/*
 * One panel on one bus, kept at the power state and the picture that are wanted of it, through
 * any fault. It never waits: the owner calls display_step() once display_deadline() has come.
 */
#pragma once

#include "panel/painter.h"
#include "panel/refresh.h"

enum power {
	POWER_ON,
	POWER_SLEEP,
	POWER_OFF,
};

/* Indexed by enum power; ends with NULL. */
extern const char *const power_names[];

/* How far up the panel is, as far as we know. */
enum level {
	LEVEL_UNCLAIMED, /* the lines are not ours yet */
	LEVEL_INHERITED, /* an earlier run may have left it lit */
	LEVEL_LOST,	 /* it may be lit, and has stopped answering */
	LEVEL_OFF,
	LEVEL_UNRESET, /* VDD is on and VCC off, and the chip needs a reset */
	LEVEL_ASLEEP,
	LEVEL_ON,
};

struct display_counters {
	uint64_t frames, dropped_frames, refreshes, bus_errors;
};

struct display {
	struct panel panel;
	struct bus *bus;
	clock_fn clock;

	enum power power;
	struct appearance appearance;
	bool resend_wanted, reset_wanted, frame_waiting;

	/* Every change of wish takes a number, which is `reached` once the panel has followed. */
	uint64_t asked, painting, reached;

	enum level level;
	const struct sequence *sequence; /* the power sequence under way, and its next step */
	size_t step;
	usec_t resume_at, retry_at, pump_started;
	unsigned failures; /* in a row */
	int refreshes_in_a_row;
	bool pump_queued;

	struct problem fault; /* why it is offline */
	const char *hint;     /* advice on the choice of panel, or NULL */
	struct display_counters counters;
	struct refresh refresh;
	struct painter painter;
};

/* Touches no hardware. NULL if out of memory. */
struct display *display_new(const struct panel *panel, const struct bus_config *bus,
			    clock_fn clock);
void display_free(struct display *display);
DEFINE_CLEANUP(struct display *, display_free)

/* The newest wish wins: a picture that has not been started on is dropped. */
void display_want_appearance(struct display *display, const struct appearance *appearance);
void display_want_power(struct display *display, enum power power);

/* Every register and pixel again, with no flicker. */
void display_want_resend(struct display *display);

/* The whole way down and up again. */
void display_want_reset(struct display *display);

void display_set_refresh(struct display *display, usec_t period);

/* The device's node has changed: goes offline if it was removed. */
void display_check_device(struct display *display);

/* When display_step() next has something to do; NEVER if nothing is waiting. */
usec_t display_deadline(const struct display *display);

/* Makes at most one transfer. */
void display_step(struct display *display);

static inline bool display_is_online(const struct display *display)
{
	return display->fault.code == 0;
}

/* Whether it is about to make its first transfer, until which it cannot know if it is online. */
bool display_is_untried(const struct display *display);

/* Whether all has been done that can be: the wishes are met, or the panel is out of reach. */
bool display_is_at_rest(const struct display *display);
