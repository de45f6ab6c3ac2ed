/* The file of pages. It is read twice, so that a page may use a value that comes after it. */
#include <math.h>
#include <string.h>

#include "draw/icons.h"
#include "monitor/book.h"
#include "protocol/schema.h"
#include "util/ini.h"
#include "util/names.h"
#include "util/parse.h"
#include "util/utf8.h"

#define MIN_TIME (100 * MSEC)
#define MAX_ROW_LENGTH 512
#define BLANKS " \t"

enum section {
	SECTION_NONE,
	SECTION_VALUE,
	SECTION_PAGE,
	SECTION_REFUSED, /* its header is wrong, so its keys mean nothing */
};

struct parser {
	struct book *book;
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

struct key {
	const char *name;
	int (*set)(struct parser *parser, const struct key *key, const char *text);
	enum section section;
	int kind; /* of the row or the value that it makes */
};

#define refuse(parser, ...) problem_set((parser)->problem, -EINVAL, __VA_ARGS__)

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
		value->command = book_copy(parser->book, text, strlen(text));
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
	return template_parse(parser->book, text, strlen(text), &parser->page->title,
			      parser->problem);
}

/* A unit after it, as in 80%, says nothing new. */
static bool read_limit(const char *text, double *number)
{
	static const struct unit units[] = {
		{ "", 1 }, { "%", 1 }, { "°C", 1 }, { "°F", 1 }, { NULL, 0 }
	};

	return parse_with_unit(text, units, number);
}

