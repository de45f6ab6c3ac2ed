#include "oled-monitor/summary.h"

#include <string.h>

#include "common/values.h"
#include "oled-monitor/sources/network.h"
#include "util/names.h"

/* All but the first, which is what {address} gives. */
static void update_addresses(struct value *value, usec_t now)
{
	const struct network *network = network_get();
	bool is_first = true;

	(void)now;
	for (const struct address *address = network->addresses;
	     address < network->addresses + network->count; address++) {
		if (!address_is_wanted(address, value->values->machine->interface))
			continue;
		if (!is_first)
			json_array_append_new(
				value->rows,
				json_pack("{s:o, s:s, s:n}", "label",
					  value_from_bytes(address->link, strlen(address->link)),
					  "value", address->text, "icon"));
		is_first = false;
	}
}

const struct summary summaries[] = {
	{ "warnings", update_warnings, true },
	{ "disk_count", update_disk_count, false },
	{ "disk_name", update_disk_name, false },
	{ "disks_free", update_disks_free, false },
	{ 0 },
};

const struct summary built_in_lists[] = {
	{ "disks", update_disks, false },
	{ "disk_sizes", update_disk_sizes, false },
	{ "addresses", update_addresses, false },
	{ 0 },
};

const struct summary *summary_find(const struct summary *table, const char *name)
{
	for (; table->name; table++) {
		if (names_match(table->name, name))
			return table;
	}
	return NULL;
}
