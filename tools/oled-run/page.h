/* The page that shows the chip's glass. Nothing here waits for the daemon but page_finish(). */
#pragma once

#include "common/run.h"
#include "panel/panel.h"
#include "screen/settings.h"

/* Start with the first three set. It uses the run's connection. */
struct page {
	struct run *run;
	const char *name;
	double seconds;

	struct bitmap *glass; /* NULL until the program draws, and once it was killed */
	int contrast;
	usec_t blank_since;
	bool is_unsent, has_been_lit, is_hidden, is_final;

	/* What the daemon has told. */
	const struct panel *panel; /* NULL until it has */
	struct box screen;
	struct settings settings;

	int awaited_replies;
	usec_t asked_at, connect_at;
	bool has_warned, has_been_refused;
};

/* Takes the picture. */
void page_show(struct page *page, struct bitmap *glass, int contrast);

/* Removes the page, until there is another picture. */
void page_withdraw(struct page *page);

/* Connects and sends, as is due. Returns when to call it again, or NEVER. */
usec_t page_update(struct page *page, usec_t now);

/* Call it when the connection is readable. */
void page_receive(struct page *page);

/* Leaves a lit picture behind, or removes the page, and waits a moment for the daemon's reply. */
void page_finish(struct page *page);
