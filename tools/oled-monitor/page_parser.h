/* What page_file.c, which reads the sections, shares with the files that read their keys. */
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
	bool section_has_mistake, is_else;
	struct value *value;
	struct page *page;
	struct page *page_above; /* that an [else] would belong to */
	struct page_row *last_row;
	size_t row_count, value_count;
};

#define refuse(parser, ...) problem_set((parser)->problem, -EINVAL, __VA_ARGS__)

/* Applies a key to the section in hand. Zero, or -EINVAL with the parser's problem. */
int parser_take_key(struct parser *parser, const struct ini *ini, struct ini_entry *entry);

struct key {
	const char *name;
	int (*set)(struct parser *parser, const struct key *key, const char *text);
	enum section section;
	int kind; /* of the row or the value that it makes */
};

/* These read a key's text, or fail with the parser's problem. The first returns an index. */
int parser_read_choice(struct parser *parser, const struct key *key, const char *text,
		       const char *const *names);
int parser_read_flag(struct parser *parser, const struct key *key, const char *text, bool *flag);

/* The value is NULL unless the text is one in braces, and nothing else. */
int parser_read_value(struct parser *parser, const char *text, struct value **value);

/* The keys that add a row, and those that change the row above them. */
int row_add(struct parser *parser, const struct key *key, const char *text);
int row_add_optional(struct parser *parser, const struct key *key, const char *text);
int row_add_list(struct parser *parser, const struct key *key, const char *text);
int row_set_limit(struct parser *parser, const struct key *key, const char *text);
int row_set_bar(struct parser *parser, const struct key *key, const char *text);
int row_set_style(struct parser *parser, const struct key *key, const char *text);
int row_set_align(struct parser *parser, const struct key *key, const char *text);
int row_set_bold(struct parser *parser, const struct key *key, const char *text);
int row_set_size(struct parser *parser, const struct key *key, const char *text);
