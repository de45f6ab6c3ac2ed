/* Keeps a screen's state in a file: atomically, at most once a second, and only on change. */
#pragma once

#include "config/config.h"

struct state_file {
	char path[CONFIG_PATH_SIZE]; /* empty for none */
	uint64_t saved_version, saved_hash;
	usec_t not_before;
	int last_error; /* so that a full disk is logged once */
};

void state_file_init(struct state_file *file, const char *path);

/* A file that cannot be used is set aside, with a warning. */
void state_file_load(struct state_file *file, struct screen *screen);

/* When state_file_save() should next be called. */
usec_t state_file_deadline(const struct state_file *file, const struct screen *screen);
void state_file_save(struct state_file *file, const struct screen *screen);
