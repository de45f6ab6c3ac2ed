/* Starts the program, with the signals as oled-run got them. */
#pragma once

#include <signal.h>

#include "util/macro.h"

struct launch {
	char **words; /* end with NULL */
	sigset_t mask;
	struct sigaction on_child;
};

/* Blocks all signals, and notes how they were. */
void launch_prepare(struct launch *launch, char **words);

/* Becomes the program, or exits as a shell would. */
__attribute__((noreturn)) void launch_in_place(const struct launch *launch);

/* Starts it as a child under the filter. Returns the filter's listener, or negative errno. */
int launch_filtered(const struct launch *launch, pid_t *ret_pid);
