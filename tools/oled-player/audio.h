/* Where the sound for the spectrum comes from: a FIFO, or an ALSA device. Nothing here blocks. */
#pragma once

#include "oled-player/spectrum.h"
#include "util/problem.h"

#define AUDIO_CHUNK 4096 /* samples */

/* Start with the first three set, and an fd of -1. */
struct audio {
	const struct audio_ops *ops;
	const char *name;
	usec_t longest_gap; /* between two reads */

	int fd;
	struct sample partial; /* of which a FIFO has given only some bytes */
	size_t partial_size;
	void *device;
};

struct audio_ops {
	/* If it is open already, makes sure that it is still the right one. Zero or negative errno.
	 */
	int (*open)(struct audio *audio, struct problem *problem);
	/* Returns how many it has put there. */
	size_t (*read)(struct audio *audio, struct sample samples[AUDIO_CHUNK]);
	void (*close)(struct audio *audio);
};

extern const struct audio_ops fifo_audio, alsa_audio;
