/* Screens side by side, each in a frame with its name below it. */
#pragma once

#include "common/run.h"

/* Start with all zeroes. */
struct contact_sheet {
	struct bitmap *picture; /* NULL while it is empty */
	int x, y;		/* where the next screen goes */
	int w, h;		/* of all that it has */
};

/* Adds all layers of the run's daemon: those that are no pages together, and then each page. */
int contact_sheet_add_screens(struct contact_sheet *sheet, struct run *run, const char *panel);
void contact_sheet_release(struct contact_sheet *sheet);
