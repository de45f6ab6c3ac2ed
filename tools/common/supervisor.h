/*
 * Runs a program under a process that outlives it just long enough to end all that it has
 * started: when the program ends, when the supervisor gets SIGTERM, and when its parent dies.
 */
#pragma once

#include <sys/types.h>

#define STATUS_CANNOT_RUN 126
#define STATUS_NOT_FOUND 127
#define STATUS_OF_SIGNAL 128

struct supervised {
	char *const *arguments; /* the first is looked for on the PATH */
	int input_fd;		/* -1 for none */
	int output_fd, error_fd;
};

/*
 * The supervisor's pid, or negative errno. It passes SIGHUP on, and exits with the program's status
 * as a shell gives it.
 */
pid_t supervisor_start(const struct supervised *program);
