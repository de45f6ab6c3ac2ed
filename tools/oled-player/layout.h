/* A track or the clock as the fields of the command "rows", to suit the screen. */
#pragma once

#include <jansson.h>

#include "common/time_formats.h"
#include "oled-player/track.h"

#define SPECTRUM_TOP 99 /* the value of a full bar */

struct scene {
	int w, h; /* of the screen */
	const struct track *track;
	double elapsed;
	json_t *cover; /* it may be NULL */
	bool has_spectrum;
};

/* Gives the number of the spectrum's bars, or 0 if it has no room. Its row comes with none up. */
json_t *layout_track(const struct scene *scene, int *bars);

json_t *layout_clock(int w, int h, enum clock_hours hours);

bool layout_has_cover(int w, int h);
