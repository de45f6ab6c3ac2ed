/*
 * The timetable of the periodic refresh. Each page goes with every register, so that whenever
 * noise strikes, one period puts all right. The display is switched on after the last page,
 * and only once the pump has had time to start, in case the chip had browned out.
 */
#pragma once

#include "util/clock.h"
#include "util/macro.h"

#define SUPPLY_SETTLE_TIME (100 * MSEC)

struct refresh {
	usec_t period; /* 0: no refresh */
	usec_t page_due, display_on_due;
	int page, pages;
};

struct refresh_task {
	bool display_on; /* else a page */
	int page;
	bool with_pump;
};

/* The chip has just been sent everything. */
void refresh_restart(struct refresh *refresh, usec_t now);

usec_t refresh_deadline(const struct refresh *refresh);

/* Whether the next page is so near that an idle bus should take it now, to spare a wake-up. */
bool refresh_may_go_early(const struct refresh *refresh, usec_t now);

/* What to send, once the deadline has come or it may go early. */
struct refresh_task refresh_take(struct refresh *refresh, usec_t now);

/* The registers of a task with the pump have gone out. */
void refresh_note_pump(struct refresh *refresh, usec_t now);
