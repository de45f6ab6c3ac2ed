/* What page_file.c, which reads the sections, shares with page_settings.c, which reads their keys.
 */
#pragma once

#include "oled-monitor/page_config.h"
#include "util/ini.h"

#define BLANKS " \t"

enum section {
	SECTION_NONE,
	SECTION_VALUE,
	SECTION_PAGE,
	SECTION_REFUSED, /* its header is wrong, so its keys mean nothing */
};

struct parser {
	struct page_config *config;
	struct problem *problem; /* the mistake in hand */
	struct problem_list *mistakes;
	const char *path; /* NULL for the built-in pages */
	enum section pass, section;
	int section_line;
	bool section_has_mistake;
	struct value *value;
	struct page *page;
	struct page_row *last_row;
	size_t row_count, value_count;
};

#define refuse(parser, ...) problem_set((parser)->problem, -EINVAL, __VA_ARGS__)

/* Applies a key to the section in hand. Zero, or -EINVAL with the parser's problem. */
int parser_take_key(struct parser *parser, const struct ini *ini, struct ini_entry *entry);
