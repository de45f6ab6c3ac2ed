#include "server/listener.h"

#include <fcntl.h>
#include <grp.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <systemd/sd-daemon.h>

#define NOT_FOR_OTHERS 0117

static int clear_the_way(const char *path, struct problem *problem)
{
	CLEANUP(closep) int fd = -1;
	struct stat file;

	if (lstat(path, &file) < 0)
		return 0;
	if (!S_ISSOCK(file.st_mode))
		return problem_set(
			problem, -EEXIST,
			"%s exists and is no socket; remove it, or set socket to another path",
			path);
	fd = unix_socket_connect(path, SOCK_NONBLOCK);
	if (fd >= 0 || fd == -EAGAIN)
		return problem_set(problem, -EADDRINUSE,
				   "%s: another oleddisplayd, or its socket unit, is listening; "
				   "stop it, or set socket to another path",
				   path);
	if (fd == -ECONNREFUSED)
		unlink(path);
	return 0;
}

/* Reads only /etc/group, because getgrnam() may load libraries that then stay in memory. */
static void give_to_group(const char *path)
{
	CLEANUP(fclosep) FILE *groups = fopen("/etc/group", "re");
	const struct group *group;

	while (groups && (group = fgetgrent(groups))) {
		/*
		 * This fails for a user who is not in the group. The socket is then that user's
		 * alone.
		 */
		if (strcmp(group->gr_name, SOCKET_GROUP) == 0 &&
		    lchown(path, (uid_t)-1, group->gr_gid) == 0)
			return;
	}
}

static int listen_at(const char *path)
{
	CLEANUP(closep) int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	struct sockaddr_un address;
	mode_t mask;
	int r = fd < 0 ? negative_errno() : unix_socket_address(&address, path);

	if (r < 0)
		return r;
	mask = umask(NOT_FOR_OTHERS);
	if (bind(fd, (struct sockaddr *)&address, sizeof(address)) < 0)
		r = negative_errno();
	else
		r = 0;
	umask(mask);
	if (r < 0)
		return r;
	give_to_group(path);
	if (listen(fd, SOMAXCONN) < 0)
		return negative_errno();
	return take_fd(&fd);
}

int listener_open(struct listener *listener, const char *path, struct problem *problem)
{
	int r;

	if (sd_listen_fds(true) > 0) {
		if (sd_is_socket_unix(SD_LISTEN_FDS_START, SOCK_STREAM, true, NULL, 0) > 0)
			return SD_LISTEN_FDS_START;
		return problem_set(problem, -EINVAL,
				   "systemd passed something other than a listening Unix socket; "
				   "give the socket unit one ListenStream= path");
	}
	r = clear_the_way(path, problem);
	if (r < 0)
		return r;
	r = listen_at(path);
	if (r < 0)
		return problem_set(problem, r,
				   "cannot listen on %s: %s; give --socket a path in a folder that "
				   "you can write to",
				   path, strerror(-r));
	snprintf(listener->path, sizeof(listener->path), "%s", path);
	return r;
}

void listener_remove(struct listener *listener)
{
	if (listener->path[0])
		unlink(listener->path);
	listener->path[0] = '\0';
}
