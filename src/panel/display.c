#include "panel/display.h"

#include <string.h>

#include "panel/power.h"
#include "util/log.h"

#define FIRST_RETRY (5 * MSEC)
#define MAX_RETRY_DELAY SEC

const char *const power_names[] = { "on", "sleep", "off", NULL };

struct display *display_new(const struct panel *panel, const struct bus_config *bus, clock_fn clock)
{
	CLEANUP(display_freep) struct display *display = calloc(1, sizeof(*display));

	if (!display)
		return NULL;
	display->panel = *panel;
	display->bus = bus_new(bus, clock);
	display->clock = clock;
	display->asked = 1;
	display->refresh.pages = panel_pages(panel);
	if (!display->bus || painter_init(&display->painter, &display->panel, display->bus) < 0)
		return NULL;
	return TAKE(display);
}

void display_free(struct display *display)
{
	painter_release(&display->painter);
	bus_freep(&display->bus);
	free(display);
}

void display_want_appearance(struct display *display, const struct appearance *appearance)
{
	if (memcmp(&display->appearance, appearance, sizeof(*appearance)) == 0)
		return;
	if (memcmp(&display->appearance.frame, &appearance->frame, sizeof(appearance->frame)) !=
	    0) {
		if (display->frame_waiting)
			display->counters.dropped_frames++;
		display->frame_waiting = true;
	}
	display->appearance = *appearance;
	display->asked++;
}

void display_want_power(struct display *display, enum power power)
{
	if (display->power != power)
		display->asked++;
	display->power = power;
}

void display_want_resend(struct display *display)
{
	display->resend_wanted = true;
	display->asked++;
}

void display_want_reset(struct display *display)
{
	display->reset_wanted = true;
	display->asked++;
}

void display_set_refresh(struct display *display, usec_t period)
{
	if (display->refresh.period == period)
		return;
	display->refresh.period = period;
	refresh_restart(&display->refresh, display->clock());
}

/* A lit panel is first put right where it stands, since most failures are a single glitch. */
static void fail(struct display *display, enum level level, const struct problem *problem)
{
	bool claiming = level == LEVEL_UNCLAIMED;
	usec_t delay;

	log_debug("failed: %s", problem->text);
	display->counters.bus_errors++;
	display->failures = MAX(display->failures + 1, claiming ? FAILURES_FOR_FAULT : 0);
	if (display->failures >= FAILURES_FOR_FAULT) {
		display->fault = *problem;
		if (level == LEVEL_ON)
			level = LEVEL_LOST;
	}
	delay = FIRST_RETRY << MIN(2 * (display->failures - 1), 16);
	display->retry_at = display->clock() + MIN(delay, MAX_RETRY_DELAY);
	display->level = level;
	display->sequence = NULL;
	display->resend_wanted = true;
	display->asked++;
	painter_cancel(&display->painter);
}

void display_check_device(struct display *display)
{
	if (!bus_drop_if_unplugged(display->bus))
		return;
	if (display->level == LEVEL_ASLEEP && !display->sequence)
		display->level = LEVEL_UNRESET;
	display_want_resend(display);
}

static void run_step(struct display *display)
{
	const struct sequence *sequence = display->sequence;
	const struct power_step *step = &sequence->steps[display->step];
	struct problem problem;
	int r = step->run(display, &problem);
	usec_t now;

	if (r < 0) {
		/* A panel that was never powered stays as it is. */
		bool untouched = display->level == LEVEL_OFF && display->step == 0;

		fail(display, untouched ? LEVEL_OFF : sequence->after_failure, &problem);
		return;
	}
	if (r == STEP_AGAIN)
		return;
	now = display->clock();
	if (step->then_wait > 0)
		display->resume_at = now + step->then_wait;
	log_debug("power: %s: %s is done; %d ms to wait", sequence->name, step->name,
		  (int)DIV_ROUND_UP(MAX(display->resume_at, now) - now, MSEC));
	if (++display->step == sequence->count)
		display->sequence = NULL;
}

