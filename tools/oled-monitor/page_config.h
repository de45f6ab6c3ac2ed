/* The pages that the monitor knows: those that are built in, and those of a file. */
#pragma once

#include "oled-monitor/built_in.h"
#include "oled-monitor/condition.h"
#include "oled-monitor/value.h"
#include "util/problem.h"
#include "view/view.h"

#define PAGE_CONFIG_MAX_PAGES 41
#define PAGE_CONFIG_MAX_FILE_SIZE (256 * KIB)
#define PAGE_MAX_ROWS 64
#define PAGE_NAME_SIZE 57 /* "monitor-NAME" has to be a layer's name */

/* Text, and then perhaps a value. */
struct template_part {
	struct template_part *next;
	const char *text;
	struct value *value;
};

/* An icon's name, or a value that gives one. Both are NULL for none. */
struct icon_choice {
	const char *name;
	struct value *value;
};

enum row_form {
	FORM_LINE,
	FORM_LARGE,
	FORM_TILE,
	FORM_GRAPH,
};

struct page_row {
	struct page_row *next;
	enum row_form form;
	bool is_optional;
	bool is_list; /* of its one value's rows, which all get its form */
	struct icon_choice icon;
	struct template_part *label, *value; /* NULL for none */

	struct value *measured; /* by its graph or its bar; NULL if it has neither */
	struct limit min, max;
	bool declines_bar;
	bool has_bars;	   /* for a graph */
	const char *align; /* NULL unless given */
	int size;	   /* 0 unless given */
	enum weight weight;
};

struct page {
	char name[PAGE_NAME_SIZE];
	int line;	/* of its section; 0 if it is built in */
	usec_t seconds; /* 0 unless given */
	bool wakes;	/* the panel, when it appears */
	bool is_by_name_only;

	struct value *when; /* NULL if it is always shown */
	struct condition condition;
	struct page *otherwise; /* from [else]; only the members from "when" on count */

	const char *priority; /* NULL unless given */
	bool has_long_units;
	struct template_part *title, *aside;
	struct icon_choice icon, aside_icon;
	json_t *picture; /* NULL for none */
	struct page_row *rows;
};

/* Start with only values.machine and values.interval set. */
struct page_config {
	struct values values;
	struct page pages[PAGE_CONFIG_MAX_PAGES];
	size_t page_count;
	struct allocation *allocations;
	json_t *pictures; /* a list that holds those of the pages */
};

/* Zeroed memory, and a copy of text, that last as long as the configuration. */
void *page_config_allocate(struct page_config *config, size_t size);
char *page_config_copy(struct page_config *config, const char *text, size_t length);
void page_config_release(struct page_config *config);

/* A file's page takes the place of a built-in one of its name. These list every mistake, and return
 * problem_list_code(). */
int page_config_add_built_in(struct page_config *config, enum screen_class screen,
			     struct problem_list *mistakes);
int page_config_add_file(struct page_config *config, const char *path, const char *content,
			 size_t size, struct problem_list *mistakes);

struct page *page_config_find_page(struct page_config *config, const char *name);

/* The page itself or one of its [else] sections: the first whose condition holds. Else NULL. */
const struct page *page_due_section(const struct page *page);

/* Calls visit for each value that a page or its [else] sections show. */
typedef void (*value_visitor)(struct value *value, void *context);
void page_visit_values(const struct page *page, value_visitor visit, void *context);

/* These read text with {values} in it. Zero or -EINVAL. */
int template_parse(struct page_config *config, const char *text, size_t length,
		   struct template_part **parts, struct problem *problem);
int template_parse_row(struct page_config *config, const char *text, struct page_row *row,
		       struct problem *problem);

/* Reads an icon in square brackets, if the text starts with one, and moves the text past it. */
int template_take_icon(struct page_config *config, const char **text, struct icon_choice *icon,
		       struct problem *problem);

/* The one value of a template that holds just one; else NULL. */
struct value *template_only_value(const struct template_part *parts);
