#include <string.h>

#include "common/output.h"
#include "oled-monitor/render.h"

#define ROUNDS_BETWEEN_LISTINGS 5
#define MAX_TIME_BETWEEN_LISTINGS (10 * SEC)

struct listing {
	struct disk_rows *disks;
	struct values *values;
};

static void take_disk(void *context, const struct disk *disk)
{
	struct listing *listing = context;
	struct disk_rows *disks = listing->disks;

	if (disks->count == MAX_DISKS) {
		if (!disks->has_warned)
			output_warning("only %d disks are shown; choose with --disks", MAX_DISKS);
		disks->has_warned = true;
		return;
	}
	memcpy(disks->rows[disks->count].label, disk->label, sizeof(disk->label));
	disks->rows[disks->count++].value =
		values_of_source(listing->values, &disk_row_source, disk->path);
}

static bool is_listed(const struct disk_rows *disks, const struct value *value)
{
	for (size_t i = 0; i < disks->count; i++) {
		if (disks->rows[i].value == value)
			return true;
	}
	return false;
}

void disk_rows_update(struct disk_rows *disks, struct values *values, usec_t now)
{
	usec_t period = MIN(ROUNDS_BETWEEN_LISTINGS * values->interval, MAX_TIME_BETWEEN_LISTINGS);

	if (disks->listed_at > 0 && now < disks->listed_at + period)
		return;
	disks->listed_at = now;
	disks->count = 0;
	disks_list(values->machine, take_disk, &(struct listing){ disks, values });
	for (struct value *value = values->first, *next; value; value = next) {
		next = value->next;
		if (value->source == &disk_row_source && !is_listed(disks, value))
			values_remove(values, value);
	}
}
