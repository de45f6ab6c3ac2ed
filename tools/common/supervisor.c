#include "common/supervisor.h"

#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include "common/processes.h"

#define GRACE_NANOSECONDS 200000000 /* between SIGTERM and SIGKILL */
#define USUAL_FD_LIMIT 1024

/* A copy of the daemon's socket would keep the pages alive after the monitor had gone. */
static void close_others(void)
{
#ifdef SYS_close_range
	if (syscall(SYS_close_range, STDERR_FILENO + 1, ~0U, 0) == 0)
		return;
#endif
	for (int fd = STDERR_FILENO + 1; fd < USUAL_FD_LIMIT; fd++)
		close(fd);
}

static pid_t start_program(char *const *arguments)
{
	pid_t pid = fork();
	sigset_t none;

	if (pid != 0) {
		/* Both do this, so that the group exists whichever of them runs first. */
		setpgid(pid, pid);
		return pid;
	}
	setpgid(0, 0);
	signal(SIGPIPE, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	execvp(arguments[0], arguments);
	dprintf(STDERR_FILENO, "cannot run %s: %s\n", arguments[0], strerror(errno));
	_exit(errno == ENOENT ? STATUS_NOT_FOUND : STATUS_CANNOT_RUN);
}

/* Those that have left the group come to us as orphans, one generation after another. */
static void end_descendants(pid_t group)
{
	pid_t ended;

	kill(-group, SIGKILL);
	while ((ended = waitpid(-1, NULL, WNOHANG)) >= 0) {
		if (ended > 0)
			continue;
		processes_kill_children();
		wait(NULL);
	}
}

static int await_program(pid_t program, const sigset_t *signals)
{
	const struct timespec grace = { .tv_nsec = GRACE_NANOSECONDS };
	int status, number;
	pid_t ended;

	while ((number = sigwaitinfo(signals, NULL)) != SIGTERM) {
		if (number == SIGHUP)
			kill(program, SIGHUP);
		while ((ended = waitpid(-1, &status, WNOHANG)) > 0) {
			if (ended == program && WIFEXITED(status))
				return WEXITSTATUS(status);
			if (ended == program)
				return STATUS_OF_SIGNAL + WTERMSIG(status);
		}
	}
	kill(-program, SIGTERM);
	sigtimedwait(signals, NULL, &grace);
	return STATUS_OF_SIGNAL + SIGTERM;
}

static int supervise(char *const *arguments, pid_t parent, const sigset_t *signals)
{
	pid_t program;
	int status;

	/* In a group of its own, it survives what is sent to its parent's, and can clean up. */
	setpgid(0, 0);
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	program = getppid() == parent ? start_program(arguments) : -1;
	if (program < 0)
		return STATUS_CANNOT_RUN;
	status = await_program(program, signals);
	end_descendants(program);
	return status;
}

pid_t supervisor_start(const struct supervised *program)
{
	CLEANUP(closep) int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
	pid_t parent = getpid(), pid;
	sigset_t signals, before;

	sigemptyset(&signals);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGCHLD);
	sigprocmask(SIG_BLOCK, &signals, &before);
	pid = fork();
	if (pid == 0) {
		dup2(program->input_fd >= 0 ? program->input_fd : nothing, STDIN_FILENO);
		dup2(program->output_fd, STDOUT_FILENO);
		dup2(program->error_fd, STDERR_FILENO);
		close_others();
		_exit(supervise(program->arguments, parent, &signals));
	}
	if (pid < 0)
		pid = negative_errno();
	sigprocmask(SIG_SETMASK, &before, NULL);
	return pid;
}
