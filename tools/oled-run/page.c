#include "oled-run/page.h"

#include <poll.h>

#include "common/output.h"
#include "protocol/wire.h"
#include "screen/orient.h"

#define MAX_BLANK_TIME SEC
#define RECONNECT_INTERVAL (500 * MSEC)
#define REPLY_SECONDS 1 /* after which the daemon is taken to hang */
#define REPLY_TIME (REPLY_SECONDS * SEC)
#define ABOVE_PAGES 1

void page_show(struct page *page, struct bitmap *glass, int contrast)
{
	if (page->glass && bitmap_equals(page->glass, glass) && contrast == page->contrast) {
		free(glass);
		return;
	}
	if (!bitmap_is_blank(glass))
		page->blank_since = NEVER;
	else if (!page->glass || page->blank_since == NEVER)
		page->blank_since = clock_monotonic();
	free(page->glass);
	page->glass = glass;
	page->contrast = contrast;
	/* Setting a chip up blanks it, which should not yet take the screen. */
	page->is_unsent |= page->has_been_lit || page->blank_since == NEVER;
}

void page_withdraw(struct page *page)
{
	page->is_unsent |= page->glass != NULL;
	free(TAKE(page->glass));
}

/* The daemon will turn and mirror the page, so that is undone here. */
static struct bitmap *as_viewed(const struct page *page)
{
	const struct bitmap *glass = page->glass;
	struct orientation turn = orientation_of(&page->settings);
	struct bitmap *viewed =
		turn.swapped ? bitmap_new(glass->h, glass->w) : bitmap_new(glass->w, glass->h);

	for (int y = 0; viewed && y < glass->h; y++) {
		for (int x = 0; x < glass->w; x++) {
			bool is_lit = bitmap_get(glass, turn.flip_x ? glass->w - 1 - x : x,
						 turn.flip_y ? glass->h - 1 - y : y);

			bitmap_or_pixel(viewed, turn.swapped ? y : x, turn.swapped ? x : y, is_lit);
		}
	}
	return viewed;
}

static void add_picture(const struct page *page, json_t *batch)
{
	bool is_turned = page->settings.rotation != 0 || page->settings.mirror;
	CLEANUP(freep) struct bitmap *turned = is_turned ? as_viewed(page) : NULL;
	const struct bitmap *viewed = turned ? turned : page->glass;
	struct box screen = page->panel ? page->screen : bitmap_box(viewed);

	if (screen.w != viewed->w || screen.h != viewed->h)
		batch_add(batch, page->name, "{s:s, s:b, s:s}", "cmd", "rect", "fill", true,
			  "color", "off");
	json_object_update_new(batch_add(batch, page->name, "{s:s, s:i, s:i}", "cmd", "bitmap", "x",
					 (screen.w - viewed->w) / 2, "y",
					 (screen.h - viewed->h) / 2),
			       wire_picture(viewed));
}

static json_t *make_request(struct page *page)
{
	json_t *batch = json_array();
	json_t *layer = batch_add(batch, NULL, "{s:s, s:s}", "cmd", "layer", "name", page->name);
	bool is_dimmer = page->panel && page->contrast < page->settings.contrast;

	if (!page->glass || (page->is_final && page->blank_since != NEVER)) {
		batch_add(batch, page->name, "{s:s}", "cmd", "remove");
		page->has_been_lit = false;
		return batch;
	}
	/* A new screen is shown at once, and a picture keeps its turn through a blank frame. */
	json_object_update_new(layer,
			       json_pack("{s:s, s:f, s:i, s:b, s:b, s:b, s:o}", "holds",
					 page->has_been_lit ? "picture" : "screen", "page",
					 page->seconds, "z", page->seconds == 0 ? ABOVE_PAGES : 0,
					 "opaque", true, "transient", !page->is_final, "visible",
					 !page->is_hidden, "contrast",
					 is_dimmer ? json_integer(page->contrast) : json_null()));
	add_picture(page, batch);
	page->has_been_lit |= page->blank_since == NEVER;
	return batch;
}

