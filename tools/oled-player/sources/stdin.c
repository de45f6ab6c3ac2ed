/* Any player's hook: a JSON object on each line, whose fields change what is known. */
#include <string.h>

#include "common/output.h"
#include "common/values.h"
#include "oled-player/sources/source.h"
#include "util/names.h"
#include "util/parse.h"
#include "util/utf8.h"

#define MAX_LINE_SIZE (64 * KIB)

struct hook {
	struct source source;
	sd_event_source *readable; /* NULL for a plain file, which can always be read */
	struct buffer line;
	unsigned long line_number;
};

/* A shell's hook often has its numbers in quotes. Null gives UNKNOWN. */
static bool read_number(const json_t *value, double most, double *number)
{
	*number = json_is_null(value) ? UNKNOWN : json_number_value(value);
	if (json_is_null(value))
		return true;
	if (!json_is_number(value) &&
	    !(json_is_string(value) && parse_number(json_string_value(value), number)))
		return false;
	return *number >= 0 && *number <= most;
}

static char *tag_named(struct track *track, const char *key)
{
	static const char *const keys[] = { "title", "artist", "album", "station", "format", NULL };
	char *tags[] = { track->title, track->artist, track->album, track->station, track->format };
	int index = names_find(keys, key);

	return index < 0 ? NULL : tags[index];
}

/* Returns NULL, or what is wrong with the field. */
static const char *take_field(struct track *track, const char *key, const json_t *value)
{
	char *tag = tag_named(track, key);
	double number;

	if (tag) {
		tag_set(tag, json_string_value(value));
		return json_is_string(value) || json_is_null(value) ? NULL
								    : "must be a text or null";
	}
	if (names_match("state", key)) {
		track->state = play_state_of(json_is_string(value) ? json_string_value(value) : "");
		return track->state != STATE_ABSENT ? NULL : "must be play, pause or stop";
	}
	if (names_match("volume", key)) {
		if (!read_number(value, 100, &number))
			return "must be a number from 0 to 100, or null";
		track->volume = volume_of(number);
		return NULL;
	}
	if (!names_match("elapsed", key) && !names_match("duration", key))
		return "is unknown; use state, title, artist, album, station, elapsed, duration, "
		       "volume or format";
	if (!read_number(value, LONGEST_TRACK, &number))
		return "must be a number of seconds, or null";
	if (names_match("elapsed", key))
		track->elapsed = number;
	else
		track->duration = MAX(number, 0);
	/* A hook that knows only the length tells it as the song begins. */
	if (names_match("duration", key) && number > 0 && track->elapsed < 0)
		track->elapsed = 0;
	return NULL;
}

static void take_object(struct hook *hook, json_t *object)
{
	struct track news = hook->source.track;
	usec_t now = clock_monotonic();
	const json_t *value;
	const char *key;

	news.elapsed = track_elapsed(&news, now);
	news.measured_at = now;
	json_object_foreach (object, key, value) {
		const char *mistake = take_field(&news, key, value);

		if (!mistake)
			continue;
		output_warning("line %lu is left out, as \"%.64s\" %s", hook->line_number, key,
			       mistake);
		return;
	}
	if (news.state == STATE_ABSENT && (news.title[0] || news.station[0]))
		news.state = STATE_PLAYING;
	source_publish(&hook->source, &news);
}

static void take_line(struct hook *hook)
{
	CLEANUP(json_decrefp) json_t *text = NULL;
	CLEANUP(json_decrefp) json_t *object = NULL;
	struct buffer *line = &hook->line;
	json_error_t error;

	hook->line_number++;
	if (line->size > MAX_LINE_SIZE) {
		output_warning("line %lu is left out, as it has over %zu KiB; send less",
			       hook->line_number, MAX_LINE_SIZE / KIB);
		return;
	}
	if (strncmp(buffer_text(line), BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
		buffer_consume(line, strlen(BYTE_ORDER_MARK));
	if (strspn(buffer_text(line), " \t\r") == line->size)
		return;
	text = value_from_bytes(line->data, line->size);
	object = json_loadb(json_string_value(text), json_string_length(text), 0, &error);
	if (json_is_object(object))
		take_object(hook, object);
	else
		output_warning("line %lu is left out, as it is no JSON object (%s); send one such "
			       "as {\"title\":\"Ebb\"} on each line",
			       hook->line_number, object ? "it is a list" : error.text);
}

static void read_input(struct hook *hook)
{
	char chunk[4 * KIB];
	ssize_t count = read(STDIN_FILENO, chunk, sizeof(chunk));

	if (count < 0 && (errno == EINTR || errno == EAGAIN))
		return;
	for (ssize_t i = 0; i < count; i++) {
		if (chunk[i] == '\n') {
			take_line(hook);
			buffer_clear(&hook->line);
		} else if (hook->line.size <= MAX_LINE_SIZE) {
			buffer_append(&hook->line, &chunk[i], 1);
		}
	}
	if (count > 0)
		return;
	take_line(hook);
	hook->source.has_ended = true;
}

static int on_readable(sd_event_source *source, int fd, uint32_t revents, void *userdata)
{
	(void)source, (void)fd, (void)revents;
	read_input(userdata);
	return 0;
}

static int open_hook(struct source *source, struct problem *problem)
{
	struct hook *hook = (struct hook *)source;
	int r = sd_event_add_io(source->context->loop, &hook->readable, STDIN_FILENO, EPOLLIN,
				on_readable, hook);

	if (r < 0 && r != -EPERM)
		return problem_set(problem, r, "cannot read standard input: %s", strerror(-r));
	return 0;
}

static void close_hook(struct source *source)
{
	struct hook *hook = (struct hook *)source;

	sd_event_source_disable_unref(hook->readable);
	buffer_release(&hook->line);
}

static usec_t attend_hook(struct source *source, usec_t now)
{
	struct hook *hook = (struct hook *)source;

	if (hook->readable)
		return NEVER;
	read_input(hook);
	return now;
}

const struct source_ops stdin_source = {
	.name = "stdin",
	.size = sizeof(struct hook),
	.open = open_hook,
	.close = close_hook,
	.attend = attend_hook,
};
