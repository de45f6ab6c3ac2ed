#include "util/unix_socket.h"

#include <string.h>
#include <sys/socket.h>

#define MAX_DISPLAY_NAME 64

bool unix_socket_default_path(char path[SOCKET_PATH_SIZE], const char *display)
{
	if (display && (!display[0] || strchr(display, '/') || strlen(display) > MAX_DISPLAY_NAME))
		return false;
	snprintf(path, SOCKET_PATH_SIZE, "/run/oleddisplayd%s%s.sock", display ? "-" : "",
		 display ? display : "");
	return true;
}

int unix_socket_address(struct sockaddr_un *address, const char *path)
{
	*address = (struct sockaddr_un){ .sun_family = AF_UNIX };
	if (strlen(path) >= sizeof(address->sun_path))
		return -ENAMETOOLONG;
	memcpy(address->sun_path, path, strlen(path));
	return 0;
}

int unix_socket_connect(const char *path, int flags)
{
	CLEANUP(closep) int fd = -1;
	struct sockaddr_un address;
	int r = unix_socket_address(&address, path);

	if (r < 0)
		return r;
	fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | flags, 0);
	if (fd < 0 || connect(fd, (struct sockaddr *)&address, sizeof(address)) < 0)
		return negative_errno();
	return take_fd(&fd);
}
