/* Tells the journal and systemd of each change of the panel's state, and not of each try. */
#pragma once

#include "config/config.h"

#define NOT_REPORTED 1

/* What was last told. A fault of NOT_REPORTED has the next state told, whatever it is. */
struct report {
	int fault;
	const char *darkness, *hint;
	bool has_had_panel;
};

/* Applies log_level and, for debugging, logs what a report of a fault should start with. */
void report_configuration(const struct config *config);

void report_update(struct report *report, const struct screen *screen);
