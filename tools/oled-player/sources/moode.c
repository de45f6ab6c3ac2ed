/*
 * moOde, which writes what it plays to a file. Its mpd gives the controls and the cover, and the
 * times where the file has none. The volume is moOde's own, so mpd's is neither shown nor set.
 */
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>

#include "common/output.h"
#include "oled-player/sources/source.h"
#include "util/utf8.h"

#define MAX_FILE_SIZE (64 * KIB)
#define RENDERER_SUFFIX " Active" /* as in "AirPlay Active", in place of a file's name */

struct moode {
	struct source source;
	struct source *mpd;
	const char *path;
	sd_event_source *watch;
	usec_t next_attempt;
	bool needs_reading, lack_is_logged;
	struct track written; /* absent if the file says nothing */
	bool is_renderer;
};

/* The lines have been cut apart. Never NULL. */
static const char *value_of(const struct buffer *lines, const char *key)
{
	const char *end = lines->data + lines->size;

	for (const char *line = lines->data; line < end; line += strlen(line) + 1) {
		if (strncmp(line, key, strlen(key)) == 0 && line[strlen(key)] == '=')
			return line + strlen(key) + 1;
	}
	return "";
}

/* FLAC 16/44.1 kHz, 2ch */
static void take_format(struct track *track, const char *encoded)
{
	size_t length = strcspn(encoded, " ,");
	char codec[TAG_SIZE], *end;
	long bits = strtol(encoded + length, &end, 10);

	snprintf(codec, sizeof(codec), "%.*s", (int)length, encoded);
	track_set_format(track, codec, *end == '/' ? strtod(end + 1, NULL) : 0, (int)bits);
}

static void take_lines(struct moode *moode, const struct buffer *lines)
{
	const char *file = value_of(lines, "file"), *suffix = strstr(file, RENDERER_SUFFIX);
	struct track *track = &moode->written;

	moode->is_renderer = suffix && !suffix[strlen(RENDERER_SUFFIX)];
	track->state = play_state_of(value_of(lines, "state"));
	if (moode->is_renderer && track->state == STATE_ABSENT)
		track->state = strcmp(value_of(lines, "outrate"), "Not playing") == 0
				       ? STATE_PAUSED
				       : STATE_PLAYING;
	tag_set(track->title, value_of(lines, "title"));
	if (strcmp(value_of(lines, "artist"), "Radio station") == 0) {
		tag_set(track->station, value_of(lines, "album"));
	} else {
		tag_set(track->artist, value_of(lines, "artist"));
		tag_set(track->album, value_of(lines, "album"));
	}
	if (track->station[0] && strcmp(track->title, "Radio station") == 0)
		track->title[0] = '\0';
	track->elapsed = seconds_of(number_in(value_of(lines, "elapsed")));
	track->duration = MAX(seconds_of(number_in(value_of(lines, "duration"))), 0);
	track->volume = volume_of(number_in(value_of(lines, "volume")));
	if (strcmp(value_of(lines, "mute"), "1") == 0)
		track->volume = 0;
	take_format(track, value_of(lines, "encoded"));
	track_complete(track, track->station[0] || !strstr(file, "://") ? file : "");
}

static void read_file(struct moode *moode, usec_t now)
{
	CLEANUP(buffer_release) struct buffer lines = { 0 };
	CLEANUP(closep) int fd = open(moode->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	int r = fd < 0 ? negative_errno() : buffer_read_fd(&lines, fd, MAX_FILE_SIZE);
	struct stat status;

	moode->written = EMPTY_TRACK;
	moode->is_renderer = false;
	if (r < 0 || lines.size == 0 || fstat(fd, &status) < 0) {
		if (!moode->lack_is_logged)
			output_warning(
				"moode: %s: %s; switch on \"Metadata file\" in moOde's audio "
				"settings",
				moode->path, r < 0 ? strerror(-r) : "it is empty");
		moode->lack_is_logged = true;
		return;
	}
	utf8_from_file_content(&lines);
	for (size_t i = 0; i < lines.size; i++) {
		if (lines.data[i] == '\n' || lines.data[i] == '\r')
			lines.data[i] = '\0';
	}
	take_lines(moode, &lines);
	moode->written.measured_at = now;
	/* The file's time is as old as the file. */
	if (moode->written.state == STATE_PLAYING && moode->written.elapsed >= 0)
		moode->written.elapsed +=
			MAX((double)clock_wall() / SEC - (double)status.st_mtime - 1, 0);
}

static void combine(struct moode *moode)
{
	struct source *source = &moode->source, *mpd = moode->mpd;
	struct track news = moode->written;

	if (news.state == STATE_ABSENT) {
		news = mpd->track;
		news.volume = UNKNOWN;
	} else if (news.elapsed < 0 && !moode->is_renderer) {
		news.elapsed = mpd->track.elapsed;
		news.measured_at = mpd->track.measured_at;
		news.duration = mpd->track.duration;
	}
	news.has_controls = mpd->track.has_controls && !moode->is_renderer;
	news.has_volume_control = false;
	source_publish(source, &news);
	json_decref(source->cover.picture);
	source->cover.picture = moode->is_renderer ? NULL : json_incref(mpd->cover.picture);
}

static int on_change(sd_event_source *watch, const struct inotify_event *event, void *userdata)
{
	struct moode *moode = userdata;
	const char *slash = strrchr(moode->path, '/');

	(void)watch;
	if (event->mask & IN_IGNORED)
		moode->watch = sd_event_source_disable_unref(moode->watch);
	if (event->len == 0 || strcmp(event->name, slash ? slash + 1 : moode->path) == 0)
		moode->needs_reading = true;
	return 0;
}

/* The folder, since the file is replaced as often as it is written in place. */
static void watch_folder(struct moode *moode, usec_t now)
{
	char folder[PATH_MAX];

	snprintf(folder, sizeof(folder), "%s", moode->path);
	sd_event_add_inotify(moode->source.context->loop, &moode->watch, dirname(folder),
			     IN_CLOSE_WRITE | IN_MOVED_TO | IN_DELETE, on_change, moode);
	moode->next_attempt = now + RETRY_INTERVAL;
	moode->needs_reading = true;
}

static usec_t attend_moode(struct source *source, usec_t now)
{
	struct moode *moode = (struct moode *)source;
	usec_t deadline = moode->mpd->ops->attend(moode->mpd, now);

	if (!moode->watch && now >= moode->next_attempt)
		watch_folder(moode, now);
	if (moode->needs_reading)
		read_file(moode, now);
	if (moode->needs_reading || moode->mpd->has_news)
		combine(moode);
	moode->needs_reading = moode->mpd->has_news = false;
	return moode->watch ? deadline : MIN(deadline, moode->next_attempt);
}

static void control_moode(struct source *source, enum control control, int volume)
{
	struct source *mpd = ((struct moode *)source)->mpd;

	mpd->ops->control(mpd, control, volume);
}

static int open_moode(struct source *source, struct problem *problem)
{
	struct moode *moode = (struct moode *)source;

	moode->path = source->context->file;
	return source_new(&mpd_source, source->context, &moode->mpd, problem);
}

static void close_moode(struct source *source)
{
	struct moode *moode = (struct moode *)source;

	sd_event_source_disable_unref(moode->watch);
	source_free(moode->mpd);
}

const struct source_ops moode_source = {
	.name = "moode",
	.size = sizeof(struct moode),
	.open = open_moode,
	.close = close_moode,
	.attend = attend_moode,
	.control = control_moode,
};
