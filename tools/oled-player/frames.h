/* The frames of the spectrum, at an even pace that the bus can keep. */
#pragma once

#include "oled-player/audio.h"
#include "util/buffer.h"

#define USUAL_FIFO "/run/mpd/spectrum.fifo"

struct frames {
	struct audio audio; /* its ops are NULL in a build that has no spectrum */
	bool may_be_missing, loss_is_logged;
	struct spectrum spectrum;
	int heights[MAX_BARS]; /* as they were last sent */

	usec_t period;
	usec_t next; /* NEVER while the bars are down and no music plays */
	usec_t stepped_at, heard_at;
};

/* The name may be NULL for the usual FIFO. */
void frames_init(struct frames *frames, const struct audio_ops *ops, const char *name, double rate);
void frames_release(struct frames *frames);

/* Looks whether the sound is there to be had, as it comes and goes with the player. */
bool frames_find_audio(struct frames *frames);

/* Works out the frame that is due. Returns whether it differs from the last. */
bool frames_step(struct frames *frames, int bars, bool is_playing, usec_t now);

/* Appends the command that draws it, as JSON. */
void frames_write(const struct frames *frames, int bars, struct buffer *text);
