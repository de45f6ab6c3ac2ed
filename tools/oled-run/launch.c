#include "oled-run/launch.h"

#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>

#include "common/output.h"
#include "common/supervisor.h"
#include "oled-run/filter.h"

void launch_prepare(struct launch *launch, char **words)
{
	sigset_t all;

	launch->words = words;
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &launch->mask);
	/* If it is ignored, children vanish without a status. */
	sigaction(SIGCHLD, &(struct sigaction){ .sa_handler = SIG_DFL }, &launch->on_child);
}

void launch_in_place(const struct launch *launch)
{
	int error;

	sigaction(SIGCHLD, &launch->on_child, NULL);
	sigprocmask(SIG_SETMASK, &launch->mask, NULL);
	execvp(launch->words[0], launch->words);
	error = errno;
	output_warning("cannot run \"%s\": %s; %s", launch->words[0], strerror(error),
		       error == ENOENT ? "give its path after our options, as a word of its own"
				       : "make it executable, or put its interpreter before it");
	_exit(error == ENOENT ? STATUS_NOT_FOUND : STATUS_CANNOT_RUN);
}

/* Sends a descriptor, or receives one if fd is negative. Returns it, or negative errno. */
static int pass_fd(int socket, int fd)
{
	union {
		struct cmsghdr header;
		char space[CMSG_SPACE(sizeof(fd))];
	} control = { .header = { .cmsg_len = CMSG_LEN(sizeof(fd)),
				  .cmsg_level = SOL_SOCKET,
				  .cmsg_type = SCM_RIGHTS } };
	char byte = 0;
	struct msghdr message = { .msg_iov = &(struct iovec){ &byte, 1 },
				  .msg_iovlen = 1,
				  .msg_control = &control,
				  .msg_controllen = sizeof(control) };

	memcpy(CMSG_DATA(&control.header), &fd, sizeof(fd));
	if (fd >= 0 ? sendmsg(socket, &message, 0) < 0 : recvmsg(socket, &message, 0) < 0)
		return negative_errno();
	memcpy(&fd, CMSG_DATA(&control.header), sizeof(fd));
	return fd < 0 ? -ECHILD : fd;
}

int launch_filtered(const struct launch *launch, pid_t *ret_pid)
{
	CLEANUP(closep) int ours = -1;
	int ends[2], listener;

	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) < 0)
		return negative_errno();
	ours = ends[0];
	*ret_pid = fork();
	if (*ret_pid != 0) {
		close(ends[1]);
		return pass_fd(ours, -1);
	}
	/* For when the guard and the server are killed together. */
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	listener = filter_install();
	if (listener < 0 || pass_fd(ends[1], listener) < 0)
		_exit(EXIT_FAILURE);
	launch_in_place(launch);
}
