/* The daemon's configuration. The file and the flags share one table of keys. */
#pragma once

#include "input/keys.h"
#include "screen/screen.h"
#include "util/unix_socket.h"

#define CONFIG_PATH_SIZE 1024
#define CONFIG_UNSET (-1)
#define NO_EVDEV "this build reads no input devices; use a line, or build with -Devdev=enabled"

enum on_exit {
	ON_EXIT_OFF,
	ON_EXIT_KEEP,
};

struct config {
	/* The panel, the sim module and the default contrast in it come from config_finish(). */
	struct screen_config screen;
	struct input_config input;
	int on_exit;
	int debug; /* log_level */
	char socket[SOCKET_PATH_SIZE];
	char state_file[CONFIG_PATH_SIZE];

	/* What was asked for. Each number that overrides the panel's may be CONFIG_UNSET. */
	const char *panel, *sim_panel; /* names from the table, or NULL */
	const struct board *board;
	uint64_t given;	  /* a bit for each key, which the board then leaves alone */
	uint64_t refused; /* a bit for each key that was misspelt or had a wrong value */
	int bus;
	int width, height, column_offset, row_offset;
	int com_pins, clock, precharge, vcomh, contrast;
	int internal_iref, external_vcc, page_only;
};

void config_init(struct config *config);

/* These return zero, or -EINVAL with a problem that says what would be right. */
int config_set(struct config *config, const char *name, const char *value, struct problem *problem);

/* The same for a key that has not been set. */
int config_set_default(struct config *config, const char *name, const char *value,
		       struct problem *problem);

/* Whether a text names a key that config_set() has refused. */
bool config_names_refused_key(const struct config *config, const char *text);

/*
 * Reads the content of a file, as any editor saves it; the name is for messages. This and the next
 * add every mistake to the list, and return problem_list_code().
 */
int config_parse(struct config *config, const char *name, const char *content, size_t size,
		 struct problem_list *mistakes);

/* Works out what follows from the keys, and checks them against each other. */
int config_finish(struct config *config, struct problem_list *mistakes);

/* The part of that which makes the panel. */
int config_finish_panel(struct config *config, struct problem *problem);

/* Whether a flag for that key may go without a value, to mean yes. */
bool config_key_is_boolean(const char *name);

void config_print_keys(void);
