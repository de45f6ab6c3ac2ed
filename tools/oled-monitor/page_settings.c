/* The keys of a page and of a value. */
#include <string.h>

#include "draw/icons.h"
#include "oled-monitor/page_parser.h"
#include "protocol/schema.h"
#include "util/names.h"
#include "util/parse.h"

#define MIN_TIME (100 * MSEC)
#define MAX_ROW_LENGTH 512

struct key {
	const char *name;
	int (*set)(struct parser *parser, const struct key *key, const char *text);
	enum section section;
	int kind; /* of the row or the value that it makes */
};

static int read_time_span(struct parser *parser, const struct key *key, const char *text,
			  usec_t *span)
{
	double seconds;

	*span = 0;
	if (parse_number(text, &seconds))
		*span = (usec_t)(CLAMP(seconds, 0, MAX_SECONDS) * SEC + 0.5);
	else
		parse_duration(text, span);
	if (*span >= MIN_TIME)
		return 0;
	return refuse(parser,
		      "%s cannot be \"%.64s\"; it takes a time from 0.1 s, such as 5, 30s or 2min",
		      key->name, text);
}

static int set_origin(struct parser *parser, const struct key *key, const char *text)
{
	struct value *value = parser->value;
	const char *slash = parser->path ? strrchr(parser->path, '/') : NULL;
	int folder = slash && text[0] != '/' ? (int)(slash + 1 - parser->path) : 0;

	if (!text[0])
		return refuse(parser, "%s is empty; write it after the '='", key->name);
	if ((value->command || value->source) && value->kind != (enum value_kind)key->kind)
		return refuse(parser, "a value has one of command, file and follow; leave one out");
	value->kind = key->kind;
	if (value->kind != VALUE_OF_SOURCE) {
		value->command = page_config_copy(parser->config, text, strlen(text));
		return 0;
	}
	value->source = &file_source;
	if (snprintf(value->probe.argument, PROBE_PATH_SIZE, "%.*s%s", folder,
		     slash ? parser->path : "", text) >= PROBE_PATH_SIZE)
		return refuse(parser, "a path may have %d bytes; shorten it", PROBE_PATH_SIZE - 1);
	return 0;
}

static int set_every(struct parser *parser, const struct key *key, const char *text)
{
	return read_time_span(parser, key, text, &parser->value->every);
}

static int set_timeout(struct parser *parser, const struct key *key, const char *text)
{
	return read_time_span(parser, key, text, &parser->value->timeout);
}

static int set_seconds(struct parser *parser, const struct key *key, const char *text)
{
	return read_time_span(parser, key, text, &parser->page->seconds);
}

static int set_title(struct parser *parser, const struct key *key, const char *text)
{
	(void)key;
	return template_parse(parser->config, text, strlen(text), &parser->page->title,
			      parser->problem);
}

static int set_when(struct parser *parser, const struct key *key, const char *text)
{
	struct page *page = parser->page;
	struct template_part *parts;
	int r = template_parse(parser->config, text, strlen(text), &parts, parser->problem);

	if (r < 0)
		return r;
	page->when = template_only_value(parts);
	if (page->when && !parts->text[0] &&
	    condition_parse(&page->condition, parts->next ? parts->next->text : ""))
		return 0;
	return refuse(parser, "%s takes one value, as in {song}, {cpu} > 80 or {door} = open",
		      key->name);
}

static int set_icon(struct parser *parser, const struct key *key, const char *text)
{
	const struct icon *icon = icon_find(text);

	if (!icon)
		return refuse(parser, "there is no %s \"%.64s\"; oledctl icons lists them",
			      key->name, text);
	parser->page->icon = icon->name;
	return 0;
}

static int set_flag(struct parser *parser, const struct key *key, const char *text)
{
	bool flag;

	if (!parse_boolean(text, &flag))
		return refuse(parser, "%s cannot be \"%.64s\"; it takes yes or no", key->name,
			      text);
	if (key->section == SECTION_VALUE)
		parser->value->ignores_status = flag;
	else if (names_match(key->name, "wake"))
		parser->page->wakes = flag;
	else
		parser->page->is_by_name_only = !flag;
	return 0;
}

static int append_row(struct parser *parser, enum row_kind kind)
{
	struct page_row *row = page_config_allocate(parser->config, sizeof(*row));

	if (++parser->row_count > PAGE_MAX_ROWS)
		return refuse(parser, "a page may have %d rows; start another", PAGE_MAX_ROWS);
	*row = (struct page_row){ .kind = kind };
	if (parser->last_row)
		parser->last_row->next = row;
	else
		parser->page->rows = row;
	parser->last_row = row;
	return 0;
}

static int add_row(struct parser *parser, const struct key *key, const char *text)
{
	int r = append_row(parser, key->kind);

	if (r >= 0)
		r = template_parse_row(parser->config, text, parser->last_row, parser->problem);
	if (r < 0 || key->kind != ROW_GRAPH)
		return r;
	parser->last_row->graphed = template_only_value(parser->last_row->value);
	if (!parser->last_row->graphed)
		return refuse(parser, "a graph takes one value in braces, such as {cpu}");
	return 0;
}

