/* mpd, which tells of each change through "idle". */
#include <string.h>

#include "common/output.h"
#include "oled-player/sources/mpd_link.h"
#include "oled-player/sources/source.h"

#define CHECK_INTERVAL (20 * SEC) /* while it plays; a machine that has lost power says nothing */
#define COVER_PART_BYTES "262144"

/* The reply that is awaited. */
enum question {
	ASKED_NOTHING, /* and so the greeting */
	ASKED_STATUS,
	ASKED_CONTROL,
	ASKED_LIMIT,
	ASKED_COVER,
	ASKED_IDLE,
	ASKED_TO_END_IDLE,
};

/* The commands that may have a cover, in the order in which they are tried. */
static const char *const cover_commands[] = { "readpicture", "albumart", NULL };

struct mpd {
	struct source source;
	struct mpd_link link;
	enum question question;
	bool needs_status;
	usec_t next_check;

	struct control_queue controls;

	/* From the reply to status so far. */
	struct track news;
	struct buffer path;
	double kilohertz;
	int bits;

	const char *const *cover_command; /* NULL unless one is being fetched */
	size_t cover_size, cover_offset;
	bool has_raised_limit;
};

/* 44100:16:2, 48000:f:2 or dsd64:2. */
static void take_audio_format(struct mpd *mpd, const char *text)
{
	char *end;

	mpd->kilohertz = (double)strtoul(text, &end, 10) / 1000;
	mpd->bits = *end == ':' ? (int)MIN(strtoul(end + 1, NULL, 10), 64) : 0;
	if (strncmp(text, "dsd", strlen("dsd")) == 0)
		snprintf(mpd->news.format, sizeof(mpd->news.format), "DSD%lu",
			 strtoul(text + strlen("dsd"), NULL, 10));
}

static void take_pair(void *context, const char *name, const char *value)
{
	struct mpd *mpd = context;
	struct track *news = &mpd->news;

	if (strcmp(name, "changed") == 0)
		mpd->needs_status = true;
	else if (strcmp(name, "size") == 0)
		mpd->cover_size = strtoul(value, NULL, 10);
	else if (strcmp(name, "state") == 0)
		news->state = play_state_of(value);
	else if (strcmp(name, "volume") == 0)
		news->volume = volume_of(number_in(value));
	else if (strcmp(name, "elapsed") == 0)
		news->elapsed = seconds_of(number_in(value));
	else if (strcmp(name, "duration") == 0)
		news->duration = MAX(seconds_of(number_in(value)), 0);
	else if (strcmp(name, "audio") == 0)
		take_audio_format(mpd, value);
	else if (strcmp(name, "file") == 0 && mpd->path.size == 0)
		buffer_append_text(&mpd->path, value);
	else if (strcmp(name, "Title") == 0)
		tag_set(news->title, value);
	else if (strcmp(name, "Artist") == 0)
		tag_append(news->artist, value);
	else if (strcmp(name, "Album") == 0)
		tag_set(news->album, value);
	else if (strcmp(name, "Name") == 0)
		tag_set(news->station, value);
}

static void choose_cover(struct mpd *mpd, const char *path)
{
	struct source *source = &mpd->source;

	if (!source->context->wants_cover || !path[0] || strstr(path, "://")) {
		cover_release(&source->cover);
		mpd->cover_command = NULL;
	} else if (cover_choose(&source->cover, path)) {
		buffer_release(&mpd->link.binary);
		mpd->cover_command = cover_commands;
	}
}

static void take_status(struct mpd *mpd)
{
	struct track *news = &mpd->news;
	const char *path = buffer_text(&mpd->path);

	news->measured_at = clock_monotonic();
	news->has_controls = news->has_volume_control = true;
	/* Playlists give names to songs too. */
	if (news->duration > 0 && !news->title[0])
		tag_set(news->title, news->station);
	if (news->duration > 0)
		news->station[0] = '\0';
	if (!news->format[0])
		track_set_format(news, codec_of_path(path), mpd->kilohertz, mpd->bits);
	track_complete(news, path);
	source_publish(&mpd->source, news);
	choose_cover(mpd, path);
	mpd->next_check = news->state == STATE_PLAYING ? news->measured_at + CHECK_INTERVAL : NEVER;
}

static void take_part_of_cover(struct mpd *mpd)
{
	struct buffer *bytes = &mpd->link.binary;
	bool has_grown = bytes->size > mpd->cover_offset,
	     is_huge = mpd->cover_size > COVER_MAX_SIZE;

	if (has_grown && bytes->size < mpd->cover_size && !is_huge)
		return;
	if (bytes->size == 0 && *++mpd->cover_command)
		return;
	if (is_huge)
		cover_drop(&mpd->source.cover, "it has over 16 MiB; use a smaller one");
	else if (bytes->size == 0)
		cover_drop(&mpd->source.cover, NULL);
	else
		cover_load_bytes(&mpd->source.cover, bytes);
	buffer_release(bytes);
	mpd->cover_command = NULL;
}

static void ask_status(struct mpd *mpd)
{
	static const char *const lines[] = { "command_list_begin", "status", "currentsong",
					     "command_list_end" };

	mpd->question = ASKED_STATUS;
	mpd->needs_status = false;
	mpd->news = EMPTY_TRACK;
	mpd->kilohertz = 0;
	buffer_clear(&mpd->path);
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		mpd_link_send(&mpd->link, lines[i], NULL, NULL);
}

