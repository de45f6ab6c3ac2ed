/* The disks, which come and go, and the values that sum them up. */
#include <math.h>
#include <string.h>

#include "common/output.h"
#include "common/values.h"
#include "oled-monitor/summary.h"

static bool is_listed(const struct disk_rows *disks, const struct value *value)
{
	for (size_t i = 0; i < disks->list.count; i++) {
		if (disks->values[i] == value)
			return true;
	}
	return false;
}

static void list_again(struct values *values)
{
	struct disk_rows *disks = &values->disks;
	bool was_cut = disks->list.is_cut;

	disk_list_read(&disks->list, values->machine);
	if (disks->list.is_cut && !was_cut)
		output_warning("only %d disks are shown; choose with --disks", MAX_DISKS);
	for (size_t i = 0; i < disks->list.count; i++)
		disks->values[i] =
			values_of_source(values, &disk_row_source, disks->list.disks[i].path);
	for (struct value *value = values->first, *next; value; value = next) {
		next = value->next;
		if (value->source == &disk_row_source && !is_listed(disks, value))
			values_remove(values, value);
	}
}

void disk_rows_update(struct values *values, usec_t now, bool is_needed)
{
	struct disk_rows *disks = &values->disks;

	if (disks->listed_at == 0 ||
	    now >= disks->listed_at + values_watch_period(values) / (is_needed ? 2 : 1)) {
		if (mounts_may_have_changed(values->machine) || disks->listed_at == 0)
			list_again(values);
		disks->listed_at = now;
	}
	for (size_t i = 0; i < disks->list.count; i++) {
		disks->values[i]->is_needed |= is_needed;
		disks->values[i]->is_watched |= !is_needed;
	}
}

bool disk_row_is_shown(const struct values *values, size_t index)
{
	return values->machine->disks || !values->disks.values[index]->probe.space.is_no_disk;
}

static json_t *render_disk(const struct disk *disk, const struct probe *probe, bool has_size)
{
	json_t *row = json_pack("{s:o, s:s, s:n}", "label",
				value_from_bytes(disk->label, strlen(disk->label)), "value",
				probe->reading.text, "icon");
	struct reading size;

	if (probe->reading.state != READING_GOOD)
		return row;
	if (has_size) {
		derive_disk_total(&size, probe);
		json_object_set_new(row, "value",
				    json_sprintf("%s of %s", probe->reading.text, size.text));
		json_object_set_new(row, "bar", json_integer(round_to_int(probe->reading.number)));
	}
	return row;
}

static void add_disks(struct value *value, usec_t now, bool has_sizes)
{
	struct values *values = value->values;
	const struct disk_rows *disks = &values->disks;

	disk_rows_update(values, now, true);
	value->was_percentage = true;
	for (size_t i = 0; i < disks->list.count; i++) {
		const struct probe *probe = &disks->values[i]->probe;

		if (!disk_row_is_shown(values, i) ||
		    (!probe->reading.text[0] && !values->machine->disks))
			continue;
		value_warn(disks->values[i]);
		json_array_append_new(value->rows,
				      render_disk(&disks->list.disks[i], probe, has_sizes));
	}
}

void update_disks(struct value *value, usec_t now)
{
	add_disks(value, now, false);
}

void update_disk_sizes(struct value *value, usec_t now)
{
	add_disks(value, now, true);
}

void update_disk_count(struct value *value, usec_t now)
{
	int count = 0;

	disk_rows_update(value->values, now, true);
	for (size_t i = 0; i < value->values->disks.list.count; i++)
		count += disk_row_is_shown(value->values, i);
	reading_set(&value->probe.reading, count, "%d", count);
}

/* A lone slash makes a poor title. */
void update_disk_name(struct value *value, usec_t now)
{
	const struct disk_list *list = &value->values->disks.list;

	disk_rows_update(value->values, now, true);
	if (list->count > 0 && strcmp(list->disks->label, "/") != 0)
		reading_set(&value->probe.reading, NAN, "%s", list->disks->label);
	else
		reading_set(&value->probe.reading, NAN, list->root_is_card ? "SD card" : "Disk");
}

/* A sum that lacks a disk would mislead, so there is then none. */
void update_disks_free(struct value *value, usec_t now)
{
	const struct disk_rows *disks = &value->values->disks;
	double bytes = 0;

	disk_rows_update(value->values, now, true);
	for (size_t i = 0; i < disks->list.count; i++) {
		const struct probe *probe = &disks->values[i]->probe;

		if (disk_row_is_shown(value->values, i))
			bytes += probe->reading.state == READING_GOOD ? probe->space.free : NAN;
	}
	if (isnan(bytes))
		reading_set_absent(&value->probe.reading, "?", "%s", "");
	else
		reading_set_bytes(&value->probe.reading, bytes, "");
}
