/* Capture from ALSA, as from the far end of a loopback device. */
#include <alsa/asoundlib.h>

#include "oled-player/audio.h"
#include "util/dynamic.h"

#define CHANNELS 2

/* clang-format off */
#define FUNCTIONS(each) \
	each(snd_lib_error_set_handler) \
	each(snd_pcm_close) \
	each(snd_pcm_open) \
	each(snd_pcm_prepare) \
	each(snd_pcm_readi) \
	each(snd_pcm_set_params) \
	each(snd_pcm_start) \
	each(snd_strerror)
/* clang-format on */
DYNAMIC_LIBRARY(libasound, "libasound.so.2", FUNCTIONS)

/* The library would print at every attempt what we log once. */
static void say_nothing(const char *file, int line, const char *function, int error,
			const char *format, ...)
{
	(void)file, (void)line, (void)function, (void)error, (void)format;
}

static void close_device(struct audio *audio)
{
	if (audio->device)
		libasound.snd_pcm_close(TAKE(audio->device));
}

static int open_device(struct audio *audio, struct problem *problem)
{
	snd_pcm_t *device = NULL;
	int r;

	if (audio->device)
		return 0;
	if (!libasound_load())
		return problem_set(problem, -ENOSYS,
				   "ALSA's library is missing; install libasound2");
	libasound.snd_lib_error_set_handler(say_nothing);
	r = libasound.snd_pcm_open(&device, audio->name, SND_PCM_STREAM_CAPTURE, SND_PCM_NONBLOCK);
	audio->device = r >= 0 ? device : NULL;
	if (r >= 0)
		r = libasound.snd_pcm_set_params(
			device, SND_PCM_FORMAT_S16, SND_PCM_ACCESS_RW_INTERLEAVED, CHANNELS,
			SAMPLE_RATE, true, (unsigned)(audio->longest_gap * 5 / 4));
	if (r >= 0)
		r = libasound.snd_pcm_start(device);
	if (r >= 0)
		return 0;
	close_device(audio);
	return problem_set(problem, r, "cannot capture from %s: %s; arecord -L lists the devices",
			   audio->name, libasound.snd_strerror(r));
}

static size_t read_device(struct audio *audio, struct sample samples[AUDIO_CHUNK])
{
	snd_pcm_sframes_t count =
		audio->device ? libasound.snd_pcm_readi(audio->device, samples, AUDIO_CHUNK) : 0;

	if (count >= 0 || count == -EAGAIN)
		return (size_t)MAX(count, 0);
	/* It stops when it overflows, as it does while nobody looks at the spectrum. */
	if (libasound.snd_pcm_prepare(audio->device) < 0 ||
	    libasound.snd_pcm_start(audio->device) < 0)
		close_device(audio);
	return 0;
}

const struct audio_ops alsa_audio = { open_device, read_device, close_device };
