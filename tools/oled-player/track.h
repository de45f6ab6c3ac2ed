/* What a player is playing, in the one form that every source fills in. Pure. */
#pragma once

#include "util/clock.h"
#include "util/macro.h"

#define TAG_SIZE 256
#define UNKNOWN (-1)
#define LONGEST_TRACK 3.6e6 /* seconds; a time beyond it is nonsense */

/* Of two players, the one whose state comes later here is shown. */
enum play_state {
	STATE_ABSENT,
	STATE_STOPPED,
	STATE_PAUSED,
	STATE_PLAYING,
};

struct track {
	enum play_state state;
	/* Printable UTF-8. Only radio has a station. */
	char title[TAG_SIZE], artist[TAG_SIZE], album[TAG_SIZE], station[TAG_SIZE],
		format[TAG_SIZE];
	double elapsed; /* seconds, as of measured_at; it may be UNKNOWN */
	usec_t measured_at;
	double duration; /* 0 if it has none */
	int volume;	 /* from 0 to 100, or UNKNOWN */
	bool has_controls, has_volume_control;

	/* Kept by track_update(). */
	unsigned player; /* tells one player from another */
	usec_t began_at;
};

#define EMPTY_TRACK ((struct track){ .elapsed = UNKNOWN, .volume = UNKNOWN })

/* Takes over a player's news, and notes when it began to play. */
void track_update(struct track *track, const struct track *news, usec_t now);

/* Whether to show the one rather than the other. */
bool track_outranks(const struct track *one, const struct track *other);

/* Seconds, or UNKNOWN. */
double track_elapsed(const struct track *track, usec_t now);

/* Reads play, pause or stop, and also MPRIS's words for them. STATE_ABSENT for any other. */
enum play_state play_state_of(const char *word);

/* UNKNOWN unless the text is a number. */
double number_in(const char *text);

/* A time or a volume as a player gives it, which may be nonsense. Both may return UNKNOWN. */
double seconds_of(double number);
int volume_of(double percent);

/* The text may be NULL, in any encoding, and of any length. */
void tag_set(char tag[TAG_SIZE], const char *text);
void tag_append(char tag[TAG_SIZE], const char *text); /* after a comma, for a second artist */

/* As in FLAC 44.1/16. Any of the three may be empty or 0. */
void track_set_format(struct track *track, const char *codec, double kilohertz, int bits);

/* The ending of a file's name, or an empty text. */
const char *codec_of_path(const char *path);

/* Fills in what the tags leave out, from the path or URL. Call it when all else is set. */
void track_complete(struct track *track, const char *path);
