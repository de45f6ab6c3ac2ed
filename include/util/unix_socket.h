/* Where the daemon's socket is, and how to reach it. */
#pragma once

#include <sys/un.h>

#include "util/macro.h"

#define SOCKET_PATH_SIZE sizeof(((struct sockaddr_un *)NULL)->sun_path)
#define SOCKET_GROUP "oled"

/* The usual path of a named display, or for NULL of the only one. False for a bad name. */
bool unix_socket_default_path(char path[SOCKET_PATH_SIZE], const char *display);

/* Zero or -ENAMETOOLONG. */
int unix_socket_address(struct sockaddr_un *address, const char *path);

/* A connected stream socket or negative errno. flags is 0 or SOCK_NONBLOCK. */
int unix_socket_connect(const char *path, int flags);
