/* HATs and cases by name. A board is defaults for the other keys. */
#pragma once

#include "util/macro.h"

#define BOARD_FAN_ADVICE \
	"The maker's program also runs the fan, so leave it running. hardware.md has the steps."

struct board {
	const char *name;
	const char *settings; /* "key=value", with semicolons between */
	bool maker_runs_fan;  /* in the same program as the display */
};

/* Ends with a NULL name. */
extern const struct board boards[];

const struct board *board_find(const char *name);
void boards_print(FILE *out);
