/* Reads files under /proc. They stay open, as opening one costs more than reading it. */
#include <fcntl.h>
#include <limits.h>
#include <linux/magic.h>
#include <string.h>
#include <sys/vfs.h>

#include "oled-monitor/sources/source.h"
#include "util/buffer.h"

#define LOOK_AGAIN_AFTER MINUTE
#define MAX_FILES 12
#define MAX_FILE_SIZE MIB
#define STILL_FRESH (20 * MSEC) /* so that the values of one round share a reading */

struct proc_file {
	const char *path;
	int fd;
	struct buffer text;
	usec_t read_at, missing_until;
};

static struct proc_file *slot_for(const char *path)
{
	static struct proc_file files[MAX_FILES];
	struct proc_file *file = files;

	while (file < files + MAX_FILES - 1 && file->path && strcmp(file->path, path) != 0)
		file++;
	if (!file->path || strcmp(file->path, path) != 0) {
		if (file->path)
			closep(&file->fd);
		*file = (struct proc_file){ .path = path, .fd = -1, .text = file->text };
	}
	return file;
}

static int read_again(struct proc_file *file)
{
	buffer_clear(&file->text);
	while (file->text.size < MAX_FILE_SIZE) {
		char chunk[4 * KIB];
		ssize_t count = pread(file->fd, chunk, sizeof(chunk), (off_t)file->text.size);

		if (count <= 0)
			return count < 0 ? negative_errno() : 0;
		if (buffer_append(&file->text, chunk, (size_t)count) < 0)
			return -ENOMEM;
		/* The kernel only stops this short at the end, so a second call is spared. */
		if ((size_t)count < sizeof(chunk) / 2)
			break;
	}
	return 0;
}

const char *proc_read(const struct machine *machine, const char *path)
{
	struct proc_file *file = slot_for(path);
	usec_t now = clock_monotonic();
	bool stays_open = true;
	int r;

	if (file->read_at > 0 && now < file->read_at + STILL_FRESH)
		return buffer_text(&file->text);
	errno = ENOENT;
	if (now < file->missing_until)
		return NULL;
	if (file->fd < 0) {
		char whole[PATH_MAX];
		struct statfs system;

		snprintf(whole, sizeof(whole), "%s%s", machine->root, path);
		file->fd = open(whole, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
		/* What the real kernel lacks only comes with a module, which is rare. */
		if (file->fd < 0 && errno == ENOENT && !machine->root[0])
			file->missing_until = now + LOOK_AGAIN_AFTER;
		if (file->fd < 0)
			return NULL;
		/* A copy of /proc on a disk may be replaced by another file. */
		stays_open = fstatfs(file->fd, &system) == 0 && system.f_type == PROC_SUPER_MAGIC;
	}
	r = read_again(file);
	if (r < 0 || !stays_open)
		closep(&file->fd);
	if (r < 0)
		file->read_at = 0;
	else
		file->read_at = now;
	errno = -r;
	if (r < 0)
		return NULL;
	return buffer_text(&file->text);
}

const char *probe_read_proc(struct probe *probe, const char *path)
{
	const char *text = proc_read(probe->machine, path);

	if (!text)
		reading_fail(&probe->reading, "cannot read %s%s: %s; check --root",
			     probe->machine->root, path, strerror(errno));
	return text;
}
