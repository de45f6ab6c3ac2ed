#include "util/ini.h"

#include <string.h>

#include "util/parse.h"
#include "util/utf8.h"

#define NO_BREAK_SPACE "\xc2\xa0"

/* The last two are what a word processor or a web page makes of the first two. */
static const char *const quotes[][2] = {
	{ "\"", "\"" },
	{ "'", "'" },
	{ "\xe2\x80\x9c", "\xe2\x80\x9d" },
	{ "\xe2\x80\x98", "\xe2\x80\x99" },
};

static bool starts_comment(char c)
{
	return c == '#' || c == ';';
}

static char *cut_comment(char *text)
{
	for (char *at = text; *at; at++) {
		if (starts_comment(*at) && (at == text || at[-1] == ' ' || at[-1] == '\t')) {
			*at = '\0';
			break;
		}
	}
	return trim(text);
}

/* NULL if a quote is not closed, or more than a comment follows it. */
static char *unquote(char *text)
{
	text = trim(text);
	for (size_t i = 0; i < ARRAY_SIZE(quotes); i++) {
		char *end;

		if (strncmp(text, quotes[i][0], strlen(quotes[i][0])) != 0)
			continue;
		text += strlen(quotes[i][0]);
		end = strstr(text, quotes[i][1]);
		if (!end || *cut_comment(end + strlen(quotes[i][1])))
			return NULL;
		*end = '\0';
		return trim(text);
	}
	return cut_comment(text);
}

/* Text that was pasted from a web page has them. */
static char *with_plain_spaces(char *text)
{
	for (char *space = strstr(text, NO_BREAK_SPACE); space;
	     space = strstr(space, NO_BREAK_SPACE)) {
		space[0] = ' ';
		memmove(space + 1, space + 2, strlen(space + 2) + 1);
	}
	return text;
}

int ini_blame(const struct ini *ini, struct problem *problem)
{
	problem_prefix(problem, "%s:%d", ini->name, ini->line);
	return problem->code;
}

int ini_open(struct ini *ini, const char *name, const char *content, size_t size,
	     struct problem *problem)
{
	*ini = (struct ini){ .name = name };
	if (buffer_append(&ini->text, content, size) < 0 || utf8_from_file_content(&ini->text) < 0)
		return problem_no_memory(problem);
	if (strlen(ini->text.data) != ini->text.size)
		return problem_set(problem, -EINVAL,
				   "%s: it holds NUL bytes; save it as plain text, in UTF-8", name);
	ini->next = ini->text.data;
	return 0;
}

void ini_release(struct ini *ini)
{
	buffer_release(&ini->text);
}

static char *take_line(struct ini *ini)
{
	char *line = ini->next;
	char *end = line + strcspn(line, "\r\n");

	ini->next = end;
	if (end[0] == '\r' && end[1] == '\n')
		ini->next += 2;
	else if (end[0] != '\0')
		ini->next++;
	*end = '\0';
	ini->line++;
	return trim(with_plain_spaces(line));
}

/* NULL if the line is no section's header. */
static char *take_section(char *line)
{
	char *end = strchr(line, ']');
	const char *after = end ? end + 1 + strspn(end + 1, " \t") : "";

	if (line[0] != '[' || !end || (*after && !starts_comment(*after)))
		return NULL;
	*end = '\0';
	return trim(line + 1);
}

int ini_next(struct ini *ini, struct ini_entry *entry, struct problem *problem)
{
	while (*ini->next) {
		char *line = take_line(ini), *equals;

		if (!line[0] || starts_comment(line[0]))
			continue;
		*entry = (struct ini_entry){ .section = take_section(line) };
		if (entry->section)
			return 1;
		equals = strchr(line, '=');
		if (!equals) {
			problem_describe(problem, -EINVAL,
					 "\"%.64s\" has no '='; write it as key = value", line);
			return ini_blame(ini, problem);
		}
		*equals = '\0';
		entry->key = trim(line);
		entry->rest = trim(equals + 1);
		return 1;
	}
	return 0;
}

int ini_value(const struct ini *ini, struct ini_entry *entry, char **value, struct problem *problem)
{
	*value = unquote(entry->rest);
	if (*value)
		return 0;
	problem_describe(problem, -EINVAL,
			 "the quotes round the value of %.64s do not match; close them, or leave "
			 "them out",
			 entry->key);
	return ini_blame(ini, problem);
}
