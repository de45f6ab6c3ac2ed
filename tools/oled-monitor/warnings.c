/* {warnings}: a line for each thing that is wrong with the machine. */
#include <string.h>

#include "common/run.h"
#include "common/values.h"
#include "oled-monitor/limit.h"
#include "oled-monitor/summary.h"

#define FULL_DISK 90 /* percent */
#define EMPTY_BATTERY 10

static const struct limit hot_processor = { true, { .written = 80, .scale = 1, .unit = "°C" } };

/* While a warning is up, its figures are as fresh as those of any page. */
static struct value *watch(struct value *warnings, const struct source *source)
{
	struct value *value = values_of_source(warnings->values, source, "");

	value->is_watched = true;
	value->is_needed |=
		reading_says_something(&warnings->probe.reading) && source != &under_voltage_source;
	return value;
}

static void warn(struct value *warnings, const char *icon, const char *label, const char *text)
{
	json_array_append_new(warnings->rows, json_pack("{s:o, s:s, s:s, s:n}", "label",
							value_from_bytes(label, strlen(label)),
							"value", text, "icon", icon, "bar"));
}

static void check_disks(struct value *warnings, usec_t now)
{
	const struct disk_rows *disks = &warnings->values->disks;

	disk_rows_update(warnings->values, now, false);
	if (reading_says_something(&warnings->probe.reading))
		disk_rows_update(warnings->values, now, true);
	for (size_t i = 0; i < disks->list.count; i++) {
		const struct reading *reading = &disks->values[i]->probe.reading;
		char text[32];

		if (!disk_row_is_shown(warnings->values, i) || !(reading->number > FULL_DISK))
			continue;
		snprintf(text, sizeof(text), "%s full", reading->text);
		warn(warnings, "disk", disks->list.disks[i].label, text);
	}
}

static void check_arrays(struct value *warnings)
{
	struct value *arrays = watch(warnings, &bad_arrays_source);
	const json_t *row;
	size_t i;

	value_set_listed(arrays);
	json_array_foreach (arrays->rows, i, row)
		warn(warnings, "disk", member_text(row, "label"), member_text(row, "value"));
}

void update_warnings(struct value *value, usec_t now)
{
	struct value *voltage = watch(value, &under_voltage_source);
	const struct reading *heat = &watch(value, &processor_heat_source)->probe.reading;
	const struct probe *battery = &watch(value, source_find("battery"))->probe;
	const json_t *first;

	/* Its alarm is short, so where there is one it is read in every round. */
	voltage->every = voltage->probe.found[0] ? value->values->interval / 2 : 0;
	if (reading_says_something(&voltage->probe.reading))
		warn(value, "power", "Power", voltage->probe.reading.text);
	if (heat->number > limit_for(&hot_processor, heat))
		warn(value, "temperature", "CPU", heat->text);
	if (battery->reading.number < EMPTY_BATTERY && !battery->is_charging)
		warn(value, "battery", "Battery", battery->reading.text);
	check_arrays(value);
	check_disks(value, now);

	first = json_array_get(value->rows, 0);
	reading_set(&value->probe.reading, (double)json_array_size(value->rows), "%s%s%s",
		    member_text(first, "label"), first ? ": " : "", member_text(first, "value"));
}
