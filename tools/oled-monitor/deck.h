/* The pages that were chosen, and what the daemon has of each. */
#pragma once

#include "oled-monitor/render.h"
#include "protocol/schema.h"

struct slot {
	const struct page *page;
	char layer[NAME_MAX_BYTES + 1];
	json_t *sent; /* NULL while the daemon has no layer for it */
	bool is_wanted;
};

struct deck {
	struct book book;
	struct disk_rows disks;
	struct slot slots[BOOK_MAX_PAGES];
	size_t count;
	bool may_wake;
	usec_t seconds; /* for a page that has none of its own */
};

struct deck_options {
	const struct machine *machine;
	const char *file;  /* NULL for none */
	const char *pages; /* names with commas between; NULL for the usual ones */
	usec_t seconds, interval;
};

/* Zero or -EINVAL. Nothing is run or read yet but the file. */
int deck_load(struct deck **ret, const struct deck_options *options, struct problem *problem);
void deck_free(struct deck *deck);
DEFINE_CLEANUP(struct deck *, deck_free)

/* NULL if the layer is none of its pages'. */
struct slot *deck_find(struct deck *deck, const char *layer);

/* Wants those pages, either of which may be NULL, and the values that they or the graphs need. */
void deck_want(struct deck *deck, const char *layer, const char *other_layer, usec_t now);

/* Appends the commands for what has changed. With renews, also those that start each ttl again. */
void deck_add_changes(struct deck *deck, json_t *batch, usec_t ttl, bool renews);

void deck_add_removals(struct deck *deck, json_t *batch);

/* For when the daemon may have lost them. */
void deck_forget_sent(struct deck *deck);
void slot_forget_sent(struct slot *slot);