static int begin_refresh(struct display *display, struct problem *problem)
{
	struct refresh_task task = refresh_take(&display->refresh, display->clock());

	if (task.display_on) {
		display->counters.refreshes++;
		return painter_switch_display_on(&display->painter, problem);
	}
	painter_begin_refresh(&display->painter, task.page, task.with_pump);
	display->pump_queued = task.with_pump;
	return 0;
}

static void begin_update(struct display *display)
{
	display->painting = display->asked;
	if (display->frame_waiting)
		display->counters.frames++;
	display->frame_waiting = false;
	painter_begin_update(&display->painter, &display->appearance);
}

/* A refresh that has fallen behind may catch up with a round, but no more, between two frames. */
static bool refresh_comes_first(struct display *display)
{
	bool due = refresh_deadline(&display->refresh) <= display->clock();

	if (display->asked == display->reached)
		return due || refresh_may_go_early(&display->refresh, display->clock());
	return due && display->refreshes_in_a_row <= display->refresh.pages;
}

static int keep_painting(struct display *display, struct problem *problem)
{
	int r = 0;

	if (!painter_is_busy(&display->painter)) {
		if (refresh_comes_first(display)) {
			display->refreshes_in_a_row++;
			r = begin_refresh(display, problem);
		} else if (display->asked != display->reached) {
			display->refreshes_in_a_row = 0;
			begin_update(display);
		}
	}
	if (r >= 0 && painter_is_busy(&display->painter))
		r = painter_send(&display->painter, problem);
	if (r < 0)
		return r;
	if (display->pump_queued)
		refresh_note_pump(&display->refresh, display->clock());
	display->pump_queued = false;
	if (!painter_is_busy(&display->painter))
		display->reached = MAX(display->reached, display->painting);
	return 0;
}

static const struct sequence *next_sequence(const struct display *display)
{
	if (painter_is_busy(&display->painter))
		return NULL;
	return power_next_sequence(display);
}

usec_t display_deadline(const struct display *display)
{
	const struct sequence *next;

	if (display->sequence)
		return display->resume_at;
	next = next_sequence(display);
	if (next)
		return MAX(display->resume_at, next->is_retry ? display->retry_at : 0);
	if (display->asked != display->reached || painter_is_busy(&display->painter))
		return display->level == LEVEL_ON ? display->resume_at : 0;
	if (display->level != LEVEL_ON)
		return NEVER;
	if (refresh_may_go_early(&display->refresh, display->clock()))
		return display->resume_at;
	return MAX(display->resume_at, refresh_deadline(&display->refresh));
}

/* A dark panel has nothing to paint, so it is up to date once it has the wanted power state. */
static void settle_in_the_dark(struct display *display)
{
	if (display->sequence || display->level == LEVEL_ON || power_next_sequence(display))
		return;
	display->reached = display->asked;
	display->reset_wanted = false;
	if (display->level == LEVEL_ASLEEP) {
		display->fault.code = 0;
		display->failures = 0;
	}
}

void display_step(struct display *display)
{
	struct problem problem;

	if (display_deadline(display) > display->clock())
		return;
	if (!display->sequence) {
		display->sequence = next_sequence(display);
		display->step = 0;
	}
	if (display->sequence)
		run_step(display);
	else if (display->level == LEVEL_ON && keep_painting(display, &problem) < 0)
		fail(display, LEVEL_ON, &problem);
	settle_in_the_dark(display);
}

bool display_is_at_rest(const struct display *display)
{
	const struct sequence *next =
		display->sequence ? display->sequence : next_sequence(display);

	if (display_is_online(display))
		return display->asked == display->reached;
	return !next || (next->is_retry && !display->sequence);
}

bool display_is_untried(const struct display *display)
{
	return display->bus->bytes_sent == 0 && display_is_online(display) &&
	       display_deadline(display) != NEVER;
}
