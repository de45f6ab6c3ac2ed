#include "verbs/follow.h"

#include <poll.h>
#include <sys/stat.h>

#include "common/input.h"
#include "common/options.h"
#include "common/output.h"
#include "util/clock.h"

#define MIN_FRAME_TIME (20 * MSEC)
#define QUIET_TIME (500 * MSEC)
#define MAX_WAIT_FOR_QUIET (2 * SEC)
#define MAX_WAIT_FOR_TEXT (2 * SEC)
#define BURST_TIME (200 * MSEC)
#define MAX_WAIT_FOR_DAEMON (10 * SEC)
#define RECONNECT_INTERVAL (100 * MSEC)

struct follower {
	struct run *run;
	struct lines *lines;
	follow_draw_fn draw;
	struct input input;
	usec_t next_frame, next_attempt;
	usec_t quiet_at, impatient_at; /* NEVER unless quiet is waited for */
	usec_t last_text;
	usec_t empty_at; /* NEVER unless a new screen has no text yet */
	json_t *request; /* the newest, or NULL */
	usec_t made_at;	 /* of that request */
	usec_t lost_at;	 /* NEVER while the daemon is there */
	bool is_unsent;
	bool has_news, awaits_panel, has_told_of_jumps;
};

static void follower_release(struct follower *follower)
{
	input_close(&follower->input);
	json_decref(follower->request);
}

static int draw_frame(struct follower *follower, enum moment moment)
{
	usec_t now = clock_monotonic();
	json_t *request = NULL;
	int r = follower->draw(follower->run, follower->lines, moment, &request);

	if (request) {
		json_decref(follower->request);
		follower->request = request;
		follower->made_at = now;
		follower->is_unsent = true;
	}
	if (r == FOLLOW_AGAIN_WHEN_QUIET) {
		follower->impatient_at = MIN(follower->impatient_at, now + MAX_WAIT_FOR_QUIET);
		follower->quiet_at = MIN(follower->impatient_at, now + QUIET_TIME);
	} else {
		follower->quiet_at = follower->impatient_at = NEVER;
	}
	follower->has_news = false;
	follower->next_frame = now + MIN_FRAME_TIME;
	return MIN(r, 0);
}

/* A restarted daemon must not bring back a picture whose ttl has run out. */
static bool has_expired(const struct follower *follower)
{
	double ttl = option_number(follower->run, &fields[FIELD_VIEW_TTL], 0);

	return ttl > 0 && follower->lost_at != NEVER &&
	       (double)(clock_monotonic() - follower->made_at) > ttl * SEC;
}

static int send_request(struct follower *follower)
{
	struct run *run = follower->run;
	int r = connection_open(&run->connection, &run->problem);

	if (r >= 0 && follower->request && !has_expired(follower))
		r = run_do(run, json_incref(follower->request));
	if (r < 0)
		return r;
	follower->is_unsent = false;
	follower->lost_at = NEVER;
	if (follower->input.has_ended)
		return 0;
	follower->awaits_panel = true;
	return connection_send(&run->connection, json_pack("{s:s}", "cmd", "sync"), &run->problem);
}

/* Passes a result on, unless the daemon has gone and may yet come back. */
static int outlast_restart(struct follower *follower, int r)
{
	usec_t now = clock_monotonic();

	if (r != ERROR_NO_DAEMON)
		return r;
	follower->lost_at = MIN(follower->lost_at, now);
	if (now >= follower->lost_at + MAX_WAIT_FOR_DAEMON)
		return r;
	connection_close(&follower->run->connection);
	follower->awaits_panel = false;
	follower->is_unsent = true;
	follower->next_attempt = now + RECONNECT_INTERVAL;
	return 0;
}

/* The reply may be "offline", which is no reason to stop: the daemon keeps the picture. */
static int await_panel(struct follower *follower)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;

	follower->awaits_panel = false;
	return connection_receive(&follower->run->connection, false, &reply,
				  &follower->run->problem);
}

/*
 * The last screen stays for a while after a form feed, or its page would lose its turn each time.
 * Some programs end each screen with a form feed instead, which then starts no empty one.
 */
