/* The process that serves the program. guard.h tells of the other one. */
#pragma once

#include "oled-run/launch.h"
#include "oled-run/page.h"

/*
 * Runs the program on a chip of that panel, or for NULL of the daemon's, until the last of its
 * processes has gone. Returns zero or negative errno.
 */
int serve_program(const struct launch *launch, int guard, const struct panel *panel,
		  struct page *page);
