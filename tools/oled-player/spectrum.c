#include "oled-player/spectrum.h"

#include <math.h>
#include <string.h>

#include "build_facts.h"

#if HAVE_SPECTRUM
#include <kiss_fftr.h>
#endif

#define LOWEST_HERTZ 50.0
#define OCTAVES 8.32F /* up to 16 kHz */
#define FALL_PER_SECOND 0.85F
#define HALF_LIFE_OF_LOUDEST 2.0F /* seconds */
#define QUIETEST_SAMPLE 8.0F	  /* dither and a sound card's hiss stay below it */
/* That of a tone 54 dB under the loudest possible. Quieter music no longer fills the bars. */
#define LEAST_POWER_OF_FULL_BAR 1e9F

void spectrum_release(struct spectrum *spectrum)
{
	free(TAKE(spectrum->transform));
}

void spectrum_hear(struct spectrum *spectrum, const struct sample *samples, size_t count)
{
	size_t taken = MIN(count, SPECTRUM_POINTS), kept = SPECTRUM_POINTS - taken;

	samples += count - taken;
	memmove(spectrum->sound, spectrum->sound + taken, kept * sizeof(float));
	for (size_t i = 0; i < taken; i++)
		spectrum->sound[kept + i] = (float)(samples[i].left + samples[i].right) / 2;
}

void spectrum_hear_silence(struct spectrum *spectrum)
{
	memset(spectrum->sound, 0, sizeof(spectrum->sound));
}

static bool is_silent(const struct spectrum *spectrum)
{
	for (size_t i = 0; i < SPECTRUM_POINTS; i++) {
		if (fabsf(spectrum->sound[i]) >= QUIETEST_SAMPLE)
			return false;
	}
	return true;
}

/* Even steps of pitch, except that the lowest bands need a bin each. */
static void divide_into_bands(struct spectrum *spectrum, int bars)
{
	spectrum->bars = bars;
	for (int i = 0; i <= bars; i++) {
		double hertz = LOWEST_HERTZ * exp2f(OCTAVES * (float)i / (float)bars);

		spectrum->first_bins[i] = MAX(round_to_int(hertz * SPECTRUM_POINTS / SAMPLE_RATE),
					      i > 0 ? spectrum->first_bins[i - 1] + 1 : 0);
	}
}

#if HAVE_SPECTRUM
static void measure_bands(struct spectrum *spectrum, float *powers)
{
	float shaped[SPECTRUM_POINTS];
	kiss_fft_cpx bins[SPECTRUM_POINTS / 2 + 1];

	if (!spectrum->transform) {
		spectrum->transform = kiss_fftr_alloc(SPECTRUM_POINTS, false, NULL, NULL);
		/* A Hann window, so that a tone does not leak into bands far from its own. */
		for (int i = 0; i < SPECTRUM_POINTS; i++)
			spectrum->window[i] = (float)(1 - cos(2 * M_PI * i / SPECTRUM_POINTS)) / 2;
	}
	if (!spectrum->transform)
		return;
	for (int i = 0; i < SPECTRUM_POINTS; i++)
		shaped[i] = spectrum->sound[i] * spectrum->window[i];
	kiss_fftr(spectrum->transform, shaped, bins);
	for (int band = 0; band < spectrum->bars; band++) {
		for (int i = spectrum->first_bins[band]; i < spectrum->first_bins[band + 1]; i++)
			powers[band] += bins[i].r * bins[i].r + bins[i].i * bins[i].i;
	}
}
#else
/* A build without kissfft refuses --spectrum, and so never has sound to measure. */
#define measure_bands(spectrum, powers) abort()
#endif

bool spectrum_step(struct spectrum *spectrum, int bars, usec_t time)
{
	float powers[MAX_BARS] = { 0 }, seconds = (float)time / SEC;
	bool is_moving = !is_silent(spectrum);

	if (bars != spectrum->bars)
		divide_into_bands(spectrum, bars);
	if (is_moving)
		measure_bands(spectrum, powers);
	spectrum->loudest = MAX(spectrum->loudest * exp2f(-seconds / HALF_LIFE_OF_LOUDEST),
				LEAST_POWER_OF_FULL_BAR);
	for (int i = 0; i < bars; i++)
		spectrum->loudest = MAX(spectrum->loudest, powers[i]);
	for (int i = 0; i < bars; i++) {
		/* The fourth root of power is close to how loud a band sounds. */
		float level = sqrtf(sqrtf(powers[i] / spectrum->loudest));

		is_moving = is_moving || spectrum->levels[i] > 0;
		spectrum->levels[i] = MAX(level, spectrum->levels[i] - FALL_PER_SECOND * seconds);
	}
	return is_moving;
}
