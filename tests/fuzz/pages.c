/* Whatever file of pages is accepted must render. Nothing in it is run or read. */
#include "fuzz.h"
#include "oled-monitor/render.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct machine machine = { .root = "" };
	static const struct disk_rows no_disks;
	CLEANUP(page_config_release) struct page_config config = { .values.machine = &machine };
	struct problem_list mistakes = { 0 };

	require(page_config_add_built_in(&config, &mistakes) == 0);
	if (page_config_add_file(&config, "folder/pages", (const char *)data, size, &mistakes) < 0)
		return 0;
	for (struct value *value = config.values.first; value; value = value->next)
		reading_set_line(&value->probe.reading, value->name);
	for (size_t i = 0; i < config.page_count; i++) {
		if (config.pages[i].line > 0)
			json_decref(page_render(&config.pages[i], &no_disks, &machine));
	}
	return 0;
}
