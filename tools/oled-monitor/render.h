/* From a page and its values to the command "rows". */
#pragma once

#include <jansson.h>

#include "oled-monitor/page_config.h"

/* The disks of "list = disks", which come and go. Start with all zeroes. */
struct disk_rows {
	size_t count;
	struct disk_row {
		char label[DISK_LABEL_SIZE];
		struct value *value;
	} rows[MAX_DISKS];
	usec_t listed_at;
	bool has_warned;
};

/* Looks for disks again, if it is time. Their values are added to the configuration's. */
void disk_rows_update(struct disk_rows *disks, struct values *values, usec_t now);

/* Calls visit for each value in a page's title and rows. */
void page_visit_values(const struct page *page, void (*visit)(struct value *value));

bool page_lists_disks(const struct page *page);

/* With neither cmd nor layer. NULL if the page is not to be shown, or has nothing to show. */
json_t *page_render(const struct page *page, const struct disk_rows *disks,
		    const struct machine *machine);
