/* The daemon's command line, which is kept so that a reload can apply its flags again. */
#pragma once

#include "config/config.h"

enum action {
	ACTION_RUN,
	ACTION_CHECK,
	ACTION_LIST_PANELS,
	ACTION_LIST_BOARDS,
	ACTION_PRINT_INPUT_DEVICE,
	ACTION_POWER_OFF,
	ACTION_VERSION,
	ACTION_HELP,
};

struct options {
	enum action action;
	const char *config_file, *instance, *default_state_file; /* NULL if not given */
	int count;
	char **words;
};

int options_parse(struct options *options, int argc, char **argv, struct problem *problem);

/* The defaults, then the file, then the flags. Only a file that was named has to exist. */
int options_load_config(const struct options *options, struct config *config,
			struct problem_list *mistakes);
