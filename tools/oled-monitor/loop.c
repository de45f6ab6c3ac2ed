#include "oled-monitor/loop.h"

#include <string.h>

#include "common/daemon_link.h"
#include "common/output.h"
#include "common/service_loop.h"
#include "oled-monitor/job.h"

#define RETRY_INTERVAL SEC
#define SPARE_TIME (5 * SEC) /* beyond two intervals, before the figures of a hung monitor go */
#define RENEWAL_MARGIN (1500 * MSEC)
#define DARK_INTERVAL MINUTE
#define GATHER_TIME (50 * MSEC) /* for slow readings, so that a round is one frame */
#define FIRST_GATHER_TIME (300 * MSEC)
#define MIN_FRAME_TIME (100 * MSEC)

/* As the daemon's last page event had it. */
struct visibility {
	bool is_known, is_dark;
	char page[NAME_MAX_BYTES + 1], next[NAME_MAX_BYTES + 1];
	usec_t next_page_at;
};

struct monitor {
	struct run *run;
	const struct loop_options *options;
	struct active_pages *active;
	struct service_loop loop;
	struct daemon_link link;
	struct visibility visibility;
	enum screen_class screen;

	usec_t next_round, next_attempt;
	usec_t gathering_since; /* NEVER unless a request is due */
	usec_t sent_at, renewed_at, ttl;
	json_t *removals; /* of the pages from before a reload, for the next request */
	int last_error;
};

static void monitor_release(struct monitor *monitor)
{
	active_pages_freep(&monitor->active);
	daemon_link_close(&monitor->link);
	service_loop_close(&monitor->loop);
	json_decref(monitor->removals);
}

static struct values *values_of(const struct monitor *monitor)
{
	return &monitor->active->config.values;
}

/* While the panel is dark, a round now and then keeps the pages there for whoever asks. */
static usec_t interval_of(const struct monitor *monitor)
{
	usec_t interval = values_of(monitor)->interval;

	return monitor->visibility.is_dark ? MAX(interval, DARK_INTERVAL) : interval;
}

/* Rounds fall on whole intervals of the wall clock, so that the minute changes on time. */
static void plan_round(struct monitor *monitor, usec_t now)
{
	usec_t interval = interval_of(monitor);

	monitor->next_round = now + interval;
	if (!monitor->visibility.is_dark)
		monitor->next_round += MSEC - clock_wall() % interval;
}

/* The next page is read in the last round before its turn, so that it comes up fresh. */
static void want(struct monitor *monitor)
{
	const struct visibility *visibility = &monitor->visibility;
	bool next_is_near = !visibility->is_dark && visibility->next_page_at <= monitor->next_round;

	active_pages_mark_needed(monitor->active, visibility->page,
				 next_is_near ? visibility->next : NULL);
}

static void refresh(struct monitor *monitor, usec_t now, bool is_round)
{
	want(monitor);
	values_refresh(values_of(monitor), now, is_round);
	if (active_pages_have_newcomer(monitor->active)) {
		want(monitor);
		values_refresh(values_of(monitor), now, false);
	}
	values_of(monitor)->has_news = false;
	monitor->gathering_since = MIN(monitor->gathering_since, now);
}

static usec_t time_to_send(const struct monitor *monitor)
{
	usec_t since = monitor->gathering_since;

	if (since == NEVER)
		return NEVER;
	if (values_are_awaited(values_of(monitor), since))
		since += monitor->link.has_succeeded ? GATHER_TIME : FIRST_GATHER_TIME;
	return MAX(since, monitor->sent_at + MIN(MIN_FRAME_TIME, values_of(monitor)->interval / 2));
}

static int send_changes(struct monitor *monitor, usec_t now)
{
	CLEANUP(json_decrefp) json_t *batch = json_copy(monitor->removals);
	usec_t ttl = 2 * interval_of(monitor) + SPARE_TIME;
	bool renews = ttl != monitor->ttl ||
		      monitor->next_round + RENEWAL_MARGIN >= monitor->renewed_at + ttl;

	monitor->gathering_since = NEVER;
	json_array_clear(monitor->removals);
	if (!active_pages_add_changes(monitor->active, batch, ttl, renews))
		monitor->gathering_since = now;
	if (renews) {
		monitor->ttl = ttl;
		monitor->renewed_at = now;
	}
	if (!monitor->link.has_succeeded)
		batch_add(batch, NULL, "{s:s}", "cmd", "wake");
	if (json_array_size(batch) == 0)
		return 0;
	monitor->sent_at = now;
	return daemon_link_send(&monitor->link, TAKE(batch));
}

static bool load_again(struct monitor *monitor, usec_t now)
{
	struct run *run = monitor->run;
	struct active_pages *active;

	if (monitor->options->load(run, monitor->options->context, monitor->screen, &active) < 0) {
		output_warning("%s; until that is mended, the old pages stay", run->problem.text);
		return false;
	}
	active_pages_hand_over(monitor->active, active, monitor->removals);
	active_pages_free(monitor->active);
	monitor->active = active;
	values_of(monitor)->loop = monitor->loop.events;
	values_of(monitor)->is_resting = monitor->visibility.is_dark;
	monitor->next_round = now;
	return true;
}

