#include "oled-player/frames.h"

#include <string.h>

#include "common/output.h"
#include "oled-player/pages.h"
#include "util/dynamic.h"

#define PERIOD_IN_SILENCE (100 * MSEC)
#define LONGEST_GAP_IN_SOUND (200 * MSEC) /* players write in bursts */
#define MAX_CHUNKS 5			  /* more than a full pipe holds */

void frames_init(struct frames *frames, const struct audio_ops *ops, const char *name, double rate)
{
	frames->period = (usec_t)(SEC / rate);
	frames->may_be_missing = !name;
	frames->audio = (struct audio){ .ops = ops,
					.name = name ?: USUAL_FIFO,
					.longest_gap = MAX(PERIOD_IN_SILENCE, frames->period),
					.fd = -1 };
}

void frames_release(struct frames *frames)
{
	if (frames->audio.ops)
		frames->audio.ops->close(&frames->audio);
	spectrum_release(&frames->spectrum);
}

bool frames_find_audio(struct frames *frames)
{
	struct problem problem;
	int r;

	if (!frames->audio.ops)
		return false;
	r = frames->audio.ops->open(&frames->audio, &problem);
	if (r < 0 && !frames->loss_is_logged && !(r == -ENOENT && frames->may_be_missing))
		output_warning("there is no spectrum: %s", problem.text);
	frames->loss_is_logged = r < 0;
	return r >= 0;
}

static void listen_to_audio(struct frames *frames, usec_t now)
{
	struct sample samples[AUDIO_CHUNK];
	size_t count = AUDIO_CHUNK;

	for (int i = 0; i < MAX_CHUNKS && count == AUDIO_CHUNK; i++) {
		count = frames->audio.ops->read(&frames->audio, samples);
		spectrum_hear(&frames->spectrum, samples, count);
		if (count > 0)
			frames->heard_at = now;
	}
	if (now - frames->heard_at > LONGEST_GAP_IN_SOUND)
		spectrum_hear_silence(&frames->spectrum);
}

/* A frame that a slow bus has held up is not made up for, so the pace stays even. */
static void plan_next(struct frames *frames, usec_t now)
{
	bool is_on_time = now - frames->next < frames->period / 2;

	frames->next = (is_on_time ? frames->next : now) + frames->period;
}

bool frames_step(struct frames *frames, int bars, bool is_playing, usec_t now)
{
	bool differs = false;

	if (is_playing)
		listen_to_audio(frames, now);
	else
		spectrum_hear_silence(&frames->spectrum);
	plan_next(frames, now);
	if (!spectrum_step(&frames->spectrum, bars, now - frames->stepped_at))
		frames->next = is_playing ? now + frames->audio.longest_gap : NEVER;
	frames->stepped_at = now;
	for (int i = 0; i < bars; i++) {
		int height = (int)(frames->spectrum.levels[i] * SPECTRUM_TOP);

		differs = differs || height != frames->heights[i];
		frames->heights[i] = height;
	}
	return differs;
}

/* By hand, as building and dumping it with jansson would cost as much as the transform. */
void frames_write(const struct frames *frames, int bars, struct buffer *text)
{
	_Static_assert(SPECTRUM_TOP < 100, "a height has two digits at most");

	buffer_append_text(text,
			   "{\"cmd\":\"row\",\"layer\":\"" TRACK_LAYER "\",\"row\":{\"style\":"
			   "\"bars\",\"min\":0,\"max\":" TEXT_OF(SPECTRUM_TOP) ",\"graph\":[");
	for (int i = 0; i < bars; i++) {
		int height = frames->heights[i];
		char number[] = { (char)(height >= 10 ? '0' + height / 10 : ' '),
				  (char)('0' + height % 10), i + 1 < bars ? ',' : ']' };

		buffer_append(text, number, sizeof(number));
	}
	buffer_append_text(text, "}}");
}
