#include "oled-player/loop.h"

#include <math.h>
#include <signal.h>
#include <string.h>

#include "common/daemon_link.h"
#include "common/output.h"
#include "common/service_loop.h"
#include "oled-player/frames.h"
#include "oled-player/keys.h"
#include "oled-player/pages.h"

#define RECONNECT_INTERVAL SEC
#define MIN_UPDATE_INTERVAL (40 * MSEC) /* however much a player has to say */
#define FIRST_NEWS_TIME (300 * MSEC)	/* so that the clock does not flash up before the song */
#define WAKE_INTERVAL SEC
#define HOLD_AFTER_PAUSE (30 * SEC)
#define LONGEST_WAIT_FOR_FRAME (60 * MSEC)

struct player {
	struct run *run;
	struct player_options *options;
	struct service_loop loop;
	struct daemon_link link;
	struct source *sources[MAX_SOURCES], *shown;
	struct pages pages;
	struct keys keys;
	struct frames frames;

	/* As the daemon's last page event had it. The size is 0 until there has been one. */
	int w, h;
	bool is_lit, is_seen;

	usec_t next_update, updated_at, next_attempt;
	int last_error;
};

static void player_release(struct player *player)
{
	for (size_t i = 0; i < MAX_SOURCES; i++)
		source_free(player->sources[i]);
	frames_release(&player->frames);
	pages_forget_sent(&player->pages);
	daemon_link_close(&player->link);
	service_loop_close(&player->loop);
}

static bool is_our_page(const char *layer)
{
	return strcmp(layer, TRACK_LAYER) == 0 || strcmp(layer, CLOCK_LAYER) == 0;
}

static void take_page_event(struct player *player, const json_t *event)
{
	player->w = member_int(event, "w");
	player->h = member_int(event, "h");
	player->options->context.wants_cover = layout_has_cover(player->w, player->h);
	player->is_lit = json_is_true(json_object_get(event, "lit"));
	player->is_seen = player->is_lit && is_our_page(member_text(event, "page"));
	/* It may be out of sight because somebody has removed it. */
	if (!is_our_page(member_text(event, "page")))
		pages_forget_sent(&player->pages);
	if (player->updated_at > 0)
		player->next_update = 0;
	if (player->last_error == ERROR_NO_DAEMON)
		player->last_error = 0;
}

static void take_event(void *context, const json_t *event)
{
	struct player *player = context;

	if (strcmp(member_text(event, "event"), "page") == 0)
		take_page_event(player, event);
	else if (is_our_page(member_text(event, "layer")))
		keys_take_event(&player->keys, event, player->shown, clock_monotonic());
}

static usec_t attend_sources(struct player *player, usec_t now)
{
	usec_t deadline = NEVER;

	for (size_t i = 0; i < MAX_SOURCES && player->sources[i]; i++) {
		struct source *source = player->sources[i];
		usec_t due = source->ops->attend(source, now);

		deadline = MIN(deadline, due);
		if (source->has_news)
			player->next_update = 0;
		source->has_news = false;
	}
	return deadline;
}

/* One that was paused by a key stays for a while, so that the next press starts it again. */
static usec_t choose_source(struct player *player, usec_t now)
{
	usec_t paused_at = player->keys.paused_at, hold_ends = paused_at + HOLD_AFTER_PAUSE;
	bool is_held =
		player->shown->track.state == STATE_PAUSED && paused_at > 0 && now < hold_ends;

	for (size_t i = 0; i < MAX_SOURCES && player->sources[i]; i++) {
		const struct track *track = &player->sources[i]->track;

		if (!track_outranks(track, &player->shown->track) ||
		    (is_held && track->began_at < paused_at))
			continue;
		player->shown = player->sources[i];
		player->next_update = 0;
	}
	return is_held ? hold_ends : NEVER;
}

/* When the page next changes by itself, or the panel next needs to be kept awake. */
static usec_t time_of_next_update(const struct player *player, double elapsed, usec_t now)
{
	enum play_state state = player->shown->track.state;

	if (state == STATE_PLAYING && player->is_seen && elapsed > floor(elapsed))
		return now + (usec_t)((ceil(elapsed) - elapsed) * SEC) + MSEC;
	if (state == STATE_PLAYING && player->is_lit)
		return now + WAKE_INTERVAL;
	if (state < STATE_PAUSED && player->is_seen)
		return now + MINUTE - clock_wall() % MINUTE + MSEC;
	return NEVER;
}

static void add_update(struct player *player, json_t *batch, usec_t now)
{
	const struct track *track = &player->shown->track;
	struct scene scene = {
		.w = player->w,
		.h = player->h,
		.track = track,
		.elapsed = track_elapsed(track, now),
		.cover = player->shown->cover.picture,
		.has_spectrum = track->state >= STATE_PAUSED && frames_find_audio(&player->frames),
	};

	if (player->is_seen || player->next_update == 0 || player->updated_at == 0)
		pages_add_changes(&player->pages, &scene, batch);
	/* Turning to a page makes it stay, as it does when a person turns to it. */
	if (keys_have_paused(&player->keys, track, now))
		batch_add(batch, NULL, "{s:s, s:s}", "cmd", "page", "to", TRACK_LAYER);
	if (track->state == STATE_PLAYING && player->frames.next == NEVER)
		player->frames.next = now;
	if (track->state == STATE_PLAYING && json_array_size(batch) == 0)
		batch_add(batch, NULL, "{s:s}", "cmd", "wake");
	player->updated_at = now;
	player->next_update = time_of_next_update(player, scene.elapsed, now);
}