static void warn_once(struct page *page, const char *problem)
{
	if (!page->has_warned)
		output_warning("%s. The program runs on, and is shown once the daemon answers",
			       problem);
	page->has_warned = true;
}

static void disconnect(struct page *page)
{
	warn_once(page, page->run->problem.text);
	connection_close(&page->run->connection);
	page->awaited_replies = 0;
	page->connect_at = clock_monotonic() + RECONNECT_INTERVAL;
}

static void ask(struct page *page, json_t *request)
{
	page->awaited_replies++;
	page->asked_at = clock_monotonic();
	if (connection_send(&page->run->connection, request, &page->run->problem) < 0)
		disconnect(page);
}

static bool is_connected(const struct page *page)
{
	return page->run->connection.fd >= 0;
}

static void send_page(struct page *page)
{
	page->is_unsent = false;
	ask(page, make_request(page));
}

static void take_settings(struct page *page, const json_t *event)
{
	const struct panel *panel = panel_find(member_text(event, "panel"));

	page->panel = panel ? panel : panel_find(PANEL_DEFAULT);
	page->screen = (struct box){ .w = member_int(event, "w"), .h = member_int(event, "h") };
	page->settings.contrast = member_int(event, "contrast");
	page->settings.rotation = member_int(event, "rotation");
	page->settings.mirror = json_is_true(json_object_get(event, "mirror"));
	/* This also gives a daemon that has restarted the last picture. */
	page->is_unsent |= page->glass && page->has_been_lit;
}

static void take_reply(struct page *page, const json_t *reply)
{
	page->awaited_replies--;
	if (run_check_reply(page->run, reply) >= 0 || page->has_been_refused)
		return;
	output_warning("the daemon refuses the page: %s", page->run->problem.text);
	page->has_been_refused = true;
}

static int take_line(void *page, const json_t *line)
{
	if (json_object_get(line, "event"))
		take_settings(page, line);
	else
		take_reply(page, line);
	return 0;
}

void page_receive(struct page *page)
{
	if (connection_take_lines(&page->run->connection, take_line, page, &page->run->problem) < 0)
		disconnect(page);
}

static void warn_of_silence(struct page *page)
{
	connection_silent(&page->run->connection, REPLY_SECONDS, &page->run->problem);
	warn_once(page, page->run->problem.text);
}

usec_t page_update(struct page *page, usec_t now)
{
	bool is_blank = page->glass && page->blank_since != NEVER;
	usec_t hide_at = is_blank ? page->blank_since + MAX_BLANK_TIME : NEVER;

	page->is_unsent |= page->glass && page->is_hidden != (now >= hide_at);
	page->is_hidden = now >= hide_at;
	if (page->is_hidden)
		hide_at = NEVER;
	if (!is_connected(page) && now >= page->connect_at)
		ask(page, json_pack("{s:s, s:[s]}", "cmd", "subscribe", "events", "settings"));
	/* With one request out at a time, a daemon that hangs cannot fill the socket. */
	if (is_connected(page) && page->is_unsent && page->panel && page->awaited_replies == 0)
		send_page(page);
	if (!is_connected(page))
		return MIN(hide_at, page->connect_at);
	if (page->awaited_replies > 0 && !page->has_warned && now >= page->asked_at + REPLY_TIME)
		warn_of_silence(page);
	if (page->awaited_replies > 0 && !page->has_warned)
		return MIN(hide_at, page->asked_at + REPLY_TIME);
	return hide_at;
}

static void await_replies(struct page *page)
{
	while (page->awaited_replies > 0) {
		struct pollfd reply = { .fd = page->run->connection.fd, .events = POLLIN };

		if (poll(&reply, 1, (int)(REPLY_TIME / MSEC)) <= 0) {
			warn_of_silence(page);
			return;
		}
		page_receive(page);
	}
}

void page_finish(struct page *page)
{
	page->is_final = true;
	page->is_hidden = false;
	/* A daemon that hangs will still carry this out when it goes on. */
	if (is_connected(page) && (page->glass || page->is_unsent)) {
		send_page(page);
		await_replies(page);
	}
	free(TAKE(page->glass));
}
