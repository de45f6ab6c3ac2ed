#include "oled-player/track.h"

#include <ctype.h>
#include <string.h>

#include "util/names.h"
#include "util/parse.h"
#include "util/utf8.h"

#define ELLIPSIS "…"
#define BETWEEN_ARTIST_AND_SONG " - "
#define LONGEST_ENDING 4

void track_update(struct track *track, const struct track *news, usec_t now)
{
	static unsigned players;
	unsigned player = track->state == STATE_ABSENT ? ++players : track->player;
	bool begins = news->state == STATE_PLAYING && track->state != STATE_PLAYING;
	usec_t began_at = begins ? now : track->began_at;

	*track = *news;
	track->player = player;
	track->began_at = began_at;
}

bool track_outranks(const struct track *one, const struct track *other)
{
	if (one->state != other->state)
		return one->state > other->state;
	return one->began_at > other->began_at;
}

double track_elapsed(const struct track *track, usec_t now)
{
	double elapsed = track->elapsed;

	if (elapsed < 0)
		return UNKNOWN;
	if (track->state == STATE_PLAYING && now > track->measured_at)
		elapsed += (double)(now - track->measured_at) / SEC;
	return track->duration > 0 ? MIN(elapsed, track->duration) : elapsed;
}

enum play_state play_state_of(const char *word)
{
	static const char *const words[][2] = { [STATE_STOPPED] = { "stop", "stopped" },
						[STATE_PAUSED] = { "pause", "paused" },
						[STATE_PLAYING] = { "play", "playing" } };

	for (enum play_state state = STATE_STOPPED; state <= STATE_PLAYING; state++) {
		if (names_match(words[state][0], word) || names_match(words[state][1], word))
			return state;
	}
	return STATE_ABSENT;
}

double number_in(const char *text)
{
	double number = UNKNOWN;

	parse_number(text, &number);
	return number;
}

double seconds_of(double number)
{
	return number >= 0 && number <= LONGEST_TRACK ? number : UNKNOWN;
}

int volume_of(double percent)
{
	return percent >= 0 ? round_to_int(MIN(percent, 100)) : UNKNOWN;
}

void tag_set(char tag[TAG_SIZE], const char *text)
{
	const char *end = text ? text + strlen(text) : NULL;
	char whole[TAG_SIZE];
	size_t length = 0;

	while (text != end && length + UTF8_MAX + sizeof(ELLIPSIS) <= TAG_SIZE) {
		uint32_t codepoint = utf8_next(&text, end);

		length += utf8_write(whole + length, utf8_is_control(codepoint) ? ' ' : codepoint);
	}
	snprintf(whole + length, TAG_SIZE - length, "%s", text != end ? ELLIPSIS : "");
	snprintf(tag, TAG_SIZE, "%s", trim(whole));
}

void tag_append(char tag[TAG_SIZE], const char *text)
{
	char both[3 * TAG_SIZE];

	snprintf(both, sizeof(both), "%s%s%s", tag, tag[0] && text[0] ? ", " : "", text);
	tag_set(tag, both);
}

void track_set_format(struct track *track, const char *codec, double kilohertz, int bits)
{
	/* These have no depth of their own; what a player gives is its decoder's. */
	static const char *const lossy[] = { "mp3", "aac", "ogg", "opus", "wma", NULL };
	char text[TAG_SIZE];
	size_t length = 0;

	for (; codec[length] && length < TAG_SIZE / 2; length++)
		text[length] = (char)toupper((unsigned char)codec[length]);
	text[length] = '\0';
	if (kilohertz > 0 && bits > 0 && names_find(lossy, codec) < 0)
		snprintf(text + length, sizeof(text) - length, " %.4g/%d", kilohertz, bits);
	else if (kilohertz > 0)
		snprintf(text + length, sizeof(text) - length, " %.4g kHz", kilohertz);
	tag_set(track->format, text);
}

const char *codec_of_path(const char *path)
{
	const char *dot = strrchr(path, '.');
	size_t length = 0;

	while (dot && isalnum((unsigned char)dot[1 + length]))
		length++;
	if (length == 0 || length > LONGEST_ENDING || dot[1 + length] ||
	    !isalpha((unsigned char)dot[1]))
		return "";
	return dot + 1;
}

static const char *last_part(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

static void name_by_path(struct track *track, const char *path)
{
	const char *start = last_part(path);
	size_t ending = strlen(codec_of_path(start));
	char name[2 * TAG_SIZE];

	snprintf(name, sizeof(name), "%.*s", (int)(strlen(start) - ending - (ending > 0)), start);
	tag_set(track->title, name[0] ? name : start);
}

/* Stations send one text, which is mostly "Artist - Song". */
static void split_title(struct track *track)
{
	char *separator = strstr(track->title, BETWEEN_ARTIST_AND_SONG);

	if (!separator || track->artist[0])
		return;
	*separator = '\0';
	tag_set(track->artist, track->title);
	tag_set(track->title, separator + strlen(BETWEEN_ARTIST_AND_SONG));
}

void track_complete(struct track *track, const char *path)
{
	bool is_stream = strncmp(path, "http", strlen("http")) == 0 && strstr(path, "://");

	if (is_stream && track->duration <= 0 && !track->station[0])
		tag_set(track->station, "Radio");
	if (track->station[0])
		split_title(track);
	else if (!track->title[0] || strcmp(track->title, last_part(path)) == 0)
		name_by_path(track, path);
}
