/* oledctl's verbs. A new verb is a struct verb and a row in verb.c. */
#pragma once

#include "common/run.h"

/* The verbs of our own, and then one for each other command. False past the last. */
bool verb_at(size_t index, struct verb *verb);
bool verb_find(const char *name, struct verb *verb);

extern const struct verb show_verb, rows_verb, row_verb, read_verb, menu_verb, number_verb,
	keys_verb, notify_verb, image_verb, play_verb, tail_verb, plot_verb, monitor_verb,
	screenshot_verb, watch_verb, preview_verb, send_verb, icons_verb, fonts_verb, status_verb,
	detect_verb, test_card_verb, schema_verb, complete_verb;

/* Sends the verb's command with the options as its fields, and prints any results. */
int command_run(struct run *run);
