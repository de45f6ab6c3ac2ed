/* Whatever file of pages is accepted must render. Nothing in it is run. */
#include <string.h>

#include "fuzz.h"
#include "oled-monitor/render.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct machine machine = { .root = "" };
	CLEANUP(page_config_release) struct page_config config = { .values.machine = &machine };
	CLEANUP(buffer_release) struct buffer answer = { 0 };
	const uint8_t *nul = memchr(data, 0, size);
	struct problem_list mistakes = { 0 };

	require(page_config_add_built_in(&config, size % (SCREEN_WIDE + 1), &mistakes) == 0);
	if (page_config_add_file(&config, "folder/pages", (const char *)data,
				 nul ? (size_t)(nul - data) : size, &mistakes) < 0)
		return 0;
	/* What follows a NUL stands for the output of every command. */
	buffer_append(&answer, nul ? nul + 1 : data, nul ? size - (size_t)(nul + 1 - data) : 0);
	for (struct value *value = config.values.first; value; value = value->next) {
		if (value->line > 0)
			value_take_answer(value, buffer_text(&answer), &answer);
		else if (!value->parent)
			reading_set_line(&value->probe.reading, value->name);
	}
	for (size_t i = 0; i < config.page_count; i++) {
		for (const struct page *section = &config.pages[i]; section;
		     section = section->otherwise)
			json_decref(page_render(section));
	}
	return 0;
}
