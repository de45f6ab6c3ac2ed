#include "verbs/follow.h"

#include <poll.h>

#include "input.h"
#include "util/clock.h"

#define SHORTEST_FRAME (20 * MSEC)
#define ROOM_LIFETIME (2 * SEC) /* the screen may be turned while we run */

struct follower {
	struct run *run;
	struct lines *lines;
	follow_draw_fn draw;
	struct input input;
	struct box room;
	usec_t room_expires, next_frame;
	bool has_news, awaits_panel;
};

static void follower_release(struct follower *follower)
{
	input_close(&follower->input);
}

static int find_room(struct follower *follower)
{
	if (clock_monotonic() < follower->room_expires)
		return 0;
	follower->room_expires = clock_monotonic() + ROOM_LIFETIME;
	return run_room(follower->run, run_layer(follower->run), &follower->room);
}

static int draw_frame(struct follower *follower)
{
	struct run *run = follower->run;
	int r = find_room(follower);

	if (r >= 0)
		r = follower->draw(run, follower->lines, follower->room, follower->input.has_ended);
	if (r < 0 || follower->input.has_ended)
		return r;
	follower->has_news = false;
	follower->awaits_panel = true;
	follower->next_frame = clock_monotonic() + SHORTEST_FRAME;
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
	/* Output that comes in one burst should be one frame. */
	if (!follower->has_news && input_is_ready(follower->input.fd))
		follower->next_frame =
			MAX(follower->next_frame, clock_monotonic() + SHORTEST_FRAME);
	follower->has_news = true;
	return r;
}

static int take_turn(struct follower *follower)
{
	struct pollfd watched[] = {
		{ .fd = follower->input.fd, .events = POLLIN },
		{ .fd = follower->run->connection.fd, .events = POLLIN },
	};
	usec_t now = clock_monotonic();
	int timeout = -1, r = 0;

	if (follower->has_news && !follower->awaits_panel) {
		if (now >= follower->next_frame)
			return draw_frame(follower);
		timeout = (int)DIV_ROUND_UP(follower->next_frame - now, MSEC);
	}
	poll(watched, ARRAY_SIZE(watched), timeout);
	if (watched[1].revents)
		r = await_panel(follower);
	return r >= 0 && watched[0].revents ? read_input(follower) : r;
}

int follow_input(struct run *run, struct lines *lines, follow_draw_fn draw)
{
	CLEANUP(follower_release) struct follower follower = { .run = run,
							       .lines = lines,
							       .draw = draw };
	int r = input_open(&follower.input, NULL, &run->problem);

	if (r >= 0)
		r = find_room(&follower);
	while (r >= 0 && !follower.input.has_ended)
		r = take_turn(&follower);
	if (r >= 0 && follower.awaits_panel)
		r = await_panel(&follower);
	lines_finish(lines);
	return r < 0 ? r : draw_frame(&follower);
}
