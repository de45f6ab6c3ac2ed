/* The player's two pages and its notice, and the commands that bring them up to date. */
#pragma once

#include "oled-player/layout.h"

#define TRACK_LAYER "player"
#define CLOCK_LAYER "player-clock"

/* Start with the first two set. */
struct pages {
	enum clock_hours hours;
	bool claims_keys;

	const char *layer; /* the one of the two that the daemon has; NULL for neither */
	json_t *sent;	   /* its view; NULL if that must be sent whole */
	int bars;	   /* of the spectrum in that view; 0 if it has none */

	unsigned player; /* whose volume this is */
	int volume;
};

void pages_add_changes(struct pages *pages, const struct scene *scene, json_t *batch);
void pages_forget_sent(struct pages *pages);
