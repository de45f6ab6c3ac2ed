#include "config/config.h"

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
static char *read_value(char *text)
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

static bool is_section_header(char *line)
{
	char *end = strchr(line, ']');

	return line[0] == '[' && end && !*cut_comment(end + 1);
}

static int parse_line(struct config *config, char *line, struct problem *problem)
{
	char *equals, *value;

	for (char *space = strstr(line, NO_BREAK_SPACE); space;
	     space = strstr(space, NO_BREAK_SPACE))
		memset(space, ' ', strlen(NO_BREAK_SPACE));
	line = trim(line);
	if (!line[0] || starts_comment(line[0]) || is_section_header(line))
		return 0;
	equals = strchr(line, '=');
	if (!equals)
		return problem_set(problem, -EINVAL,
				   "\"%.64s\" has no '='; write it as key = value", line);
	*equals = '\0';
	value = read_value(equals + 1);
	if (!value)
		return problem_set(problem, -EINVAL,
				   "the quotes round the value of %.64s do not match; close them, "
				   "or leave them out",
				   trim(line));
	return config_set(config, trim(line), value, problem);
}

int config_parse(struct config *config, const char *name, const char *content, size_t size,
		 struct problem *problem)
{
	CLEANUP(buffer_release) struct buffer text = { 0 };
	char *line;

	if (buffer_append(&text, content, size) < 0 || utf8_from_file_content(&text) < 0)
		return problem_no_memory(problem);
	if (strlen(text.data) != text.size)
		return problem_set(problem, -EINVAL,
				   "%s: it holds NUL bytes; save it as plain text, in UTF-8", name);

	line = text.data;
	for (int number = 1; *line; number++) {
		char *end = line + strcspn(line, "\r\n");
		char *next = end + (*end != '\0') + (end[0] == '\r' && end[1] == '\n');
		int r;

		*end = '\0';
		r = parse_line(config, line, problem);
		if (r < 0) {
			problem_prefix(problem, "%s:%d", name, number);
			return r;
		}
		line = next;
	}
	return 0;
}
