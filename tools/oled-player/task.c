#include "oled-player/task.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/prctl.h>

static int on_readable(sd_event_source *source, int fd, uint32_t revents, void *userdata)
{
	CLEANUP(buffer_release) struct buffer result = { 0 };
	struct task *task = userdata;
	char chunk[16 * KIB];
	ssize_t count = read(fd, chunk, sizeof(chunk));

	(void)source, (void)revents;
	if (count > 0) {
		buffer_append(&task->result, chunk, (size_t)count);
		return 0;
	}
	result = task->result;
	task->result = (struct buffer){ 0 };
	task->pid = 0;
	task_cancel(task);
	task->finish(task->context, &result);
	return 0;
}

static _Noreturn void run_child(int fd, void (*work)(const void *, struct buffer *),
				const void *input)
{
	struct buffer result = { 0 };

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	alarm(TASK_SECONDS);
	/* A copy of the link to the daemon would keep our layers there after we have closed it. */
	dup2(fd, STDOUT_FILENO);
	closefrom(STDERR_FILENO + 1);
	work(input, &result);
	_exit(write(STDOUT_FILENO, buffer_text(&result), result.size) < 0);
}

int task_start(struct task *task, sd_event *loop,
	       void (*work)(const void *input, struct buffer *result), const void *input)
{
	int ends[2], r;

	task_cancel(task);
	if (pipe2(ends, O_CLOEXEC) < 0)
		return negative_errno();
	task->pid = fork();
	if (task->pid == 0)
		run_child(ends[1], work, input);
	r = task->pid < 0
		    ? negative_errno()
		    : sd_event_add_io(loop, &task->readable, ends[0], EPOLLIN, on_readable, task);
	close(ends[1]);
	if (r >= 0)
		return sd_event_source_set_io_fd_own(task->readable, true);
	close(ends[0]);
	task_cancel(task);
	return r;
}

void task_cancel(struct task *task)
{
	if (task->pid > 0)
		kill(task->pid, SIGKILL);
	task->pid = 0;
	task->readable = sd_event_source_disable_unref(task->readable);
	buffer_release(&task->result);
}
