#include "oled-monitor/child.h"

#include <fcntl.h>
#include <signal.h>
#include <string.h>

#include "oled-monitor/supervisor.h"

#define READ_SIZE (16 * KIB)
#define MAX_BYTES_AT_ONCE (256 * KIB)
#define MUTE_TIME (50 * MSEC)

static void take_line(struct lines *lines, enum line_end end)
{
	struct child *child = lines->context;
	bool is_rest_of_line = child->in_long_line;

	child->in_long_line = end == LINE_CUT;
	if (is_rest_of_line || (child->keeps_first && child->has_line))
		return;
	if (end == LINE_CLEARED || (end == LINE_OVERWRITTEN && child->keeps_first))
		return;
	memcpy(child->line, lines->text, lines->length + 1);
	child->has_line = child->has_news = true;
}

static int open_pipe(int *ours, int *theirs)
{
	int ends[2];

	if (pipe2(ends, O_CLOEXEC) < 0)
		return negative_errno();
	*ours = ends[0];
	*theirs = ends[1];
	if (fcntl(*ours, F_SETFL, O_NONBLOCK) < 0)
		return negative_errno();
	return 0;
}

static int launch(struct child *child, const char *command)
{
	CLEANUP(closep) int output = -1;
	CLEANUP(closep) int errors = -1;
	int r = open_pipe(&child->output_fd, &output);

	if (r >= 0)
		r = open_pipe(&child->error_fd, &errors);
	if (r < 0)
		return r;
	return supervisor_start(command, output, errors);
}

struct child *child_start(const char *command, bool keeps_first)
{
	struct child *child = malloc(sizeof(*child));
	int r;

	if (!child)
		return NULL;
	*child = (struct child){ .output_fd = -1,
				 .error_fd = -1,
				 .keeps_first = keeps_first,
				 .lines = { .take = take_line, .context = child } };
	r = launch(child, command);
	if (r < 0) {
		child_free(child);
		errno = -r;
		return NULL;
	}
	child->pid = r;
	return child;
}

void child_stop(const struct child *child)
{
	if (child->pid > 0)
		kill(child->pid, SIGTERM);
}

void child_free(struct child *child)
{
	child_stop(child);
	closep(&child->output_fd);
	closep(&child->error_fd);
	free(child);
}

void child_watch(const struct child *child, struct pollfd *watched, usec_t now)
{
	bool is_muted = now < child->muted_until;

	watched[0] = (struct pollfd){ .fd = is_muted ? -1 : child->output_fd, .events = POLLIN };
	watched[1] = (struct pollfd){ .fd = is_muted ? -1 : child->error_fd, .events = POLLIN };
}

static void take_chunk(struct child *child, bool is_error, const char *chunk, size_t size)
{
	size_t used = strlen(child->errors);

	if (is_error)
		snprintf(child->errors + used, sizeof(child->errors) - used, "%.*s", (int)size,
			 chunk);
	else if (!child->keeps_first || !child->has_line)
		lines_feed(&child->lines, chunk, size);
}

/* Returns how many bytes there were. */
static size_t drain(struct child *child, int *fd)
{
	size_t total = 0;

	while (*fd >= 0 && total < MAX_BYTES_AT_ONCE) {
		char chunk[READ_SIZE];
		ssize_t count = read(*fd, chunk, sizeof(chunk));

		if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR))
			closep(fd);
		if (count <= 0)
			break;
		take_chunk(child, fd == &child->error_fd, chunk, (size_t)count);
		total += (size_t)count;
	}
	return total;
}

/* Leaving its pipe unread for a while slows a flood down, whether it is of bytes or of writes. */
void child_read(struct child *child, usec_t now)
{
	if (drain(child, &child->output_fd) + drain(child, &child->error_fd) > 0)
		child->muted_until = now + MUTE_TIME;
}

void child_finish(struct child *child)
{
	child->pid = 0;
	child_read(child, 0);
	lines_finish(&child->lines);
	for (char *end = strpbrk(child->errors, "\r\n\t"); end; end = strpbrk(end, "\r\n\t"))
		*end = ' ';
}
