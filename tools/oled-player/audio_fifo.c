/* mpd empties its FIFO itself when that is full, so we may leave it unread. */
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>

#include "oled-player/audio.h"

static void close_fifo(struct audio *audio)
{
	closep(&audio->fd);
	audio->partial_size = 0;
}

/* mpd makes a new one each time that it starts. */
static int open_fifo(struct audio *audio, struct problem *problem)
{
	struct stat named, ours;
	int r = stat(audio->name, &named) < 0 ? negative_errno() : 0;

	if (r >= 0 && audio->fd >= 0 && fstat(audio->fd, &ours) == 0 &&
	    ours.st_ino == named.st_ino && ours.st_dev == named.st_dev)
		return 0;
	close_fifo(audio);
	if (r >= 0 && !S_ISFIFO(named.st_mode))
		return problem_set(problem, -EINVAL,
				   "%s is no FIFO; name the path of mpd's fifo output",
				   audio->name);
	if (r >= 0)
		audio->fd = open(audio->name, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (r >= 0 && audio->fd < 0)
		r = negative_errno();
	if (r < 0)
		return problem_set(problem, r, "%s: %s; check the fifo output in mpd.conf",
				   audio->name, strerror(-r));
	return 0;
}

static size_t read_fifo(struct audio *audio, struct sample samples[AUDIO_CHUNK])
{
	size_t size = audio->partial_size;
	ssize_t count;

	samples[0] = audio->partial;
	count = read(audio->fd, (char *)samples + size, AUDIO_CHUNK * sizeof(*samples) - size);
	size += (size_t)MAX(count, 0);
	audio->partial_size = size % sizeof(*samples);
	if (audio->partial_size > 0)
		audio->partial = samples[size / sizeof(*samples)];
	return size / sizeof(*samples);
}

const struct audio_ops fifo_audio = { open_fifo, read_fifo, close_fifo };
