#include "panel/power.h"

#include "util/log.h"

#define RESET_TIME MSEC /* the chips ask for 3 to 100 microseconds; an RC filter for more */

#define STEP(function, then_wait) { #function, function, then_wait }

#define SEQUENCE(name, after_failure, is_retry, ...)                                         \
	static const struct power_step name##_steps[] = { __VA_ARGS__ };                     \
	static const struct sequence name = { #name, name##_steps, ARRAY_SIZE(name##_steps), \
					      after_failure, is_retry }

static int open_bus(struct display *display, struct problem *problem)
{
	return display->bus->ops->open(display->bus, problem);
}

/* The lines of a panel that someone else drives are left alone; those of a missing bus are not. */
static int claim(struct display *display, struct problem *problem)
{
	int r = open_bus(display, problem);

	if (r == -EADDRINUSE || r == -EBUSY || r == -EACCES)
		return r;
	r = display->bus->ops->claim_pins(display->bus, problem);
	if (r < 0)
		return r;
	display->level = r > 0 ? LEVEL_INHERITED : LEVEL_OFF;
	/* The last run may have switched VDD on a moment ago. */
	if (r > 0 && bus_has_pin(display->bus, PIN_VDD))
		display->resume_at = display->clock() + display->panel.controller->vdd_time;
	return 0;
}

static int vdd_on(struct display *display, struct problem *problem)
{
	int r = bus_set_pin(display->bus, PIN_VDD, true, problem);

	display->resume_at = display->clock() + display->panel.controller->vdd_time;
	return r;
}

static int raise_signals(struct display *display, struct problem *problem)
{
	return bus_rest_signals(display->bus, true, problem);
}

static int assert_reset(struct display *display, struct problem *problem)
{
	return bus_set_pin(display->bus, PIN_RESET, false, problem);
}

static int darken(struct display *display, struct problem *problem)
{
	struct commands commands = { 0 };

	registers_resynchronise(&commands, &display->panel);
	COMMANDS_ADD(&commands, OP_DISPLAY_OFF);
	registers_pump(&commands, &display->panel, false);
	return painter_send_commands(&display->painter, &commands, problem);
}

static int darken_after_reset(struct display *display, struct problem *problem)
{
	int r = darken(display, problem);

	if (r < 0)
		return r;
	display->level = LEVEL_ASLEEP;
	display->reset_wanted = false;
	return 0;
}

/* Some modules cannot be read at all, so a failure means nothing. */
static int ask_for_hint(struct display *display, struct problem *problem)
{
	struct bus *bus = display->bus;
	int status = bus->ops->read_status ? bus->ops->read_status(bus) : -EOPNOTSUPP;

	(void)problem;
	display->hint = NULL;
	if (status >= 0) {
		log_debug("status byte: %02x", status);
		display->hint = panel_hint(&display->panel, (uint8_t)status);
	}
	return 0;
}

/* On the way down the supplies are cut whether or not the panel answers. */
static int darken_somehow(struct display *display, struct problem *problem)
{
	int r = open_bus(display, problem);

	if (r >= 0)
		r = darken(display, problem);
	if (r >= 0) {
		display->level = display->level == LEVEL_ON ? LEVEL_ASLEEP : LEVEL_UNRESET;
		return 0;
	}
	log_debug("failed: %s", problem->text);
	display->counters.bus_errors++;
	if (++display->failures < FAILURES_FOR_FAULT)
		return STEP_AGAIN;
	display->fault = *problem;
	display->level = LEVEL_UNRESET;
	return assert_reset(display, problem);
}

static int vcc_off(struct display *display, struct problem *problem)
{
	return bus_set_pin(display->bus, PIN_VCC, false, problem);
}

static int found_again(struct display *display, struct problem *problem)
{
	display->level = LEVEL_UNRESET;
	return vcc_off(display, problem);
}

static int wait_for_vdd_switch(struct display *display, struct problem *problem)
{
	(void)problem;
	if (bus_has_pin(display->bus, PIN_VDD))
		display->resume_at = display->clock() + SUPPLY_SETTLE_TIME;
	return 0;
}

static int vdd_off(struct display *display, struct problem *problem)
{
	int r = 0;

	if (bus_has_pin(display->bus, PIN_VDD)) {
		r = bus_rest_signals(display->bus, false, problem);
		if (r >= 0)
			r = bus_set_pin(display->bus, PIN_VDD, false, problem);
		/* Time for the module's capacitors to drain, should it be wanted again at once. */
		display->retry_at = display->clock() + SUPPLY_SETTLE_TIME;
	}
	display->level = LEVEL_OFF;
	display->reset_wanted = false;
	return r;
}