static void feed(struct follower *follower, const struct buffer *piece)
{
	struct lines *lines = follower->lines;
	uint64_t letters = lines->letters, clears = lines->clears;
	usec_t now = clock_monotonic();

	lines_feed(lines, piece->data, piece->size);
	if (lines->letters != letters) {
		follower->last_text = now;
		follower->empty_at = NEVER;
	}
	if (lines->clears != clears && lines_are_between_screens(lines) &&
	    (lines->starts_with_clear || now > follower->last_text + BURST_TIME))
		follower->empty_at = MIN(follower->empty_at, now + MAX_WAIT_FOR_TEXT);
}

static int read_input(struct follower *follower)
{
	CLEANUP(buffer_release) struct buffer piece = { 0 };
	int r = input_read_text(&follower->input, &piece, &follower->run->problem);

	feed(follower, &piece);
	if (follower->lines->has_jumped && !follower->has_told_of_jumps) {
		output_warning(
			"the input moves its cursor about, which cannot be followed; in place of "
			"watch or top, run a loop that prints a form feed before each screen");
		follower->has_told_of_jumps = true;
	}
	/* Output that comes in one burst should be one frame. */
	if (!follower->has_news && input_is_ready(follower->input.fd))
		follower->next_frame =
			MAX(follower->next_frame, clock_monotonic() + MIN_FRAME_TIME);
	follower->has_news = true;
	return r;
}

static int run_once(struct follower *follower)
{
	struct pollfd watched[] = {
		{ .fd = follower->input.fd, .events = POLLIN },
		{ .fd = follower->run->connection.fd, .events = POLLIN },
	};
	usec_t now = clock_monotonic();
	usec_t due = follower->has_news ? follower->next_frame : follower->quiet_at;
	bool is_quiet = !follower->has_news || now >= follower->impatient_at;
	int r = 0;

	due = follower->awaits_panel ? NEVER : MIN(due, follower->empty_at);
	if (now >= due && now >= follower->empty_at) {
		follower->empty_at = NEVER;
		return draw_frame(follower, MOMENT_EMPTY);
	}
	if (now >= due)
		return draw_frame(follower, is_quiet ? MOMENT_QUIET : MOMENT_NEWS);
	if (follower->is_unsent && now >= follower->next_attempt)
		return send_request(follower);
	if (follower->is_unsent)
		due = MIN(due, follower->next_attempt);
	poll(watched, ARRAY_SIZE(watched), due == NEVER ? -1 : (int)DIV_ROUND_UP(due - now, MSEC));
	if (watched[1].revents)
		r = await_panel(follower);
	if (r >= 0 && watched[0].revents)
		return read_input(follower);
	return r;
}

/* In a pipe that is a progress bar, but a file is more likely from an old Macintosh. */
static void tell_of_lost_lines(const struct follower *follower)
{
	struct stat node;

	if (follower->lines->has_overwritten && !follower->lines->has_newline &&
	    fstat(follower->input.fd, &node) == 0 && S_ISREG(node.st_mode))
		output_warning("each carriage return in the input started its line again; if "
			       "they end lines, pass it through tr '\\r' '\\n'");
}

static int finish(struct follower *follower)
{
	int r = follower->awaits_panel ? outlast_restart(follower, await_panel(follower)) : 0;

	if (r < 0)
		return r;
	tell_of_lost_lines(follower);
	lines_finish(follower->lines);
	r = draw_frame(follower, MOMENT_END);
	while (r >= 0 && follower->is_unsent) {
		clock_sleep_until(follower->next_attempt);
		r = outlast_restart(follower, send_request(follower));
	}
	return r;
}

int follow_input(struct run *run, struct lines *lines, follow_draw_fn draw)
{
	CLEANUP(follower_release) struct follower follower = {
		.run = run,
		.lines = lines,
		.draw = draw,
		.quiet_at = NEVER,
		.impatient_at = NEVER,
		.empty_at = NEVER,
		.lost_at = NEVER,
	};
	int r = input_open(&follower.input, NULL, &run->problem);

	if (r >= 0)
		r = connection_open(&run->connection, &run->problem);
	while (r >= 0 && !follower.input.has_ended)
		r = outlast_restart(&follower, run_once(&follower));
	return r < 0 ? r : finish(&follower);
}
