#include "oled-run/guard.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include "common/processes.h"

void guard_release_streams(void)
{
	int nothing = open("/dev/null", O_RDWR);

	if (nothing < 0)
		return;
	dup2(nothing, STDIN_FILENO);
	dup2(nothing, STDOUT_FILENO);
	close(nothing);
}

__attribute__((noreturn)) static void end_like(int status)
{
	sigset_t only;

	if (!WIFSIGNALED(status))
		_exit(WEXITSTATUS(status));
	/* A core dump of this process would replace the program's. */
	prctl(PR_SET_DUMPABLE, 0);
	signal(WTERMSIG(status), SIG_DFL);
	sigemptyset(&only);
	sigaddset(&only, WTERMSIG(status));
	sigprocmask(SIG_UNBLOCK, &only, NULL);
	kill(getpid(), WTERMSIG(status));
	_exit(EXIT_FAILURE);
}

/* A terminal signals the whole process group, but tells only the session's leader of a hang-up. */
static bool is_for_program(const struct signalfd_siginfo *info, pid_t server)
{
	if (info->ssi_code == SI_KERNEL)
		return (info->ssi_signo == SIGHUP || info->ssi_signo == SIGCONT) &&
		       getsid(0) == getpid();
	return (pid_t)info->ssi_pid != server;
}

__attribute__((noreturn)) static void stand_guard(pid_t server, int link, int signals)
{
	struct pollfd watched[] = { { link, POLLIN, 0 }, { signals, POLLIN, 0 } };
	struct signalfd_siginfo info;
	int status;

	guard_release_streams();
	while (poll(watched, ARRAY_SIZE(watched), -1) < 0 || !watched[0].revents) {
		if (read(signals, &info, sizeof(info)) > 0 && is_for_program(&info, server))
			send(link, &info, sizeof(info), MSG_DONTWAIT | MSG_NOSIGNAL);
	}
	/* Signals that the server never read make one read fail, though its message is there. */
	for (int attempt = 0; attempt < 2; attempt++) {
		if (read(link, &status, sizeof(status)) == sizeof(status))
			end_like(status);
	}
	waitpid(server, &status, 0);
	processes_kill_descendants();
	end_like(status);
}

int guard_start(void)
{
	CLEANUP(closep) int signals = -1;
	sigset_t all;
	pid_t server;
	int ends[2];

	sigfillset(&all);
	signals = signalfd(-1, &all, SFD_NONBLOCK | SFD_CLOEXEC);
	if (signals < 0 || socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) < 0)
		return negative_errno();
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	server = fork();
	if (server < 0)
		return negative_errno();
	close(ends[server == 0 ? 0 : 1]);
	if (server > 0)
		stand_guard(server, ends[0], signals);
	/* Being their ancestor also lets it read the memory of orphans, where Yama asks for that.
	 */
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	return ends[1];
}
