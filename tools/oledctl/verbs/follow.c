#include "verbs/follow.h"

#include <poll.h>
#include <sys/stat.h>

#include "common/input.h"
#include "common/output.h"
#include "util/clock.h"

#define MIN_FRAME_TIME (20 * MSEC)
#define QUIET_TIME (500 * MSEC)
#define MAX_WAIT_FOR_QUIET (2 * SEC)

struct follower {
	struct run *run;
	struct lines *lines;
	follow_draw_fn draw;
	struct input input;
	usec_t next_frame;
	usec_t quiet_at, impatient_at; /* NEVER unless quiet is waited for */
	bool has_news, awaits_panel, has_told_of_jumps;
};

static void follower_release(struct follower *follower)
{
	input_close(&follower->input);
}

static int draw_frame(struct follower *follower, enum moment moment)
{
	struct run *run = follower->run;
	int r = follower->draw(run, follower->lines, moment);

	if (r < 0 || moment == MOMENT_END)
		return r;
	if (r == FOLLOW_AGAIN_WHEN_QUIET) {
		follower->impatient_at =
			MIN(follower->impatient_at, clock_monotonic() + MAX_WAIT_FOR_QUIET);
		follower->quiet_at = MIN(follower->impatient_at, clock_monotonic() + QUIET_TIME);
	} else {
		follower->quiet_at = follower->impatient_at = NEVER;
	}
	follower->has_news = false;
	follower->awaits_panel = true;
	follower->next_frame = clock_monotonic() + MIN_FRAME_TIME;
	return connection_send(&run->connection, json_pack("{s:s}", "cmd", "sync"), &run->problem);
}

/* The reply may be "offline", which is no reason to stop: the daemon keeps the picture. */
static int await_panel(struct follower *follower)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;

	follower->awaits_panel = false;
	return connection_receive(&follower->run->connection, false, &reply,
				  &follower->run->problem);
}

static int read_input(struct follower *follower)
{
	CLEANUP(buffer_release) struct buffer piece = { 0 };
	int r = input_read_text(&follower->input, &piece, &follower->run->problem);

	lines_feed(follower->lines, piece.data, piece.size);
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
	int timeout = -1, r = 0;

	if (due != NEVER && !follower->awaits_panel) {
		if (now >= due)
			return draw_frame(follower, is_quiet ? MOMENT_QUIET : MOMENT_NEWS);
		timeout = (int)DIV_ROUND_UP(due - now, MSEC);
	}
	poll(watched, ARRAY_SIZE(watched), timeout);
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

int follow_input(struct run *run, struct lines *lines, follow_draw_fn draw)
{
	CLEANUP(follower_release) struct follower follower = {
		.run = run, .lines = lines, .draw = draw, .quiet_at = NEVER, .impatient_at = NEVER
	};
	int r = input_open(&follower.input, NULL, &run->problem);

	if (r >= 0)
		r = connection_open(&run->connection, &run->problem);
	while (r >= 0 && !follower.input.has_ended)
		r = run_once(&follower);
	if (r >= 0 && follower.awaits_panel)
		r = await_panel(&follower);
	tell_of_lost_lines(&follower);
	lines_finish(lines);
	if (r < 0)
		return r;
	return draw_frame(&follower, MOMENT_END);
}
