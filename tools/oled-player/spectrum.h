/* From sound to the heights of bars. Pure. */
#pragma once

#include "util/clock.h"
#include "util/macro.h"

#define SAMPLE_RATE 44100
#define SPECTRUM_POINTS 2048
#define MAX_BARS 32

struct sample {
	int16_t left, right;
};

/* Start with all zeroes. */
struct spectrum {
	struct kiss_fftr_state *transform;
	float window[SPECTRUM_POINTS];
	float sound[SPECTRUM_POINTS]; /* the newest, in mono */

	int bars;
	int first_bins[MAX_BARS + 1];
	float loudest;		/* the power of a full bar */
	float levels[MAX_BARS]; /* from 0 to 1 */
};

void spectrum_release(struct spectrum *spectrum);

void spectrum_hear(struct spectrum *spectrum, const struct sample *samples, size_t count);
void spectrum_hear_silence(struct spectrum *spectrum);

/* Moves the levels on by that much time. Returns false if there is silence and all are down. */
bool spectrum_step(struct spectrum *spectrum, int bars, usec_t time);
