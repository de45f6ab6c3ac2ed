#include "oled-monitor/loop.h"

#include <signal.h>
#include <string.h>
#include <sys/signalfd.h>

#include "common/output.h"

#define RETRY_INTERVAL SEC
#define SPARE_TIME (5 * SEC) /* beyond two intervals, before the figures of a hung monitor go */
#define RENEWAL_MARGIN (1500 * MSEC)
#define DARK_INTERVAL MINUTE
#define GATHER_TIME (50 * MSEC) /* for slow readings, so that a round is one frame */
#define FIRST_GATHER_TIME (300 * MSEC)
#define MIN_FRAME_TIME (100 * MSEC)

/* As the daemon's last page event had it. */
struct visibility {
	bool is_dark;
	char page[NAME_MAX_BYTES + 1], next[NAME_MAX_BYTES + 1];
	usec_t next_page_at;
};

/* One request is out at a time, so a daemon that has stopped cannot block the monitor. */
enum awaited {
	AWAITS_NOTHING,
	AWAITS_SUBSCRIPTION,
	AWAITS_BATCH,
};

struct monitor {
	struct run *run;
	const struct loop_options *options;
	struct active_pages *active;
	int signal_fd;
	struct visibility visibility;

	usec_t next_round, next_attempt;
	usec_t gathering_since; /* NEVER unless a request is due */
	usec_t sent_at, renewed_at, ttl;
	json_t *removals; /* of the pages from before a reload, for the next request */
	enum awaited awaited;
	bool has_shown;
	int last_error;
};

