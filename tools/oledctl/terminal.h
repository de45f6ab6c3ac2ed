/* The terminal that we run in: its keyboard and its size. */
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

struct terminal_size {
	int columns, rows;
};

/* The size of the terminal on standard output. Leaves *size alone if there is none. */
void terminal_get_size(struct terminal_size *size);
