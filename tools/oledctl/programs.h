/* The project's other programs. */
#pragma once

#include <limits.h>

/*
 * The one that was installed with this oledctl is the one that matches it. If there is none beside
 * it, this gives the bare name, to be looked for on the PATH.
 */
char *program_path(char out[PATH_MAX], const char *name);
