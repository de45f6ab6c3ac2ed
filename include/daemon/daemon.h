/* Owns the event loop and wires the parts together. */
#pragma once

#include "config/options.h"

/* Serves until a signal ends it. Logs its own errors, and returns the exit status. */
int daemon_run(const struct options *options, const struct config *config);

/* Only powers the panel down. Returns the exit status. */
int daemon_power_off(const struct config *config);
