#include "oled-monitor/page_config.h"

#include <string.h>

#include "common/output.h"
#include "util/names.h"

struct allocation {
	struct allocation *next;
	max_align_t content[];
};

void *page_config_allocate(struct page_config *config, size_t size)
{
	struct allocation *allocation = allocate_or_exit(sizeof(*allocation) + size);

	allocation->next = config->allocations;
	config->allocations = allocation;
	return memset(allocation->content, 0, size);
}

char *page_config_copy(struct page_config *config, const char *text, size_t length)
{
	return memcpy(page_config_allocate(config, length + 1), text, length);
}

void page_config_release(struct page_config *config)
{
	values_release(&config->values);
	while (config->allocations) {
		struct allocation *next = config->allocations->next;

		free(config->allocations);
		config->allocations = next;
	}
}

struct page *page_config_find_page(struct page_config *config, const char *name)
{
	for (size_t i = 0; i < config->page_count; i++) {
		if (names_match(config->pages[i].name, name))
			return &config->pages[i];
	}
	return NULL;
}

bool page_is_due(const struct page *page)
{
	return !page->when || condition_holds(&page->condition, &page->when->probe.reading);
}
