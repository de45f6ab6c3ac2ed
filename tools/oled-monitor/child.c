#include "oled-monitor/child.h"

#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>

#include "common/supervisor.h"
#include "oled-monitor/answer.h"
#include "util/clock.h"

#define READ_SIZE (16 * KIB)
#define MAX_BYTES_AT_ONCE (256 * KIB)
#define PAUSE_TIME (50 * MSEC)

static void take_line(struct lines *lines, enum line_end end)
{
	struct child *child = lines->context;
	bool is_rest_of_line = child->in_long_line;

	child->in_long_line = end == LINE_CUT;
	if (is_rest_of_line || (child->options.keeps_first && child->has_line))
		return;
	if (end == LINE_CLEARED || (end == LINE_OVERWRITTEN && child->options.keeps_first))
		return;
	memcpy(child->line, lines->text, lines->length + 1);
	child->has_line = true;
	/* A line that is kept whole is only news once all of it has come. */
	if (!child->options.keeps_whole)
		child->has_new_line = true;
}

static void append_up_to_limit(struct buffer *buffer, const char *bytes, size_t size)
{
	buffer_append(buffer, bytes, MIN(size, ANSWER_MAX_SIZE + 1 - buffer->size));
}

static void finish_line(struct child *child)
{
	struct buffer emptied = child->whole;

	buffer_clear(&emptied);
	child->whole = child->unfinished_line;
	child->unfinished_line = emptied;
	child->has_new_line = true;
}

static void keep_newest_line(struct child *child, const char *chunk, size_t size)
{
	for (const char *end = chunk + size; chunk < end;) {
		const char *newline = memchr(chunk, '\n', (size_t)(end - chunk));

		append_up_to_limit(&child->unfinished_line, chunk,
				   (size_t)((newline ? newline : end) - chunk));
		if (!newline)
			return;
		finish_line(child);
		chunk = newline + 1;
	}
}

static void take_chunk(struct child *child, bool is_error, const char *chunk, size_t size)
{
	size_t used = strlen(child->errors);

	if (is_error) {
		snprintf(child->errors + used, sizeof(child->errors) - used, "%.*s", (int)size,
			 chunk);
		return;
	}
	if (!child->options.keeps_first || !child->has_line)
		lines_feed(&child->lines, chunk, size);
	if (child->options.keeps_whole && child->options.keeps_first)
		append_up_to_limit(&child->whole, chunk, size);
	else if (child->options.keeps_whole)
		keep_newest_line(child, chunk, size);
}

static void drain(struct child *child, sd_event_source **source)
{
	for (size_t total = 0; *source && total < MAX_BYTES_AT_ONCE;) {
		char chunk[READ_SIZE];
		ssize_t count = read(sd_event_source_get_io_fd(*source), chunk, sizeof(chunk));

		if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR))
			*source = sd_event_source_disable_unref(*source);
		if (count <= 0)
			return;
		take_chunk(child, source == &child->error_output, chunk, (size_t)count);
		total += (size_t)count;
	}
}

static void listen_to(const struct child *child, int enabled)
{
	if (child->output)
		sd_event_source_set_enabled(child->output, enabled);
	if (child->error_output)
		sd_event_source_set_enabled(child->error_output, enabled);
}

static int on_pause_over(sd_event_source *source, uint64_t now, void *child)
{
	(void)source;
	(void)now;
	listen_to(child, SD_EVENT_ON);
	return 0;
}

/* Leaving its pipes unread for a while slows a flood down, whether it is of bytes or of writes. */
static int on_output(sd_event_source *source, int fd, uint32_t revents, void *userdata)
{
	struct child *child = userdata;

	(void)source;
	(void)fd;
	(void)revents;
	drain(child, &child->output);
	drain(child, &child->error_output);
	listen_to(child, SD_EVENT_OFF);
	sd_event_source_set_time(child->pause, clock_monotonic() + PAUSE_TIME);
	sd_event_source_set_enabled(child->pause, SD_EVENT_ONESHOT);
	child->options.take_news(child->options.context, child);
	return 0;
}

static int on_end(sd_event_source *source, const siginfo_t *info, void *userdata)
{
	struct child *child = userdata;

	if (!child) {
		sd_event_source_set_floating(source, false);
		return 0;
	}
	child->has_ended = true;
	child->status = info->si_status + (info->si_code == CLD_EXITED ? 0 : STATUS_OF_SIGNAL);
	drain(child, &child->output);
	drain(child, &child->error_output);
	lines_finish(&child->lines);
	if (child->unfinished_line.size > 0)
		finish_line(child);
	for (char *end = strpbrk(child->errors, "\r\n\t"); end; end = strpbrk(end, "\r\n\t"))
		*end = ' ';
	child->options.take_news(child->options.context, child);
	return 0;
}

static int open_pipe(sd_event *loop, struct child *child, sd_event_source **source, int *their_end)
{
	CLEANUP(closep) int our_end = -1;
	int ends[2], r;

	if (pipe2(ends, O_CLOEXEC) < 0)
		return negative_errno();
	our_end = ends[0];
	*their_end = ends[1];
	if (fcntl(our_end, F_SETFL, O_NONBLOCK) < 0)
		return negative_errno();
	r = sd_event_add_io(loop, source, our_end, EPOLLIN, on_output, child);
	if (r < 0)
		return r;
	take_fd(&our_end);
	return sd_event_source_set_io_fd_own(*source, true);
}

static int launch(sd_event *loop, struct child *child, const char *command)
{
	char *arguments[] = { "/bin/sh", "-c", (char *)command, NULL };
	CLEANUP(closep) int output = -1;
	CLEANUP(closep) int errors = -1;
	int r = open_pipe(loop, child, &child->output, &output);

	if (r >= 0)
		r = open_pipe(loop, child, &child->error_output, &errors);
	if (r >= 0)
		r = sd_event_add_time(loop, &child->pause, CLOCK_MONOTONIC, NEVER, MSEC,
				      on_pause_over, child);
	if (r >= 0)
		r = supervisor_start(&(struct supervised){ arguments, -1, output, errors });
	if (r < 0)
		return r;
	child->pid = r;
	return sd_event_add_child(loop, &child->ending, child->pid, WEXITED, on_end, child);
}

struct child *child_start(sd_event *loop, const char *command, struct child_options options)
{
	struct child *child = malloc(sizeof(*child));
	int r;

	if (!child)
		return NULL;
	*child = (struct child){ .options = options,
				 .lines = { .take = take_line, .context = child } };
	r = launch(loop, child, command);
	if (r >= 0)
		return child;
	child_free(child);
	errno = -r;
	return NULL;
}

void child_stop(const struct child *child)
{
	if (child->pid > 0 && !child->has_ended)
		kill(child->pid, SIGTERM);
}

void child_free(struct child *child)
{
	child_stop(child);
	if (child->ending && !child->has_ended) {
		sd_event_source_set_userdata(child->ending, NULL);
		sd_event_source_set_floating(child->ending, true);
	}
	sd_event_source_unref(child->ending);
	sd_event_source_disable_unref(child->output);
	sd_event_source_disable_unref(child->error_output);
	sd_event_source_disable_unref(child->pause);
	buffer_release(&child->whole);
	buffer_release(&child->unfinished_line);
	free(child);
}
