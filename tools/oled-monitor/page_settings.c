/* The keys of a page and of a value. */
#include <string.h>
#include <sys/stat.h>

#include "common/view_picture.h"
#include "draw/icons.h"
#include "oled-monitor/page_parser.h"
#include "protocol/schema.h"
#include "util/names.h"
#include "util/parse.h"

#define MIN_TIME (100 * MSEC)
#define MAX_ROW_LENGTH 512
#define KEY_OF_WHOLE_PAGE (-1) /* a kind of key that has no place under [else] */

int parser_read_choice(struct parser *parser, const struct key *key, const char *text,
		       const char *const *names)
{
	int index = names_find(names, text);
	char choices[128];

	if (index >= 0)
		return index;
	return refuse(parser, "%s cannot be \"%.64s\"; it takes %s", key->name, text,
		      names_join(names, choices, sizeof(choices)));
}

int parser_read_flag(struct parser *parser, const struct key *key, const char *text, bool *flag)
{
	if (parse_boolean(text, flag))
		return 0;
	return refuse(parser, "%s cannot be \"%.64s\"; it takes yes or no", key->name, text);
}

int parser_read_value(struct parser *parser, const char *text, struct value **value)
{
	struct template_part *parts;
	int r = template_parse(parser->config, text, strlen(text), &parts, parser->problem);

	*value = r >= 0 && parts && !parts->text[0] && !parts->next ? parts->value : NULL;
	return r;
}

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

/* A relative path starts from the folder of the file of pages. */
static int resolve_path(struct parser *parser, const struct key *key, const char *text,
			char path[PROBE_PATH_SIZE])
{
	const char *slash = parser->path ? strrchr(parser->path, '/') : NULL;
	int folder = slash && text[0] != '/' ? (int)(slash + 1 - parser->path) : 0;

	if (!text[0])
		return refuse(parser, "%s is empty; write it after the '='", key->name);
	if (snprintf(path, PROBE_PATH_SIZE, "%.*s%s", folder, slash ? parser->path : "", text) >=
	    PROBE_PATH_SIZE)
		return refuse(parser, "a path may have %d bytes; shorten it", PROBE_PATH_SIZE - 1);
	return 0;
}

static int set_origin(struct parser *parser, const struct key *key, const char *text)
{
	struct value *value = parser->value;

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
	return resolve_path(parser, key, text, value->probe.argument);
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
	int r;

	parser->page->icon = (struct icon_choice){ .name = icon ? icon->name : NULL };
	if (icon)
		return 0;
	r = parser_read_value(parser, text, &parser->page->icon.value);
	if (r < 0 || parser->page->icon.value)
		return r;
	return refuse(parser, "there is no %s \"%.64s\"; oledctl icons lists them", key->name,
		      text);
}

static int set_ignore_status(struct parser *parser, const struct key *key, const char *text)
{
	return parser_read_flag(parser, key, text, &parser->value->ignores_status);
}

static int set_wake(struct parser *parser, const struct key *key, const char *text)
{
	return parser_read_flag(parser, key, text, &parser->page->wakes);
}

static int set_default(struct parser *parser, const struct key *key, const char *text)
{
	bool is_default = true;
	int r = parser_read_flag(parser, key, text, &is_default);

	parser->page->is_by_name_only = !is_default;
	return r;
}

static int set_aside(struct parser *parser, const struct key *key, const char *text)
{
	int r = template_take_icon(parser->config, &text, &parser->page->aside_icon,
				   parser->problem);

	(void)key;
	if (r < 0)
		return r;
	return template_parse(parser->config, text, strlen(text), &parser->page->aside,
			      parser->problem);
}

static int set_picture(struct parser *parser, const struct key *key, const char *text)
{
	struct page_config *config = parser->config;
	char path[PROBE_PATH_SIZE];
	struct stat file;
	int r = resolve_path(parser, key, text, path);

	if (r < 0)
		return r;
	/* A pipe or a terminal would be waited for without end. */
	if (stat(path, &file) == 0 && !S_ISREG(file.st_mode))
		return refuse(parser, "%s is no plain file; name a picture, such as logo.png",
			      path);
	if (view_picture_from_file(strcmp(path, "-") == 0 ? "./-" : path, key->kind,
				   &parser->page->picture, parser->problem) < 0)
		return refuse(parser, "%s", parser->problem->text);
	if (!config->pictures)
		config->pictures = json_array();
	return json_array_append_new(config->pictures, parser->page->picture);
}

static int set_priority(struct parser *parser, const struct key *key, const char *text)
{
	const char *const *names = fields[FIELD_PRIORITY].choices;
	int index = parser_read_choice(parser, key, text, names);

	if (index >= 0)
		parser->page->priority = names[index];
	return index;
}

static int set_units(struct parser *parser, const struct key *key, const char *text)
{
	int index = parser_read_choice(parser, key, text,
				       (const char *const[]){ "short", "long", NULL });

	parser->page->has_long_units = index == 1;
	return index;
}

static const struct key keys[] = {
	{ "command", set_origin, SECTION_VALUE, VALUE_COMMAND },
	{ "follow", set_origin, SECTION_VALUE, VALUE_FOLLOW },
	{ "file", set_origin, SECTION_VALUE, VALUE_OF_SOURCE },
	{ "every", set_every, SECTION_VALUE, 0 },
	{ "timeout", set_timeout, SECTION_VALUE, 0 },
	{ "ignore_status", set_ignore_status, SECTION_VALUE, 0 },

	{ "title", set_title, SECTION_PAGE, 0 },
	{ "icon", set_icon, SECTION_PAGE, 0 },
	{ "aside", set_aside, SECTION_PAGE, 0 },
	{ "picture", set_picture, SECTION_PAGE, false },
	{ "inverted_picture", set_picture, SECTION_PAGE, true },
	{ "when", set_when, SECTION_PAGE, 0 },
	{ "priority", set_priority, SECTION_PAGE, 0 },
	{ "units", set_units, SECTION_PAGE, 0 },
	{ "seconds", set_seconds, SECTION_PAGE, KEY_OF_WHOLE_PAGE },
	{ "wake", set_wake, SECTION_PAGE, KEY_OF_WHOLE_PAGE },
	{ "default", set_default, SECTION_PAGE, KEY_OF_WHOLE_PAGE },

	{ "row", row_add, SECTION_PAGE, FORM_LINE },
	{ "large", row_add, SECTION_PAGE, FORM_LARGE },
	{ "tile", row_add, SECTION_PAGE, FORM_TILE },
	{ "graph", row_add, SECTION_PAGE, FORM_GRAPH },
	{ "optional", row_add_optional, SECTION_PAGE, FORM_LINE },
	{ "optional_tile", row_add_optional, SECTION_PAGE, FORM_TILE },
	{ "list", row_add_list, SECTION_PAGE, FORM_LINE },
	{ "min", row_set_limit, SECTION_PAGE, 0 },
	{ "max", row_set_limit, SECTION_PAGE, 0 },
	{ "bar", row_set_bar, SECTION_PAGE, 0 },
	{ "style", row_set_style, SECTION_PAGE, 0 },
	{ "align", row_set_align, SECTION_PAGE, 0 },
	{ "bold", row_set_bold, SECTION_PAGE, 0 },
	{ "size", row_set_size, SECTION_PAGE, 0 },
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
	if (key->kind == KEY_OF_WHOLE_PAGE && parser->is_else) {
		(void)refuse(parser, "%s is for the whole page; put it above [else]", key->name);
		return ini_blame(ini, parser->problem);
	}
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