static usec_t time_of_next_frame(const struct player *player)
{
	return player->is_seen && player->pages.bars > 0 ? player->frames.next : NEVER;
}

/* While the bars move, other changes wait for their next frame, so that the pace stays even. */
static usec_t time_to_send(const struct player *player)
{
	usec_t update = MAX(player->next_update, player->updated_at + MIN_UPDATE_INTERVAL);
	usec_t frame = time_of_next_frame(player);

	return frame < update || frame - update < LONGEST_WAIT_FOR_FRAME ? frame : update;
}

/* The changes, which may be NULL, have the spectrum's row empty. So the bars always follow them. */
static int send_frame(struct player *player, const json_t *changes)
{
	CLEANUP(buffer_release) struct buffer line = { 0 };
	const json_t *command;
	size_t i;

	buffer_append_text(&line, "[");
	json_array_foreach (changes, i, command) {
		CLEANUP(freep) char *text = json_dumps(command, JSON_COMPACT);

		buffer_printf(&line, "%s,", text);
	}
	frames_write(&player->frames, player->pages.bars, &line);
	buffer_append_text(&line, "]");
	return daemon_link_send_frame(&player->link, buffer_text(&line));
}

static int send_what_is_due(struct player *player, usec_t now, usec_t *deadline)
{
	CLEANUP(json_decrefp) json_t *batch = NULL;
	bool is_playing = player->shown->track.state == STATE_PLAYING, has_frame = false;
	usec_t due = time_to_send(player);

	if (now < due) {
		*deadline = MIN(*deadline, due);
		return 0;
	}
	/* On a slow bus it is this wait that sets the pace, one frame for each that the bus takes.
	 */
	if (!daemon_link_is_ready_for_frame(&player->link))
		return 0;
	if (now >= player->next_update) {
		batch = json_array();
		add_update(player, batch, now);
	}
	if (now >= time_of_next_frame(player))
		has_frame = frames_step(&player->frames, player->pages.bars, is_playing, now);
	due = time_to_send(player);
	*deadline = MIN(*deadline, due);
	if (!has_frame && json_array_size(batch) == 0)
		return 0;
	if (player->is_seen && player->pages.bars > 0)
		return send_frame(player, batch);
	return daemon_link_send(&player->link, TAKE(batch));
}

static int connect_to_daemon(struct player *player)
{
	player->next_attempt = NEVER;
	return daemon_link_open(&player->link, json_pack("[s, s*]", "page",
							 player->pages.claims_keys ? "key" : NULL));
}

/* Does what is due, and gives the time when something next is. */
static int act(struct player *player, usec_t *deadline)
{
	usec_t now = clock_monotonic(), hold_ends;
	int r = daemon_link_check(&player->link);

	if (r >= 0 && now >= player->next_attempt)
		r = connect_to_daemon(player);
	if (r < 0)
		return r;
	/* The sources start when the first event has told whether to fetch covers. */
	*deadline = player->h > 0 ? attend_sources(player, now) : NEVER;
	hold_ends = choose_source(player, now);
	*deadline = MIN(*deadline, MIN(hold_ends, player->next_attempt));
	if (player->w > 0)
		r = send_what_is_due(player, now, deadline);
	return r < 0 ? r : daemon_link_check(&player->link);
}

/* Closing the link takes our layers away, so that all starts afresh. */
static void recover(struct player *player, int error)
{
	if (error != player->last_error)
		output_warning("%s; trying again", player->run->problem.text);
	player->last_error = error;
	daemon_link_close(&player->link);
	pages_forget_sent(&player->pages);
	player->pages.layer = NULL;
	player->w = 0;
	player->next_attempt = clock_monotonic() + RECONNECT_INTERVAL;
}

static int start(struct player *player)
{
	struct player_options *options = player->options;
	struct problem *problem = &player->run->problem;
	int r = service_loop_open(&player->loop, false, problem);

	/* So that tasks leave no zombies. */
	signal(SIGCHLD, SIG_IGN);
	/* libmpdclient would raise it by writing to an mpd that has just gone. */
	signal(SIGPIPE, SIG_IGN);
	options->context.loop = player->link.loop = player->loop.events;
	for (size_t i = 0; r >= 0 && i < MAX_SOURCES && options->sources[i]; i++)
		r = source_new(options->sources[i], &options->context, &player->sources[i],
			       problem);
	frames_init(&player->frames, options->audio, options->audio_name, options->frame_rate);
	player->shown = player->sources[0];
	player->next_update = clock_monotonic() + FIRST_NEWS_TIME;
	/* Whoever starts it is told at once; later it waits for the daemon to come back. */
	return r < 0 ? r : connect_to_daemon(player);
}

int player_loop(struct run *run, struct player_options *options)
{
	CLEANUP(player_release) struct player player = {
		.run = run,
		.options = options,
		.link = { .run = run, .take_event = take_event, .context = &player },
		.pages = { .hours = options->hours,
			   .claims_keys = options->claims_keys,
			   .volume = UNKNOWN },
	};
	int r = start(&player);

	while (r >= 0 && !player.loop.is_stopped && !player.shown->has_ended) {
		usec_t deadline = 0;

		r = act(&player, &deadline);
		if (r < 0)
			recover(&player, r);
		r = service_loop_wait(&player.loop, r < 0 ? 0 : deadline, &run->problem);
	}
	return r;
}