static int add_list_of_value(struct parser *parser, const char *text)
{
	struct template_part *parts;
	int r = template_parse(parser->config, text, strlen(text), &parts, parser->problem);

	if (r < 0)
		return r;
	if (!parts->value || parts->text[0] || parts->next)
		return refuse(parser, "a list takes just one value, such as {warnings}");
	r = append_row(parser, ROW_LIST);
	if (r < 0)
		return r;
	parser->last_row->value = parts;
	value_set_listed(parts->value);
	return 0;
}

static int add_list(struct parser *parser, const struct key *key, const char *text)
{
	if (names_match(text, "disks") || names_match(text, "disk_sizes")) {
		int r = append_row(parser, ROW_DISKS);

		if (r >= 0)
			parser->last_row->has_sizes = names_match(text, "disk_sizes");
		return r;
	}
	if (names_match(text, "addresses"))
		return append_row(parser, ROW_ADDRESSES);
	if (text[0] == '{')
		return add_list_of_value(parser, text);
	return refuse(parser,
		      "%s cannot be \"%.64s\"; it takes disks, disk_sizes, addresses or a value in "
		      "braces",
		      key->name, text);
}

static int set_of_graph(struct parser *parser, const struct key *key, const char *text)
{
	struct page_row *row = parser->last_row;

	if (!row || row->kind != ROW_GRAPH)
		return refuse(parser, "%s is for a graph; put it straight after one", key->name);
	if (names_match(key->name, "style")) {
		row->has_bars = names_match(text, "bars");
		if (!row->has_bars && !names_match(text, "line"))
			return refuse(parser, "style cannot be \"%.64s\"; it takes line or bars",
				      text);
	} else if (!limit_parse(names_match(key->name, "min") ? &row->min : &row->max, text)) {
		return refuse(parser, "%s cannot be \"%.64s\"; it takes a number, such as 21.5",
			      key->name, text);
	}
	if (row->min.is_given && row->max.is_given &&
	    strcmp(row->min.number.unit, row->max.number.unit) == 0 &&
	    row->min.number.written >= row->max.number.written)
		return refuse(parser, "min must be less than max; change one");
	return 0;
}

static const struct key keys[] = {
	{ "command", set_origin, SECTION_VALUE, VALUE_COMMAND },
	{ "follow", set_origin, SECTION_VALUE, VALUE_FOLLOW },
	{ "file", set_origin, SECTION_VALUE, VALUE_OF_SOURCE },
	{ "every", set_every, SECTION_VALUE, 0 },
	{ "timeout", set_timeout, SECTION_VALUE, 0 },
	{ "ignore_status", set_flag, SECTION_VALUE, 0 },
	{ "title", set_title, SECTION_PAGE, 0 },
	{ "icon", set_icon, SECTION_PAGE, 0 },
	{ "row", add_row, SECTION_PAGE, ROW_PLAIN },
	{ "optional", add_row, SECTION_PAGE, ROW_OPTIONAL },
	{ "large", add_row, SECTION_PAGE, ROW_LARGE },
	{ "graph", add_row, SECTION_PAGE, ROW_GRAPH },
	{ "list", add_list, SECTION_PAGE, 0 },
	{ "min", set_of_graph, SECTION_PAGE, 0 },
	{ "max", set_of_graph, SECTION_PAGE, 0 },
	{ "style", set_of_graph, SECTION_PAGE, 0 },
	{ "seconds", set_seconds, SECTION_PAGE, 0 },
	{ "when", set_when, SECTION_PAGE, 0 },
	{ "wake", set_flag, SECTION_PAGE, 0 },
	{ "default", set_flag, SECTION_PAGE, 0 },
};

static const struct key *find_key(struct parser *parser, const char *name)
{
	struct suggestion suggestion = { .wrong = name };

	for (const struct key *key = keys; key < keys + ARRAY_SIZE(keys); key++) {
		if (key->section != parser->section)
			continue;
		if (names_match(key->name, name))
			return key;
		suggestion_offer(&suggestion, key->name);
	}
	(void)refuse(parser, "a %s has no key \"%.64s\"; %s",
		     parser->section == SECTION_PAGE ? "page" : "value", name,
		     suggestion_text(&suggestion));
	return NULL;
}

int parser_take_key(struct parser *parser, const struct ini *ini, struct ini_entry *entry)
{
	const struct key *key;
	char *text = entry->rest;

	if (parser->section == SECTION_NONE) {
		(void)refuse(parser,
			     "\"%.64s\" is in no section; put a line such as [page mine] above it",
			     entry->key);
		return ini_blame(ini, parser->problem);
	}
	if (parser->section != parser->pass)
		return 0;
	key = find_key(parser, entry->key);
	if (!key)
		return ini_blame(ini, parser->problem);
	/* Quotes, semicolons and hashes mean something else to a shell. */
	if (key->set != set_origin || key->kind == VALUE_OF_SOURCE) {
		if (ini_value(ini, entry, &text, parser->problem) < 0)
			return -EINVAL;
	}
	if (parser->section == SECTION_PAGE && strlen(text) > MAX_ROW_LENGTH) {
		(void)refuse(parser, "%s may have %d bytes; shorten it", key->name, MAX_ROW_LENGTH);
		return ini_blame(ini, parser->problem);
	}
	if (key->set(parser, key, text) < 0)
		return ini_blame(ini, parser->problem);
	return 0;
}
