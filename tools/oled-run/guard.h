/*
 * oled-run is two processes. The guard is the one that was started, and stands for the program: it
 * passes signals on, and ends as the program does. Its child, the server, starts the program and
 * answers its calls for as long as any process of it is left. Each kills the program if the other
 * dies, since the program's fan would then be out of its reach.
 */
#pragma once

#include "util/macro.h"

/*
 * Splits into the two. Only the server returns: with a socket, or negative errno. It reads a struct
 * signalfd_siginfo from that for each signal to pass on, and writes the program's wait status to
 * it. All signals must be blocked.
 */
int guard_start(void);

/* Lets go of standard input and output, so that a pipe ends when the program closes it. */
void guard_release_streams(void);
