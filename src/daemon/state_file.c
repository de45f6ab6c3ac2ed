#include "daemon/state_file.h"

#include <fcntl.h>
#include <malloc.h>
#include <string.h>
#include <sys/stat.h>

#include "screen/state.h"
#include "util/hash.h"
#include "util/log.h"

#define SAVE_INTERVAL SEC
#define RETRY_INTERVAL (10 * SEC)
#define SIBLING_SIZE (CONFIG_PATH_SIZE + 16)

void state_file_init(struct state_file *file, const char *path)
{
	*file = (struct state_file){ 0 };
	snprintf(file->path, sizeof(file->path), "%s", path);
}

/* In whole seconds, so that the same state gives the same bytes. */
static int64_t wall_offset(void)
{
	return ((int64_t)clock_wall() - (int64_t)clock_monotonic()) / (int64_t)SEC * (int64_t)SEC;
}

static uint64_t version_of(const struct screen *screen)
{
	return screen->scene.version + screen->settings_version;
}

static void set_aside(const struct state_file *file, const char *reason)
{
	char aside[SIBLING_SIZE];

	snprintf(aside, sizeof(aside), "%s.damaged", file->path);
	if (rename(file->path, aside) == 0)
		log_warning("%s: %s; it is now %s, and the screen starts empty", file->path, reason,
			    aside);
	else
		log_warning("%s: %s; the screen starts empty", file->path, reason);
}

void state_file_load(struct state_file *file, struct screen *screen)
{
	CLEANUP(buffer_release) struct buffer content = { 0 };
	struct problem problem;
	struct stat node;
	int r;

	if (file->path[0] && stat(file->path, &node) == 0 && !S_ISREG(node.st_mode)) {
		log_warning("%s is not a regular file, so nothing will be saved; set state_file to "
			    "another path",
			    file->path);
		file->path[0] = '\0';
	}
	r = file->path[0] ? buffer_read_file(&content, file->path, STATE_LARGEST) : -ENOENT;
	if (r >= 0 && state_decode(screen, wall_offset(), content.data, content.size, &problem) < 0)
		set_aside(file, problem.text);
	else if (r >= 0)
		file->saved_hash = hash_bytes(HASH_START, content.data, content.size);
	else if (r != -ENOENT)
		set_aside(file, strerror(-r));
	file->saved_version = version_of(screen);
}

usec_t state_file_deadline(const struct state_file *file, const struct screen *screen)
{
	return file->path[0] && file->saved_version != version_of(screen) ? file->not_before
									  : NEVER;
}

/* No fsync, which can stall for seconds on an SD card: the hash tells if power was cut. */
static int replace(const char *path, const struct buffer *content)
{
	CLEANUP(closep) int fd = -1;
	char draft[SIBLING_SIZE];
	ssize_t written;
	int r = 0;

	snprintf(draft, sizeof(draft), "%s.new", path);
	unlink(draft);
	fd = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	if (fd < 0)
		return negative_errno();
	written = write(fd, content->data, content->size);
	if (written >= 0 && (size_t)written < content->size)
		r = -ENOSPC;
	else if (written < 0 || rename(draft, path) < 0)
		r = negative_errno();
	if (r < 0)
		unlink(draft);
	return r;
}

void state_file_save(struct state_file *file, const struct screen *screen)
{
	CLEANUP(buffer_release) struct buffer content = { 0 };
	uint64_t hash;
	int r;

	/* A large file gets pages of its own, on top of the holes that copied layers have left. */
	if (scene_memory(&screen->scene) > MIB)
		malloc_trim(0);
	r = state_encode(screen, wall_offset(), &content);
	hash = hash_bytes(HASH_START, content.data, content.size);

	if (r >= 0 && hash != file->saved_hash)
		r = replace(file->path, &content);
	if (r < 0 && r != file->last_error)
		log_warning("cannot save %s: %s; the picture will not outlive a restart until that "
			    "is mended",
			    file->path, strerror(-r));
	file->last_error = r;
	file->not_before = screen->clock() + (r < 0 ? RETRY_INTERVAL : SAVE_INTERVAL);
	if (r >= 0) {
		file->saved_hash = hash;
		file->saved_version = version_of(screen);
	}
}