static int begin_painting(struct display *display, struct problem *problem)
{
	enum full_init how = display->level == LEVEL_ON ? FULL_INIT_LIT : FULL_INIT_DARK;
	int r;

	display->resend_wanted = false;
	painter_begin_full_init(&display->painter, &display->appearance, how);
	r = painter_send(&display->painter, problem);
	display->pump_started = display->clock();
	return r;
}

static int paint(struct display *display, struct problem *problem)
{
	int r = painter_send(&display->painter, problem);

	if (r >= 0 && painter_is_busy(&display->painter))
		return STEP_AGAIN;
	return r;
}

static int supply_on(struct display *display, struct problem *problem)
{
	struct commands commands = { 0 };
	int r = bus_set_pin(display->bus, PIN_VCC, true, problem);

	registers_pump(&commands, &display->panel, true);
	/* An SH1106 that was taken for an SSD1306 reads the pump's argument as a column. */
	display->painter.planner->ops->forget_position(display->painter.planner);
	if (r < 0)
		return r;
	return painter_send_commands(&display->painter, &commands, problem);
}

static int wait_for_pump(struct display *display, struct problem *problem)
{
	(void)problem;
	display->resume_at = display->pump_started + SUPPLY_SETTLE_TIME;
	return 0;
}

static int display_on(struct display *display, struct problem *problem)
{
	int r = painter_switch_display_on(&display->painter, problem);

	if (r < 0)
		return r;
	if (display->level != LEVEL_ON)
		display->resume_at = display->clock() + display->panel.controller->on_time;
	display->level = LEVEL_ON;
	display->fault.code = 0;
	display->failures = 0;
	/* An update follows, for a newer picture and to start any scrolling. */
	display->asked++;
	refresh_restart(&display->refresh, display->clock());
	return 0;
}

/* clang-format off */
SEQUENCE(attach, LEVEL_UNCLAIMED, true,
	STEP(claim, 0));

SEQUENCE(power_up, LEVEL_UNRESET, true,
	STEP(open_bus, 0),
	STEP(vdd_on, 0),
	STEP(raise_signals, RESET_TIME),
	STEP(assert_reset, RESET_TIME),
	STEP(raise_signals, RESET_TIME),
	STEP(darken_after_reset, 0),
	STEP(ask_for_hint, 0));

SEQUENCE(wake, LEVEL_LOST, false,
	STEP(open_bus, 0),
	STEP(begin_painting, 0),
	STEP(paint, 0),
	STEP(supply_on, SUPPLY_SETTLE_TIME),
	STEP(display_on, 0));

SEQUENCE(resend, LEVEL_ON, true,
	STEP(open_bus, 0),
	STEP(begin_painting, 0),
	STEP(paint, 0),
	STEP(wait_for_pump, 0),
	STEP(display_on, 0));

/* VCC is only cut once the panel has answered, and so is known to be dark. */
SEQUENCE(recover, LEVEL_LOST, true,
	STEP(open_bus, 0),
	STEP(assert_reset, RESET_TIME),
	STEP(raise_signals, RESET_TIME),
	STEP(darken, SUPPLY_SETTLE_TIME),
	STEP(found_again, 0));

SEQUENCE(fall_asleep, LEVEL_UNCLAIMED, false,
	STEP(darken_somehow, SUPPLY_SETTLE_TIME),
	STEP(vcc_off, 0));

SEQUENCE(power_down, LEVEL_UNCLAIMED, false,
	STEP(wait_for_vdd_switch, 0),
	STEP(vdd_off, 0));
/* clang-format on */

const struct sequence *power_next_sequence(const struct display *display)
{
	enum power power = display->reset_wanted ? POWER_OFF : display->power;

	switch (display->level) {
	case LEVEL_UNCLAIMED:
		return &attach;
	case LEVEL_INHERITED:
		return &fall_asleep;
	case LEVEL_LOST:
		return power == POWER_ON ? &recover : &fall_asleep;
	case LEVEL_OFF:
		return display->power == POWER_OFF ? NULL : &power_up;
	case LEVEL_UNRESET:
		return power == POWER_OFF ? &power_down : &power_up;
	case LEVEL_ASLEEP:
		if (power == POWER_SLEEP)
			return NULL;
		return power == POWER_ON ? &wake : &power_down;
	default:
		if (power != POWER_ON)
			return &fall_asleep;
		return display->resend_wanted ? &resend : NULL;
	}
}