static void take_page_event(struct monitor *monitor, const json_t *event, usec_t now)
{
	struct visibility *visibility = &monitor->visibility;
	enum screen_class screen = screen_class_of(member_int(event, "w"), member_int(event, "h"));
	bool was_dark = visibility->is_dark;

	if (screen != monitor->screen) {
		monitor->screen = screen;
		if (monitor->active->has_built_in)
			load_again(monitor, now);
	}
	visibility->is_dark = json_is_false(json_object_get(event, "lit"));
	snprintf(visibility->page, sizeof(visibility->page), "%s", member_text(event, "page"));
	snprintf(visibility->next, sizeof(visibility->next), "%s", member_text(event, "next"));
	visibility->next_page_at =
		now + (usec_t)(json_number_value(json_object_get(event, "seconds")) * SEC);
	values_of(monitor)->is_resting = visibility->is_dark;
	if (monitor->last_error == ERROR_NO_DAEMON)
		monitor->last_error = 0;
	if (visibility->is_known && visibility->is_dark != was_dark)
		plan_round(monitor, now);
	visibility->is_known = true;
	if (!visibility->is_dark)
		refresh(monitor, now, false);
	else if (!was_dark)
		monitor->gathering_since = now;
}

static void take_event(void *context, const json_t *event)
{
	struct monitor *monitor = context;
	struct active_page *entry = active_pages_find(monitor->active, member_text(event, "name"));
	const char *change = member_text(event, "change");

	if (strcmp(member_text(event, "event"), "page") == 0)
		take_page_event(monitor, event, clock_monotonic());
	else if (entry && (strcmp(change, "removed") == 0 || strcmp(change, "expired") == 0))
		active_page_forget_sent(entry);
}

static int connect_again(struct monitor *monitor, usec_t now)
{
	monitor->visibility = (struct visibility){ 0 };
	monitor->next_attempt = NEVER;
	monitor->next_round = now;
	return daemon_link_open(&monitor->link, json_pack("[s,s]", "page", "layer"));
}

static bool needs_news(const struct monitor *monitor)
{
	return !monitor->visibility.is_dark || monitor->active->may_wake ||
	       monitor->gathering_since != NEVER;
}

/* Does what is due, and lowers the deadline to when something next is. */
static int act(struct monitor *monitor, usec_t *deadline)
{
	usec_t now = clock_monotonic();
	int r = daemon_link_check(&monitor->link);

	if (r >= 0 && now >= monitor->next_attempt)
		r = connect_again(monitor, now);
	if (r < 0)
		return r;
	if (monitor->loop.wants_reload && load_again(monitor, now))
		output_warning("the pages were read again");
	monitor->loop.wants_reload = false;
	/* The first event tells which pages suit the screen. */
	*deadline = monitor->next_attempt;
	if (!monitor->visibility.is_known)
		return 0;
	if (now >= monitor->next_round) {
		plan_round(monitor, now);
		refresh(monitor, now, true);
	}
	*deadline = values_attend(values_of(monitor), now);
	/* What has come may have made a page's condition hold. */
	if (values_of(monitor)->has_news && needs_news(monitor)) {
		refresh(monitor, now, false);
		*deadline = values_attend(values_of(monitor), now);
	}

	*deadline = MIN(*deadline, monitor->next_round);
	if (now >= time_to_send(monitor) && daemon_link_is_ready(&monitor->link))
		r = send_changes(monitor, now);
	if (now < time_to_send(monitor))
		*deadline = MIN(*deadline, time_to_send(monitor));
	return r < 0 ? r : daemon_link_check(&monitor->link);
}

static void recover(struct monitor *monitor, int error)
{
	if (error != monitor->last_error)
		output_warning("%s; trying again", monitor->run->problem.text);
	monitor->last_error = error;
	monitor->gathering_since = NEVER;
	active_pages_forget_sent(monitor->active);
	json_array_clear(monitor->removals);
	if (error != ERROR_NO_DAEMON)
		return;
	daemon_link_close(&monitor->link);
	monitor->visibility.is_known = false;
	monitor->next_attempt = clock_monotonic() + RETRY_INTERVAL;
}

static int open_loop(struct monitor *monitor)
{
	struct run *run = monitor->run;
	int r = service_loop_open(&monitor->loop, monitor->options->takes_reloads, &run->problem);

	if (r < 0)
		return r;
	values_of(monitor)->loop = monitor->loop.events;
	monitor->link = (struct daemon_link){ .run = run,
					      .loop = monitor->loop.events,
					      .take_event = take_event,
					      .context = monitor };
	return jobs_attach(monitor->loop.events, value_take_result, &run->problem);
}

int monitor_loop(struct run *run, struct active_pages *active, const struct loop_options *options)
{
	CLEANUP(monitor_release) struct monitor monitor = {
		.run = run,
		.options = options,
		.active = active,
		.link.run = run,
		.gathering_since = NEVER,
		.removals = json_array(),
	};
	int r = open_loop(&monitor);

	while (r >= 0 && !monitor.loop.is_stopped) {
		usec_t deadline = 0;

		r = act(&monitor, &deadline);
		/* Whoever starts it is told at once; later it waits for the daemon to come back. */
		if (r < 0 && !monitor.link.has_succeeded)
			return r;
		if (r < 0)
			recover(&monitor, r);
		r = service_loop_wait(&monitor.loop, r < 0 ? 0 : deadline, &run->problem);
	}
	return r;
}
