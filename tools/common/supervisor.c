#include "common/supervisor.h"

#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include "util/buffer.h"

#define STATUS_CANNOT_RUN 126
#define STATUS_OF_SIGNAL 128
#define GRACE_NANOSECONDS 200000000 /* between SIGTERM and SIGKILL */
#define USUAL_FD_LIMIT 1024

DEFINE_CLEANUP(DIR *, closedir)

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

static pid_t start_shell(const char *command)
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
	execl("/bin/sh", "sh", "-c", command, (char *)NULL);
	_exit(STATUS_CANNOT_RUN);
}

/* The name in "PID (NAME) STATE PARENT" may hold anything, so the last bracket counts. */
static bool is_our_child(const char *pid)
{
	CLEANUP(buffer_release) struct buffer line = { 0 };
	const char *name_end;
	char path[64];

	snprintf(path, sizeof(path), "/proc/%.20s/stat", pid);
	if (buffer_read_file(&line, path, 4 * KIB) < 0)
		return false;
	name_end = strrchr(buffer_text(&line), ')');
	return name_end && strlen(name_end) > strlen(") S ") &&
	       strtol(name_end + strlen(") S "), NULL, 10) == getpid();
}

static void kill_children(void)
{
	CLEANUP(closedirp) DIR *processes = opendir("/proc");
	const struct dirent *entry;

	while (processes && (entry = readdir(processes))) {
		pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);

		if (pid > 0 && is_our_child(entry->d_name))
			kill(pid, SIGKILL);
	}
}

/* Those that have left the group come to us as orphans, one generation after another. */
static void end_descendants(pid_t group)
{
	pid_t ended;

	kill(-group, SIGKILL);
	while ((ended = waitpid(-1, NULL, WNOHANG)) >= 0) {
		if (ended > 0)
			continue;
		kill_children();
		wait(NULL);
	}
}

static int await_shell(pid_t shell, const sigset_t *signals)
{
	const struct timespec grace = { .tv_nsec = GRACE_NANOSECONDS };
	int status;
	pid_t ended;

	while (sigwaitinfo(signals, NULL) != SIGTERM) {
		while ((ended = waitpid(-1, &status, WNOHANG)) > 0) {
			if (ended == shell && WIFEXITED(status))
				return WEXITSTATUS(status);
			if (ended == shell)
				return STATUS_OF_SIGNAL + WTERMSIG(status);
		}
	}
	kill(-shell, SIGTERM);
	sigtimedwait(signals, NULL, &grace);
	return STATUS_OF_SIGNAL + SIGTERM;
}

static int keep(const char *command, pid_t monitor, const sigset_t *signals)
{
	pid_t shell;
	int status;

	/* In a group of its own, it survives what is sent to the monitor's, and can clean up. */
	setpgid(0, 0);
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	if (getppid() == monitor)
		shell = start_shell(command);
	else
		shell = -1;
	if (shell < 0)
		return STATUS_CANNOT_RUN;
	status = await_shell(shell, signals);
	end_descendants(shell);
	return status;
}

pid_t supervisor_start(const char *command, int output_fd, int error_fd)
{
	CLEANUP(closep) int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
	pid_t monitor = getpid(), pid;
	sigset_t signals, before;

	sigemptyset(&signals);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGCHLD);
	pthread_sigmask(SIG_BLOCK, &signals, &before);
	pid = fork();
	if (pid == 0) {
		dup2(nothing, STDIN_FILENO);
		dup2(output_fd, STDOUT_FILENO);
		dup2(error_fd, STDERR_FILENO);
		close_others();
		_exit(keep(command, monitor, &signals));
	}
	if (pid < 0)
		pid = negative_errno();
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	return pid;
}
