#include "daemon/state_writer.h"

#include <fcntl.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/stat.h>

#include "screen/state.h"

#define MAX_SET_ASIDE 100

int state_path_resolve(const char *path, char resolved[PATH_MAX])
{
	struct stat node;

	snprintf(resolved, PATH_MAX, "%s", path);
	if (lstat(path, &node) < 0)
		return negative_errno();
	if (S_ISLNK(node.st_mode)) {
		ssize_t length;

		if (realpath(path, resolved) && stat(resolved, &node) == 0)
			return S_ISREG(node.st_mode) ? 0 : -ENOTSUP;
		/* A symbolic link into a folder such as /run dangles until the first save. */
		length = readlink(path, resolved, PATH_MAX - 1);
		resolved[MAX(length, 0)] = '\0';
		if (resolved[0] == '/' && lstat(resolved, &node) < 0)
			return negative_errno();
	}
	if (!S_ISREG(node.st_mode))
		return -ENOTSUP;
	return 0;
}

int state_path_set_aside(const char *path, char aside[STATE_SIBLING_SIZE])
{
	struct stat node;

	snprintf(aside, STATE_SIBLING_SIZE, "%s.damaged", path);
	for (int number = 2; lstat(aside, &node) == 0; number++) {
		if (number > MAX_SET_ASIDE)
			return -EEXIST;
		snprintf(aside, STATE_SIBLING_SIZE, "%s.%d.damaged", path, number);
	}
	if (rename(path, aside) < 0)
		return negative_errno();
	return 0;
}

static bool is_state_file(const char *path)
{
	CLEANUP(closep) int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
	char start[sizeof(STATE_MAGIC)] = "";

	return fd >= 0 && read(fd, start, sizeof(start) - 1) > 0 && strcmp(start, STATE_MAGIC) == 0;
}

/* There is no fsync, which would wear the card: the file's hash tells if power was cut. */
static int replace(const char *path, const struct buffer *content)
{
	char draft[STATE_SIBLING_SIZE];
	ssize_t written;
	int fd, r = 0;

	snprintf(draft, sizeof(draft), "%s.oleddisplayd-draft", path);
	unlink(draft);
	fd = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	if (fd < 0)
		return negative_errno();
	written = write(fd, content->data, content->size);
	if (written < 0)
		r = negative_errno();
	else if ((size_t)written < content->size)
		r = -ENOSPC;
	if (close(fd) < 0 && r == 0)
		r = negative_errno();
	if (r == 0 && rename(draft, path) < 0)
		r = negative_errno();
	if (r < 0)
		unlink(draft);
	return r;
}

/* What is at the path is looked at each time, as a reload or a person may have changed it. */
static int save(struct state_writer *writer)
{
	char path[PATH_MAX];
	int r = state_path_resolve(writer->path, path);

	writer->aside[0] = '\0';
	if (r == 0 && !is_state_file(path))
		r = state_path_set_aside(path, writer->aside);
	if (r < 0 && r != -ENOENT) {
		writer->aside[0] = '\0';
		return r;
	}
	return replace(path, &writer->content);
}

void state_writer_run(struct state_writer *writer)
{
	writer->result = save(writer);
}

static void *run_thread(void *argument)
{
	struct state_writer *writer = argument;

	state_writer_run(writer);
	eventfd_write(writer->done_fd, 1);
	return NULL;
}

int state_writer_start(struct state_writer *writer)
{
	return -pthread_create(&writer->thread, NULL, run_thread, writer);
}

void state_writer_join(struct state_writer *writer)
{
	eventfd_t count;

	pthread_join(writer->thread, NULL);
	eventfd_read(writer->done_fd, &count);
}
