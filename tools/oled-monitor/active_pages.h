/* The pages that were chosen, and what the daemon has of each. */
#pragma once

#include "oled-monitor/render.h"
#include "protocol/schema.h"

struct active_page {
	const struct page *page;
	char layer[NAME_MAX_BYTES + 1];
	json_t *sent;		    /* NULL while the daemon has no layer for it */
	bool is_from_before_reload; /* so it is sent anew even if it waits for its turn */
	uint64_t texts_hash; /* of its values when it was last rendered; 0 if that cannot tell */
	bool has_graph;
	bool is_needed;
	bool comes_and_goes; /* or changes its priority, so its conditions are always needed */
};

struct active_pages {
	struct page_config config;
	struct active_page pages[PAGE_CONFIG_MAX_PAGES];
	size_t count;
	bool may_wake, has_built_in;
	usec_t seconds; /* for a page that has none of its own */
};

struct active_pages_options {
	const struct machine *machine;
	const char *file;  /* NULL for none */
	const char *pages; /* names with commas between; NULL for the usual ones */
	usec_t seconds, interval;
	enum screen_class screen;
	bool wants_all; /* of a file's pages, even those with "default = no" */
};

/* Zero or -EINVAL. Nothing is run or read yet but the file. */
int active_pages_load(struct active_pages **ret, const struct active_pages_options *options,
		      struct problem *problem);
void active_pages_free(struct active_pages *active);
DEFINE_CLEANUP(struct active_pages *, active_pages_free)

/* NULL if the layer is none of its pages'. */
struct active_page *active_pages_find(struct active_pages *active, const char *layer);

/*
 * Marks the pages on these two layers as needed, along with the values that they or any graph
 * use. Only what is needed is read and sent. Either layer may be NULL.
 */
void active_pages_mark_needed(struct active_pages *active, const char *layer,
			      const char *other_layer);

/* Whether a condition has come to hold since then, so that they should be marked again. */
bool active_pages_have_newcomer(const struct active_pages *active);

/*
 * Appends the commands for what has changed. With renews, also those that start each ttl again.
 * False if some have to wait for the next request.
 */
bool active_pages_add_changes(struct active_pages *active, json_t *batch, usec_t ttl, bool renews);

/*
 * After a reload. If the names are the same, the layers stay, and with them the turn and what has
 * been acknowledged. Otherwise the commands that remove them are appended.
 */
void active_pages_hand_over(struct active_pages *old, struct active_pages *new, json_t *batch);

/* For when the daemon may have lost them. */
void active_pages_forget_sent(struct active_pages *active);
void active_page_forget_sent(struct active_page *entry);
