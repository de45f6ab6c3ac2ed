/* The datasheets' power sequences, as tables of steps for display.c to run. */
#pragma once

#include "panel/display.h"

#define STEP_AGAIN 1

/* A transfer that fails this often in a row is a fault; less often, it is a glitch. */
#define FAILURES_FOR_FAULT 3

struct power_step {
	const char *name;
	/* Returns zero when done, STEP_AGAIN to be called again, or negative errno. */
	int (*run)(struct display *display, struct problem *problem);
	usec_t then_wait;
};

struct sequence {
	const char *name;
	const struct power_step *steps;
	size_t count;
	enum level after_failure;
	bool is_retry; /* waits for the back-off */
};

/* What leads from the display's level towards its wish; NULL if it is there. */
const struct sequence *power_next_sequence(const struct display *display);
