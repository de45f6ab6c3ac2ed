/* The pages that the monitor knows: those that are built in, and those of a file. */
#pragma once

#include "oled-monitor/condition.h"
#include "oled-monitor/sources/mounts.h"
#include "oled-monitor/value.h"
#include "util/problem.h"

#define PAGE_CONFIG_MAX_PAGES 40
#define PAGE_CONFIG_MAX_FILE_SIZE (256 * KIB)
#define PAGE_MAX_ROWS 64
#define PAGE_NAME_SIZE 57 /* "monitor-NAME" has to be a layer's name */

/* Text, and then perhaps a value. */
struct template_part {
	struct template_part *next;
	const char *text;
	struct value *value;
};

enum row_kind {
	ROW_PLAIN,
	ROW_OPTIONAL,
	ROW_LARGE,
	ROW_GRAPH,
	ROW_LIST,
	ROW_DISKS,
	ROW_ADDRESSES,
};

struct page_row {
	struct page_row *next;
	enum row_kind kind;
	const char *icon;		     /* may be NULL */
	struct template_part *label, *value; /* NULL for none */

	struct value *graphed;
	struct limit min, max;
	bool has_bars;	/* for a graph */
	bool has_sizes; /* for disks */
};

struct page {
	char name[PAGE_NAME_SIZE];
	int line; /* of its section; 0 if it is built in */
	struct template_part *title;
	struct value *when; /* NULL if it is always shown */
	struct condition condition;
	bool wakes; /* the panel, when it appears */
	const char *icon;
	usec_t seconds; /* 0 unless given */
	bool is_by_name_only;
	struct page_row *rows;
};

/* Start with only values.machine and values.interval set. */
struct page_config {
	struct values values;
	struct page pages[PAGE_CONFIG_MAX_PAGES];
	size_t page_count;
	struct allocation *allocations;
};

extern const char built_in_pages[];

/* Zeroed memory, and a copy of text, that last as long as the configuration. */
void *page_config_allocate(struct page_config *config, size_t size);
char *page_config_copy(struct page_config *config, const char *text, size_t length);
void page_config_release(struct page_config *config);

/* A file's page takes the place of a built-in one of its name. These list every mistake, and return
 * problem_list_code(). */
int page_config_add_built_in(struct page_config *config, struct problem_list *mistakes);
int page_config_add_file(struct page_config *config, const char *path, const char *content,
			 size_t size, struct problem_list *mistakes);

struct page *page_config_find_page(struct page_config *config, const char *name);

bool page_is_due(const struct page *page);

/* These read text with {values} in it. Zero or -EINVAL. */
int template_parse(struct page_config *config, const char *text, size_t length,
		   struct template_part **parts, struct problem *problem);
int template_parse_row(struct page_config *config, const char *text, struct page_row *row,
		       struct problem *problem);

/* The one value of a template that holds just one; else NULL. */
struct value *template_only_value(const struct template_part *parts);
