/* The one loop, which hears the sources and the keys, and tells the daemon what has changed. */
#pragma once

#include "common/run.h"
#include "common/time_formats.h"
#include "oled-player/sources/source.h"

#define MAX_SOURCES 2

struct player_options {
	const struct source_ops *sources[MAX_SOURCES]; /* any but the first may be NULL */
	struct source_context context;
	const struct audio_ops *audio; /* NULL for no spectrum */
	const char *audio_name;	       /* NULL for the usual FIFO */
	double frame_rate;
	enum clock_hours hours;
	bool claims_keys;
};

/* Runs until it is stopped or its source ends. Zero, or negative errno with run->problem. */
int player_loop(struct run *run, struct player_options *options);
