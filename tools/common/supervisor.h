/*
 * Runs a shell command under a process that outlives it just long enough to end all that it has
 * started: when the command ends, when the supervisor gets SIGTERM, and when the monitor dies.
 */
#pragma once

#include <sys/types.h>

/* The supervisor's pid, or negative errno. It exits with the command's status, as a shell gives it.
 */
pid_t supervisor_start(const char *command, int output_fd, int error_fd);
