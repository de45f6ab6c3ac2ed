/* A thread of the program that waits in an ioctl. Nothing that is read from it can be trusted. */
#pragma once

#include <sys/stat.h>

#include "util/macro.h"

struct caller {
	int listener;
	uint64_t id; /* of the kernel's notification */
	pid_t thread;
	int fd; /* its number in the program */
	size_t pointer_size;
};

/* These return zero or negative errno, which for a bad address is -EFAULT. */
int caller_read(const struct caller *caller, uint64_t address, void *bytes, size_t size);
int caller_write(const struct caller *caller, uint64_t address, const void *bytes, size_t size);
int caller_stat(const struct caller *caller, struct stat *ret);

/* Puts a copy of one of our descriptors in the place of the caller's. */
int caller_replace_fd(const struct caller *caller, int fd);

/* A descriptor of ours for the caller's adapter. -ENOTTY if its file is no I2C adapter. */
int caller_open_adapter(const struct caller *caller);
