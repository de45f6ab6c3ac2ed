/* For a client that runs other programs, and must be able to end all that they start. */
#pragma once

#include "util/macro.h"

/* The number on the line of /proc/PID/FILE that starts with a label, or negative errno. */
int process_read_number(pid_t pid, const char *file, const char *label);

/* Sends SIGKILL to each child of this process. Returns whether it reached any. */
bool processes_kill_children(void);

/* Kills and reaps all descendants. This process must be a subreaper, so that orphans come to it. */
void processes_kill_descendants(void);
