/* The file of pages. It is read twice, so that a page may use a value that comes after it. */
#include <string.h>

#include "oled-monitor/page_parser.h"
#include "util/names.h"
#include "util/parse.h"
#include "util/utf8.h"

static int begin_value(struct parser *parser, const char *name)
{
	for (const struct value *value = parser->config->values.first; value; value = value->next) {
		if (value->line > 0 && names_match(value->name, name))
			return refuse(parser, "line %d has a value \"%s\" too; rename one",
				      value->line, name);
	}
	if (++parser->value_count > MAX_OWN_VALUES)
		return refuse(parser, "there may be %d values; leave some out", MAX_OWN_VALUES);
	parser->value = values_add(&parser->config->values, name);
	parser->value->line = parser->section_line;
	return 0;
}

static int begin_page(struct parser *parser, const char *name)
{
	struct page_config *config = parser->config;
	struct page *namesake = page_config_find_page(config, name);

	if (namesake && namesake->line > 0)
		return refuse(parser, "line %d has a page \"%s\" too; rename one", namesake->line,
			      name);
	if (namesake) {
		config->page_count--;
		memmove(namesake, namesake + 1,
			(size_t)(config->pages + config->page_count - namesake) *
				sizeof(*namesake));
	}
	if (config->page_count == PAGE_CONFIG_MAX_PAGES)
		return refuse(parser,
			      "there may be %d pages with the built-in ones; leave some out",
			      PAGE_CONFIG_MAX_PAGES);
	parser->page = &config->pages[config->page_count++];
	*parser->page = (struct page){ .line = parser->path ? parser->section_line : 0 };
	snprintf(parser->page->name, sizeof(parser->page->name), "%s", name);
	return 0;
}

/* What a page shows while its condition does not hold. */
static int begin_else(struct parser *parser)
{
	struct page *above = parser->page_above;

	parser->section = SECTION_PAGE;
	if (parser->pass != SECTION_PAGE)
		return 0;
	if (!above || !above->when)
		return refuse(parser, "[else] comes straight after a page that has \"when\"; move "
				      "it, or add that");
	parser->page = above->otherwise = page_config_allocate(parser->config, sizeof(*above));
	memcpy(parser->page->name, above->name, sizeof(above->name));
	parser->page->has_long_units = above->has_long_units;
	parser->is_else = true;
	return 0;
}

static int begin_section(struct parser *parser, char *header)
{
	const char *kind = strsep(&header, BLANKS);
	const char *name = header ? trim(header) : "";
	char printable[PAGE_NAME_SIZE];

	if (names_match(kind, "else") && !name[0])
		return begin_else(parser);
	if (!names_match(kind, "page") && !names_match(kind, "value"))
		return refuse(
			parser,
			"there is no section \"%.64s\"; write [page NAME], [else] or [value NAME]",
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

	if (parser->page && !parser->page->rows && !parser->page->title && !parser->page->picture) {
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
	if (value->ignores_status && !value->command)
		return refuse(parser,
			      "\"%s\" is a file, which has no status; leave out ignore_status",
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
	parser->section_has_mistake = parser->is_else = false;
	parser->page_above = TAKE(parser->page);
	parser->last_row = NULL;
	parser->row_count = 0;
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
			r = parser_take_key(&parser, &ini, &entry);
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

int page_config_add_file(struct page_config *config, const char *path, const char *content,
			 size_t size, struct problem_list *mistakes)
{
	CLEANUP(buffer_release) struct buffer text = { 0 };
	struct problem problem;
	struct parser parser = {
		.config = config, .problem = &problem, .mistakes = mistakes, .path = path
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

int page_config_add_built_in(struct page_config *config, enum screen_class screen,
			     struct problem_list *mistakes)
{
	CLEANUP(buffer_release) struct buffer text = { 0 };

	built_in_pages(&text, screen);
	return page_config_add_file(config, NULL, buffer_text(&text), text.size, mistakes);
}
