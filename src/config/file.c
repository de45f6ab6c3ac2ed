#include "config/config.h"

#include "util/ini.h"

static int take_entry(struct config *config, const struct ini *ini, struct ini_entry *entry,
		      struct problem *problem)
{
	char *value;
	int r = ini_value(ini, entry, &value, problem);

	if (r < 0)
		return r;
	if (config_set(config, entry->key, value, problem) < 0)
		return ini_blame(ini, problem);
	return 0;
}

int config_parse(struct config *config, const char *name, const char *content, size_t size,
		 struct problem_list *mistakes)
{
	CLEANUP(ini_release) struct ini ini = { 0 };
	struct ini_entry entry;
	struct problem problem;
	int r = ini_open(&ini, name, content, size, &problem);

	if (r < 0) {
		problem_list_add(mistakes, &problem);
		return r;
	}
	while ((r = ini_next(&ini, &entry, &problem)) != 0) {
		if (r > 0 && !entry.section)
			r = take_entry(config, &ini, &entry, &problem);
		if (r < 0)
			problem_list_add(mistakes, &problem);
	}
	return problem_list_code(mistakes);
}