static void monitor_release(struct monitor *monitor)
{
	active_pages_freep(&monitor->active);
	closep(&monitor->signal_fd);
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
static void want(struct monitor *monitor, usec_t now)
{
	const struct visibility *visibility = &monitor->visibility;
	bool next_is_near = !visibility->is_dark && visibility->next_page_at <= monitor->next_round;

	active_pages_mark_needed(monitor->active, visibility->page,
				 next_is_near ? visibility->next : NULL, now);
}

static void refresh(struct monitor *monitor, usec_t now, bool is_round)
{
	want(monitor, now);
	values_refresh(values_of(monitor), now, is_round);
	values_of(monitor)->has_news = false;
	monitor->gathering_since = MIN(monitor->gathering_since, now);
}

static int send_request(struct monitor *monitor, json_t *request, enum awaited awaited)
{
	monitor->awaited = awaited;
	return connection_send(&monitor->run->connection, request, &monitor->run->problem);
}

static usec_t time_to_send(const struct monitor *monitor)
{
	usec_t since = monitor->gathering_since;

	if (since == NEVER || monitor->awaited != AWAITS_NOTHING || monitor->run->connection.fd < 0)
		return NEVER;
	if (values_are_awaited(values_of(monitor), since))
		since += monitor->has_shown ? GATHER_TIME : FIRST_GATHER_TIME;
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
	active_pages_add_changes(monitor->active, batch, ttl, renews);
	if (renews) {
		monitor->ttl = ttl;
		monitor->renewed_at = now;
	}
	if (!monitor->has_shown)
		batch_add(batch, NULL, "{s:s}", "cmd", "wake");
	if (json_array_size(batch) == 0)
		return 0;
	monitor->sent_at = now;
	return send_request(monitor, TAKE(batch), AWAITS_BATCH);
}

static void take_page_event(struct monitor *monitor, const json_t *event, usec_t now)
{
	struct visibility *visibility = &monitor->visibility;
	bool was_dark = visibility->is_dark;

	visibility->is_dark = json_is_false(json_object_get(event, "lit"));
	snprintf(visibility->page, sizeof(visibility->page), "%s", member_text(event, "page"));
	snprintf(visibility->next, sizeof(visibility->next), "%s", member_text(event, "next"));
	visibility->next_page_at =
		now + (usec_t)(json_number_value(json_object_get(event, "seconds")) * SEC);
	values_of(monitor)->is_resting = visibility->is_dark;
	if (visibility->is_dark != was_dark)
		plan_round(monitor, now);
	if (!visibility->is_dark)
		refresh(monitor, now, false);
	else if (!was_dark)
		monitor->gathering_since = now;
}

static void take_event(struct monitor *monitor, const json_t *event, usec_t now)
{
	struct active_page *entry = active_pages_find(monitor->active, member_text(event, "name"));
	const char *change = member_text(event, "change");

	if (strcmp(member_text(event, "event"), "page") == 0)
		take_page_event(monitor, event, now);
	else if (entry && (strcmp(change, "removed") == 0 || strcmp(change, "expired") == 0))
		active_page_forget_sent(entry);
}

static int take_reply(struct monitor *monitor, const json_t *reply)
{
	struct run *run = monitor->run;
	bool is_of_batch = monitor->awaited == AWAITS_BATCH;
	int r;

	monitor->awaited = AWAITS_NOTHING;
	r = run_check_reply(run, reply);
	if (r < 0 || !is_of_batch)
		return r;
	if (run->json)
		output_json(reply);
	monitor->has_shown = true;
	monitor->last_error = 0;
	return 0;
}

static int receive(struct monitor *monitor, usec_t now)
{
	struct run *run = monitor->run;
	int r = connection_fill(&run->connection, &run->problem);

	if (r == 0)
		return connection_lost(&run->connection, &run->problem);
	while (r >= 0 && connection_line_length(&run->connection) > 0) {
		CLEANUP(json_decrefp) json_t *line = NULL;

		r = connection_receive(&run->connection, true, &line, &run->problem);
		if (r >= 0 && json_object_get(line, "event"))
			take_event(monitor, line, now);
		else if (r >= 0)
			r = take_reply(monitor, line);
	}
	return r;
}

static int connect_again(struct monitor *monitor, usec_t now)
{
	monitor->visibility = (struct visibility){ 0 };
	monitor->next_attempt = NEVER;
	monitor->next_round = now;
	return send_request(
		monitor, json_pack("{s:s, s:[s,s]}", "cmd", "subscribe", "events", "page", "layer"),
		AWAITS_SUBSCRIPTION);
}

static void reload(struct monitor *monitor, usec_t now)
{
	struct run *run = monitor->run;
	struct active_pages *active;

	if (monitor->options->reload(run, monitor->options->context, &active) < 0) {
		output_warning("the old pages stay: %s", run->problem.text);
		return;
	}
	output_warning("the pages were read again");
	active_pages_add_removals(monitor->active, monitor->removals);
	active_pages_free(monitor->active);
	monitor->active = active;
	values_of(monitor)->is_resting = monitor->visibility.is_dark;
	monitor->next_round = now;
}

static void take_signals(struct monitor *monitor, usec_t now)
{
	struct signalfd_siginfo info;

	while (read(monitor->signal_fd, &info, sizeof(info)) == sizeof(info)) {
		if (info.ssi_signo == SIGHUP)
			reload(monitor, now);
		else
			values_reap(values_of(monitor), now);
	}
}

static int milliseconds_to_wait(const struct monitor *monitor, usec_t now)
{
	usec_t send = time_to_send(monitor), values = values_deadline(values_of(monitor), now);
	usec_t first = MIN(MIN(monitor->next_round, monitor->next_attempt), MIN(send, values));

	if (first > now)
		return (int)DIV_ROUND_UP(first - now, MSEC);
	return 0;
}

static int wait_and_receive(struct monitor *monitor)
{
	struct pollfd watched[2 + VALUES_MAX_WATCHED];
	usec_t now = clock_monotonic();
	size_t count = 2 + values_watch(values_of(monitor), watched + 2, now);

	watched[0] = (struct pollfd){ .fd = monitor->run->connection.fd, .events = POLLIN };
	watched[1] = (struct pollfd){ .fd = monitor->signal_fd, .events = POLLIN };
	poll(watched, count, milliseconds_to_wait(monitor, now));
	now = clock_monotonic();
	values_attend(values_of(monitor), watched + 2, now);
	if (watched[1].revents)
		take_signals(monitor, now);
	if (!watched[0].revents)
		return 0;
	return receive(monitor, now);
}

static bool needs_news(const struct monitor *monitor)
{
	return !monitor->visibility.is_dark || monitor->active->may_wake ||
	       monitor->gathering_since != NEVER;
}

static int act(struct monitor *monitor)
{
	usec_t now = clock_monotonic();
	int r = 0;

	if (now >= monitor->next_attempt)
		r = connect_again(monitor, now);
	if (r < 0)
		return r;
	if (now >= monitor->next_round) {
		plan_round(monitor, now);
		refresh(monitor, now, true);
	}
	/* What has come may have made a page's condition hold. */
	if (values_of(monitor)->has_news && needs_news(monitor))
		refresh(monitor, now, false);
	if (now >= time_to_send(monitor))
		return send_changes(monitor, now);
	return 0;
}

static void recover(struct monitor *monitor, int error)
{
	if (error != monitor->last_error)
		output_warning("%s; trying again", monitor->run->problem.text);
	monitor->last_error = error;
	active_pages_forget_sent(monitor->active);
	json_array_clear(monitor->removals);
	if (error != ERROR_NO_DAEMON)
		return;
	connection_close(&monitor->run->connection);
	monitor->awaited = AWAITS_NOTHING;
	monitor->next_attempt = clock_monotonic() + RETRY_INTERVAL;
}

static int open_signals(const struct loop_options *options)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGCHLD);
	if (options->reload)
		sigaddset(&signals, SIGHUP);
	/* If it was ignored, children would vanish without a status. */
	signal(SIGCHLD, SIG_DFL);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	return signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK);
}

int monitor_loop(struct run *run, struct active_pages *active, const struct loop_options *options)
{
	CLEANUP(monitor_release) struct monitor monitor = {
		.run = run,
		.options = options,
		.active = active,
		.signal_fd = open_signals(options),
		.gathering_since = NEVER,
		.removals = json_array(),
	};

	if (monitor.signal_fd < 0)
		return problem_set(&run->problem, -EIO, "cannot watch signals: %s",
				   strerror(errno));
	for (;;) {
		int r = act(&monitor);

		if (r >= 0)
			r = wait_and_receive(&monitor);
		/* Whoever starts it is told at once; later it waits for the daemon to come back. */
		if (r < 0 && !monitor.has_shown)
			return r;
		if (r < 0)
			recover(&monitor, r);
	}
}
