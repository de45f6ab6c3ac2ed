/* The frame of a client that does just one thing, and so has no verb on its command line. */
#pragma once

#include "common/run.h"

/* Reads the options, answers --help and --version, and runs it. Returns the exit status. */
int program_main(const struct verb *program, int argc, char **argv);
