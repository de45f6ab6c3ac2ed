/* What a press on the player's page asks of the player. */
#pragma once

#include <jansson.h>

#include "oled-player/sources/source.h"

/* Start with all zeroes. */
struct keys {
	unsigned player;
	int volume; /* that we last asked for */
	usec_t volume_counts_until, pause_is_expected_until;
	usec_t paused_at; /* by a key; 0 if never */
};

void keys_take_event(struct keys *keys, const json_t *event, struct source *source, usec_t now);

/* True once, when the player has paused because of a key. */
bool keys_have_paused(struct keys *keys, const struct track *track, usec_t now);