static int set_when(struct parser *parser, const struct key *key, const char *text)
{
	struct condition *when = &parser->page->when;
	struct piece *pieces;
	const char *rest;
	int r = template_parse(parser->book, text, strlen(text), &pieces, parser->problem);

	if (r < 0)
		return r;
	*when = (struct condition){ .value = template_only_value(pieces) };
	if (when->value && !pieces->text[0]) {
		rest = pieces->next ? pieces->next->text : "";
		rest += strspn(rest, BLANKS);
		when->comparison = *rest;
		if (!*rest || (strchr("<>", *rest) && read_limit(rest + 1, &when->limit)))
			return 0;
	}
	return refuse(parser, "%s takes one value, as in {song}, {cpu} > 80 or {temperature} < 5",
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
	if (names_match(key->name, "wake"))
		parser->page->wakes = flag;
	else
		parser->page->is_by_name_only = !flag;
	return 0;
}

static int append_row(struct parser *parser, enum row_kind kind)
{
	struct page_row *row = book_allocate(parser->book, sizeof(*row));

	if (++parser->row_count > PAGE_MAX_ROWS)
		return refuse(parser, "a page may have %d rows; start another", PAGE_MAX_ROWS);
	*row = (struct page_row){ .kind = kind, .min = NAN, .max = NAN };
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
		r = template_parse_row(parser->book, text, parser->last_row, parser->problem);
	if (r < 0 || key->kind != ROW_GRAPH)
		return r;
	parser->last_row->graphed = template_only_value(parser->last_row->value);
	if (!parser->last_row->graphed)
		return refuse(parser, "a graph takes one value in braces, such as {cpu}");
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
	return refuse(parser, "%s cannot be \"%.64s\"; it takes disks, disk_sizes or addresses",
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
	} else if (!read_limit(text, names_match(key->name, "min") ? &row->min : &row->max)) {
		return refuse(parser, "%s cannot be \"%.64s\"; it takes a number, such as 21.5",
			      key->name, text);
	}
	if (row->min >= row->max)
		return refuse(parser, "min must be less than max; change one");
	return 0;
}

static const struct key keys[] = {
	{ "command", set_origin, SECTION_VALUE, VALUE_COMMAND },
	{ "follow", set_origin, SECTION_VALUE, VALUE_FOLLOW },
	{ "file", set_origin, SECTION_VALUE, VALUE_OF_SOURCE },
	{ "every", set_every, SECTION_VALUE, 0 },
	{ "timeout", set_timeout, SECTION_VALUE, 0 },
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
	struct advice advice = { .wrong = name };

	for (const struct key *key = keys; key < keys + ARRAY_SIZE(keys); key++) {
		if (key->section != parser->section)
			continue;
		if (names_match(key->name, name))
			return key;
		advice_offer(&advice, key->name);
	}
	(void)refuse(parser, "a %s has no key \"%.64s\"; %s",
		     parser->section == SECTION_PAGE ? "page" : "value", name,
		     advice_text(&advice));
	return NULL;
}

static int take_key(struct parser *parser, const struct ini *ini, struct ini_entry *entry)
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

static int begin_value(struct parser *parser, const char *name)
{
	for (const struct value *value = parser->book->values.first; value; value = value->next) {
		if (value->line > 0 && names_match(value->name, name))
			return refuse(parser, "line %d has a value \"%s\" too; rename one",
				      value->line, name);
	}
	if (++parser->value_count > MAX_OWN_VALUES)
		return refuse(parser, "there may be %d values; leave some out", MAX_OWN_VALUES);
	parser->value = values_add(&parser->book->values, name);
	parser->value->line = parser->section_line;
	return 0;
}

static int begin_page(struct parser *parser, const char *name)
{
	struct book *book = parser->book;
	struct page *namesake = book_find_page(book, name);

	if (namesake && namesake->line > 0)
		return refuse(parser, "line %d has a page \"%s\" too; rename one", namesake->line,
			      name);
	if (namesake) {
		book->page_count--;
		memmove(namesake, namesake + 1,
			(size_t)(book->pages + book->page_count - namesake) * sizeof(*namesake));
	}
	if (book->page_count == BOOK_MAX_PAGES)
		return refuse(parser,
			      "there may be %d pages with the built-in ones; leave some out",
			      BOOK_MAX_PAGES);
	parser->page = &book->pages[book->page_count++];
	*parser->page = (struct page){ .line = parser->path ? parser->section_line : 0 };
	snprintf(parser->page->name, sizeof(parser->page->name), "%s", name);
	parser->last_row = NULL;
	parser->row_count = 0;
	return 0;
}

static int begin_section(struct parser *parser, char *header)
{
	const char *kind = strsep(&header, BLANKS);
	const char *name = header ? trim(header) : "";
	char printable[PAGE_NAME_SIZE];

	if (!names_match(kind, "page") && !names_match(kind, "value"))
		return refuse(parser,
			      "there is no section \"%.64s\"; write [page NAME] or [value NAME]",
			      kind);
	parser->section = names_match(kind, "page") ? SECTION_PAGE : SECTION_VALUE;
	utf8_copy_printable(printable, sizeof(printable), name);
	if (!name[0] || strcmp(name, printable) != 0 || strpbrk(name, BLANKS "{},"))
		return refuse(parser, "a name is one word of at most %d bytes, as in [%s mine]",
			      PAGE_NAME_SIZE - 1, kind);
	if (parser->section != parser->pass)
		return 0;
	if (parser->section == SECTION_PAGE)
		return begin_page(parser, name);
	return begin_value(parser, name);
}

static int check_section(struct parser *parser)
{
	const struct value *value = parser->value;

	if (parser->page && !parser->page->rows && !parser->page->title) {
		return refuse(parser, "the page \"%s\" shows nothing; give it a row",
			      parser->page->name);
	}
	if (!value)
		return 0;
	if (!value->command && !value->source)
		return refuse(
			parser,
			"the value \"%s\" comes from nowhere; give it command, file or follow",
			value->name);
	if (value->kind == VALUE_FOLLOW && (value->every > 0 || value->timeout > 0))
		return refuse(parser,
			      "\"%s\" follows a command that runs on; leave out every and timeout",
			      value->name);
	return 0;
}

static void note_mistake(struct parser *parser)
{
	problem_list_add(parser->mistakes, parser->problem);
	parser->section_has_mistake = true;
}

/* A section with a wrong line is not also blamed for lacking that line. */
static void end_section(struct parser *parser, const struct ini *ini)
{
	if (!parser->section_has_mistake && check_section(parser) < 0) {
		problem_prefix(parser->problem, "%s:%d", ini->name, parser->section_line);
		note_mistake(parser);
	}
	parser->section_has_mistake = false;
	parser->page = NULL;
	parser->value = NULL;
}

static int take_header(struct parser *parser, const struct ini *ini, char *header)
{
	end_section(parser, ini);
	parser->section_line = ini->line;
	if (begin_section(parser, header) >= 0)
		return 0;
	parser->section = SECTION_REFUSED;
	return ini_blame(ini, parser->problem);
}

static void read_pass(struct parser parser, const struct buffer *text)
{
	CLEANUP(ini_release) struct ini ini = { 0 };
	struct ini_entry entry;
	int r = ini_open(&ini, parser.path ? parser.path : "built in", buffer_text(text),
			 text->size, parser.problem);

	if (r < 0) {
		note_mistake(&parser);
		return;
	}
	while ((r = ini_next(&ini, &entry, parser.problem)) != 0) {
		if (r > 0 && entry.section)
			r = take_header(&parser, &ini, entry.section);
		else if (r > 0)
			r = take_key(&parser, &ini, &entry);
		if (r < 0)
			note_mistake(&parser);
	}
	end_section(&parser, &ini);
}

static int convert_to_utf8(struct buffer *text, const char *content, size_t size,
			   struct problem *problem)
{
	CLEANUP(buffer_release) struct buffer raw = { 0 };

	if (buffer_append(&raw, content, size) < 0 || utf8_from_file_content(&raw) < 0)
		return problem_no_memory(problem);
	for (const char *at = raw.data; at < raw.data + raw.size;)
		buffer_append_codepoint(text, utf8_next(&at, raw.data + raw.size));
	if (text->failed)
		return problem_no_memory(problem);
	return 0;
}

/* Each text starts with the file's name and a line's number. */
static int compare_lines(const void *one, const void *other)
{
	return strverscmp(((const struct problem *)one)->text,
			  ((const struct problem *)other)->text);
}

int book_add_file(struct book *book, const char *path, const char *content, size_t size,
		  struct problem_list *mistakes)
{
	CLEANUP(buffer_release) struct buffer text = { 0 };
	struct problem problem;
	struct parser parser = {
		.book = book, .problem = &problem, .mistakes = mistakes, .path = path
	};

	if (convert_to_utf8(&text, content, size, &problem) < 0) {
		note_mistake(&parser);
		return problem.code;
	}
	parser.pass = SECTION_VALUE;
	read_pass(parser, &text);
	parser.pass = SECTION_PAGE;
	read_pass(parser, &text);
	qsort(mistakes->problems, MIN(mistakes->count, PROBLEM_LIST_SIZE - 1), sizeof(problem),
	      compare_lines);
	return problem_list_code(mistakes);
}

int book_add_built_in(struct book *book, struct problem_list *mistakes)
{
	return book_add_file(book, NULL, built_in_pages, strlen(built_in_pages), mistakes);
}