static void send_control(struct mpd *mpd)
{
	enum control control = control_queue_take(&mpd->controls);
	char volume[16];

	snprintf(volume, sizeof(volume), "%d", mpd->controls.volume);
	mpd->question = ASKED_CONTROL;
	mpd->needs_status = true;
	if (control == CONTROL_VOLUME)
		mpd_link_send(&mpd->link, "setvol", volume, NULL);
	else if (control != CONTROL_TOGGLE)
		mpd_link_send(&mpd->link, control == CONTROL_NEXT ? "next" : "previous", NULL,
			      NULL);
	else if (mpd->source.track.state == STATE_PLAYING)
		mpd_link_send(&mpd->link, "pause", "1", NULL);
	else
		mpd_link_send(&mpd->link, "play", NULL, NULL);
}

static void ask_part_of_cover(struct mpd *mpd)
{
	char offset[32];

	mpd->question = ASKED_COVER;
	mpd->cover_size = 0;
	mpd->cover_offset = mpd->link.binary.size;
	snprintf(offset, sizeof(offset), "%zu", mpd->cover_offset);
	mpd_link_send(&mpd->link, *mpd->cover_command, mpd->source.cover.name, offset);
}

static void ask_next(struct mpd *mpd)
{
	if (mpd->needs_status) {
		ask_status(mpd);
	} else if (mpd->controls.count > 0) {
		send_control(mpd);
	} else if (mpd->cover_command && !mpd->has_raised_limit) {
		/* mpd reads the whole picture anew for each part, which by default has 8 KiB. */
		mpd->question = ASKED_LIMIT;
		mpd->has_raised_limit = true;
		mpd_link_send(&mpd->link, "binarylimit", COVER_PART_BYTES, NULL);
	} else if (mpd->cover_command) {
		ask_part_of_cover(mpd);
	} else {
		mpd->question = ASKED_IDLE;
		mpd_link_send(&mpd->link, "idle", "player", "mixer");
	}
}

static void take_end(void *context, const char *error)
{
	struct mpd *mpd = context;

	if (mpd->question == ASKED_COVER) {
		take_part_of_cover(mpd);
	} else if (error && mpd->question == ASKED_CONTROL) {
		output_warning("mpd did not obey the key: %s", error);
	} else if (error && mpd->question != ASKED_LIMIT) { /* an older mpd has no such command */
		/* Nothing more is asked, so the link's deadline starts it anew. */
		source_lose(&mpd->source, "%s; if it has a password, set MPD_HOST=PASSWORD@HOST",
			    error);
		mpd->question = ASKED_NOTHING;
		mpd->link.deadline = clock_monotonic() + RETRY_INTERVAL;
		return;
	} else if (mpd->question == ASKED_STATUS) {
		take_status(mpd);
	}
	ask_next(mpd);
}

static void take_loss(void *context, const char *reason)
{
	struct mpd *mpd = context;

	mpd->question = ASKED_NOTHING;
	mpd->needs_status = true;
	mpd->next_check = NEVER;
	mpd->controls.count = 0;
	mpd->has_raised_limit = false;
	mpd->cover_command = NULL;
	source_lose(&mpd->source, "%s; waiting for it (MPD_HOST and MPD_PORT say where it is)",
		    reason);
}

static void end_idle(struct mpd *mpd)
{
	if (mpd->question != ASKED_IDLE)
		return;
	mpd->question = ASKED_TO_END_IDLE;
	mpd_link_send(&mpd->link, "noidle", NULL, NULL);
}

static int open_mpd(struct source *source, struct problem *problem)
{
	struct mpd *mpd = (struct mpd *)source;

	mpd->needs_status = true;
	mpd->next_check = NEVER;
	mpd->link = (struct mpd_link){ .loop = source->context->loop,
				       .context = mpd,
				       .take_pair = take_pair,
				       .take_end = take_end,
				       .take_loss = take_loss };
	mpd_link_open(&mpd->link);
	return mpd->link.settings && mpd->link.parser ? 0 : problem_no_memory(problem);
}

static void close_mpd(struct source *source)
{
	struct mpd *mpd = (struct mpd *)source;

	mpd_link_close(&mpd->link);
	buffer_release(&mpd->path);
}

static usec_t attend_mpd(struct source *source, usec_t now)
{
	struct mpd *mpd = (struct mpd *)source;
	usec_t deadline;

	if (now >= mpd->next_check) {
		mpd->next_check = NEVER;
		mpd->needs_status = true;
		end_idle(mpd);
	}
	deadline = mpd_link_attend(&mpd->link, now);
	return MIN(deadline, mpd->next_check);
}

static void control_mpd(struct source *source, enum control control, int volume)
{
	struct mpd *mpd = (struct mpd *)source;

	control_queue_add(&mpd->controls, control, volume);
	end_idle(mpd);
}

const struct source_ops mpd_source = {
	.name = "mpd",
	.size = sizeof(struct mpd),
	.open = open_mpd,
	.close = close_mpd,
	.attend = attend_mpd,
	.control = control_mpd,
};
