/* Built-in values that are put together from others, such as the list of disks. */
#pragma once

#include "oled-monitor/value.h"

struct summary {
	const char *name;
	/* Says which values it needs, and works its reading and its rows out from what they have.
	 */
	void (*update)(struct value *value, usec_t now);
	bool only_watches; /* while it is empty, so it need not be worked out in every round */
};

/* Those that a page writes in braces, and those for "list". Both end with a NULL name. */
extern const struct summary summaries[], built_in_lists[];

/* NULL if the table has none of that name. */
const struct summary *summary_find(const struct summary *table, const char *name);

/* Looks for disks again if it is time, and marks their values as needed, or only as watched. */
void disk_rows_update(struct values *values, usec_t now, bool is_needed);

/* One that we found ourselves may turn out to be no disk. */
bool disk_row_is_shown(const struct values *values, size_t index);

void update_disks(struct value *value, usec_t now);
void update_disk_sizes(struct value *value, usec_t now);
void update_disk_count(struct value *value, usec_t now);
void update_disk_name(struct value *value, usec_t now);
void update_disks_free(struct value *value, usec_t now);
void update_warnings(struct value *value, usec_t now);
