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
	json_decref(TAKE(config->pictures));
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

const struct page *page_due_section(const struct page *page)
{
	while (page && page->when && !condition_holds(&page->condition, &page->when->probe.reading))
		page = page->otherwise;
	return page;
}

static void visit_if_any(struct value *value, value_visitor visit, void *context)
{
	if (value)
		visit(value, context);
}

static void visit_parts(const struct template_part *parts, value_visitor visit, void *context)
{
	for (; parts; parts = parts->next)
		visit_if_any(parts->value, visit, context);
}

void page_visit_values(const struct page *page, value_visitor visit, void *context)
{
	for (; page; page = page->otherwise) {
		visit_if_any(page->when, visit, context);
		visit_parts(page->title, visit, context);
		visit_parts(page->aside, visit, context);
		visit_if_any(page->icon.value, visit, context);
		visit_if_any(page->aside_icon.value, visit, context);
		for (const struct page_row *row = page->rows; row; row = row->next) {
			visit_if_any(row->icon.value, visit, context);
			visit_parts(row->label, visit, context);
			visit_parts(row->value, visit, context);
			visit_if_any(row->measured, visit, context);
		}
	}
}
