/* Volumio, which is asked through its REST interface. Any of its fields may be null. */
#include <math.h>
#include <string.h>

#include "common/output.h"
#include "common/run.h"
#include "common/values.h"
#include "oled-player/sources/http.h"
#include "oled-player/sources/source.h"

#define POLL_INTERVAL SEC
#define TIME_TO_OBEY (100 * MSEC)
#define MAX_STATE_SIZE (256 * KIB)
#define STATE_PATH "/api/v1/getState"
#define MAX_DRIFT 1.5 /* seconds */

enum question {
	ASKED_STATE,
	ASKED_CONTROL,
	ASKED_COVER,
};

struct volumio {
	struct source source;
	struct http http;
	int origin_length; /* of the URL's start, up to its path */
	enum question question;
	usec_t next_poll;
	struct control_queue controls;
	bool needs_cover;
};

/* Some are numbers, and some are texts such as "44.1 kHz". */
static double member_number(const json_t *state, const char *key)
{
	const json_t *value = json_object_get(state, key);
	double number = UNKNOWN;

	if (json_is_number(value))
		return json_number_value(value);
	return value_read_number(member_text(state, key), &number) ? number : UNKNOWN;
}

static void read_track(const json_t *state, struct track *track)
{
	const char *type = member_text(state, "trackType");
	bool is_radio = strcmp(type, "webradio") == 0 ||
			strcmp(member_text(state, "service"), "webradio") == 0;

	track->state = MAX(play_state_of(member_text(state, "status")), STATE_STOPPED);
	tag_set(track->title, member_text(state, "title"));
	/* For radio, it gives the station as the artist. */
	tag_set(is_radio ? track->station : track->artist, member_text(state, "artist"));
	tag_set(track->album, member_text(state, "album"));
	track->elapsed = seconds_of(member_number(state, "seek") / 1000);
	track->duration = MAX(seconds_of(member_number(state, "duration")), 0);
	track->volume = volume_of(member_number(state, "volume"));
	if (json_is_true(json_object_get(state, "mute")))
		track->volume = 0;
	track->has_controls = true;
	track->has_volume_control = !json_is_true(json_object_get(state, "disableVolumeControl"));
	track_set_format(track, is_radio ? "" : type, member_number(state, "samplerate"),
			 (int)CLAMP(member_number(state, "bitdepth"), 0, 64));
	track_complete(track, member_text(state, "uri"));
}

static void take_state(struct volumio *volumio, const json_t *state, usec_t now)
{
	struct source *source = &volumio->source;
	const char *cover = member_text(state, "albumart");
	double expected = track_elapsed(&source->track, now);
	struct track news = EMPTY_TRACK;

	read_track(state, &news);
	news.measured_at = now;
	/* Its position moves in steps, which would make our seconds stumble. */
	if (news.state == STATE_PLAYING && expected >= 0 &&
	    fabs(news.elapsed - expected) < MAX_DRIFT)
		news.elapsed = expected;
	source_publish(source, &news);
	/* Only covers that Volumio serves itself are fetched. With no query, it is a placeholder.
	 */
	if (!source->context->wants_cover || cover[0] != '/' || strcmp(cover, "/albumart") == 0)
		cover_release(&source->cover);
	else if (cover_choose(&source->cover, cover))
		volumio->needs_cover = true;
}

static void take_answer(void *context, const struct buffer *body, const char *error)
{
	CLEANUP(json_decrefp) json_t *state = NULL;
	struct volumio *volumio = context;
	struct source *source = &volumio->source;
	usec_t now = clock_monotonic();

	if (volumio->question == ASKED_COVER && error) {
		cover_drop(&source->cover, error);
	} else if (volumio->question == ASKED_COVER) {
		cover_load_bytes(&source->cover, body);
	} else if (volumio->question == ASKED_CONTROL) {
		if (error)
			output_warning("volumio did not obey the key: %s", error);
		volumio->next_poll = MIN(volumio->next_poll, now + TIME_TO_OBEY);
	} else if (!error && (state = json_loadb(buffer_text(body), body->size, 0, NULL)) &&
		   json_object_get(state, "status")) {
		take_state(volumio, state, now);
	} else {
		volumio->controls.count = 0;
		source_lose(source, "%s: %s; waiting for it (--url says where it is)",
			    source->context->url, error ?: "what answers there is not Volumio");
	}
}

static void ask(struct volumio *volumio, enum question question, const char *path)
{
	CLEANUP(buffer_release) struct buffer url = { 0 };

	buffer_printf(&url, "%.*s%s", volumio->origin_length, volumio->source.context->url, path);
	volumio->question = question;
	http_get(&volumio->http, buffer_text(&url),
		 question == ASKED_COVER ? COVER_MAX_SIZE : MAX_STATE_SIZE);
}

static void send_control(struct volumio *volumio)
{
	static const char *const words[] = {
		[CONTROL_TOGGLE] = "toggle", [CONTROL_NEXT] = "next", [CONTROL_PREVIOUS] = "prev"
	};
	enum control control = control_queue_take(&volumio->controls);
	char path[64];

	if (control == CONTROL_VOLUME)
		snprintf(path, sizeof(path), "/api/v1/commands/?cmd=volume&volume=%d",
			 volumio->controls.volume);
	else
		snprintf(path, sizeof(path), "/api/v1/commands/?cmd=%s", words[control]);
	ask(volumio, ASKED_CONTROL, path);
}

static void ask_next(struct volumio *volumio, usec_t now)
{
	const char *path = volumio->source.context->url + volumio->origin_length;

	if (volumio->controls.count > 0) {
		send_control(volumio);
	} else if (volumio->needs_cover && volumio->source.cover.name) {
		volumio->needs_cover = false;
		ask(volumio, ASKED_COVER, volumio->source.cover.name);
	} else if (now >= volumio->next_poll) {
		volumio->next_poll = now + POLL_INTERVAL;
		ask(volumio, ASKED_STATE, strlen(path) > 1 ? path : STATE_PATH);
	}
}

static usec_t attend_volumio(struct source *source, usec_t now)
{
	struct volumio *volumio = (struct volumio *)source;

	http_attend(&volumio->http, now);
	if (!volumio->http.is_busy)
		ask_next(volumio, now);
	return MIN(volumio->http.deadline, volumio->http.is_busy ? NEVER : volumio->next_poll);
}

static void control_volumio(struct source *source, enum control control, int volume)
{
	control_queue_add(&((struct volumio *)source)->controls, control, volume);
}

static int open_volumio(struct source *source, struct problem *problem)
{
	struct volumio *volumio = (struct volumio *)source;
	const char *url = source->context->url, *host = strstr(url, "://");

	if (!host || strncasecmp(url, "http", strlen("http")) != 0)
		return problem_set(problem, ERROR_USAGE,
				   "--url cannot be \"%s\"; give one such as http://localhost:3000",
				   url);
	host += strlen("://");
	volumio->origin_length = (int)(host + strcspn(host, "/") - url);
	volumio->http = (struct http){ .loop = source->context->loop,
				       .finish = take_answer,
				       .context = volumio };
	return http_open(&volumio->http, problem);
}

static void close_volumio(struct source *source)
{
	http_close(&((struct volumio *)source)->http);
}

const struct source_ops volumio_source = {
	.name = "volumio",
	.size = sizeof(struct volumio),
	.open = open_volumio,
	.close = close_volumio,
	.attend = attend_volumio,
	.control = control_volumio,
};
