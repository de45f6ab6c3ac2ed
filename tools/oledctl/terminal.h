/* The keyboard of the terminal that we run in the foreground of. */
#pragma once

#include "util/macro.h"

enum terminal_key {
	TERMINAL_UP = 256,
	TERMINAL_DOWN,
	TERMINAL_RIGHT,
	TERMINAL_LEFT,
	TERMINAL_OTHER, /* a sequence that we do not know */
};

/* False if there is none. It is given back at the exit, and on the signals that end a program. */
bool terminal_take(void);

/* A byte or an enum terminal_key; EOF if the terminal has gone. Waits if nothing was typed. */
int terminal_read_key(void);
