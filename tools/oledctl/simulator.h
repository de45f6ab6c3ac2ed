/* A daemon of our own on a simulated panel, and a command that draws on it. */
#pragma once

#include <limits.h>
#include <sys/types.h>

#include "common/run.h"

struct simulator {
	char folder[SOCKET_PATH_SIZE]; /* that holds its socket; empty until it is made */
	pid_t daemon, command;	       /* their supervisors; 0 while they do not run */
	int command_status;	       /* as a shell gives it, once it has ended */
	struct run *run;
};

/* Points the run's connection and $OLEDDISPLAYD_SOCKET at it. Start with all zeroes. */
int simulator_start(struct simulator *simulator, struct run *run, const char *panel);

/* Ends all processes, and removes the folder. */
void simulator_stop(struct simulator *simulator);

/* Both its outputs go to one descriptor. The input may be -1. */
int simulator_start_command(struct simulator *simulator, char *const *arguments, int input_fd,
			    int output_fd);
bool simulator_command_runs(struct simulator *simulator);
