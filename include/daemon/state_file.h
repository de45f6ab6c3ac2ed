/* Keeps a screen's state in a file, with as few writes as that takes. */
#pragma once

#include <systemd/sd-event.h>

#include "daemon/state_writer.h"
#include "screen/state.h"

struct state_file {
	char path[CONFIG_PATH_SIZE]; /* empty for none */
	struct screen *screen;

	uint64_t checked_version;  /* of the screen, when it was last compared with the file */
	struct state_digest saved; /* all zeroes if what the file holds is not known */
	usec_t not_before;
	usec_t renewal_due; /* NEVER unless a ttl was renewed and nothing else has changed */
	int last_error;	    /* so that a full disk is logged once */

	bool is_writing;
	struct state_writer writer;
	sd_event_source *written;
};

/* NULL if it cannot be set up. It has no path at first. */
struct state_file *state_file_new(sd_event *loop, struct screen *screen);
void state_file_free(struct state_file *file);
DEFINE_CLEANUP(struct state_file *, state_file_free)

/* At the start. A file that cannot be used is set aside, with a warning. */
void state_file_load(struct state_file *file, const char *path);

/* At a reload: the screen stays as it is, and is saved there from now on. */
void state_file_move(struct state_file *file, const char *path);

/* When state_file_update() should next be called. That starts a write if one is needed. */
usec_t state_file_deadline(const struct state_file *file);
void state_file_update(struct state_file *file);

/* Before an exit: saves all that is not saved yet, and waits for the disk. */
void state_file_flush(struct state_file *file);
