#include "columns.h"

#include <ctype.h>
#include <string.h>

#include "dates.h"
#include "util/parse.h"
#include "values.h"

#define DIGITS "0123456789"

/* Of a run of digits, dots and commas that has a comma between two digits. */
static bool is_one_number(const char *run)
{
	double number;

	return value_read_number(run, &number);
}

bool columns_have_commas(const char *line)
{
	bool is_quoted = false;

	if (strpbrk(line, ";\t"))
		return false;
	for (const char *at = line; *at;) {
		const char *date_end =
			at == line || !isalnum((unsigned char)at[-1]) ? date_or_time_end(at) : NULL;
		size_t run = isdigit((unsigned char)*at) ? strspn(at, DIGITS ".,") : 0;

		is_quoted = is_quoted != (*at == '"');
		if (date_end) {
			at = date_end;
		} else if (run > 0) {
			run -= at[run - 1] == ',' ? 1 : 0;
			if (memchr(at, ',', run) && !is_quoted && !is_one_number(at))
				return true;
			at += run;
		} else if (at[0] == ',' && at[1] && at[1] != ' ' && !is_quoted) {
			return true;
		} else {
			at++;
		}
	}
	return false;
}

static char separator_of(const char *line)
{
	if (strchr(line, '\t'))
		return '\t';
	if (strchr(line, ';'))
		return ';';
	if (strchr(line, ',') && (!strchr(line, ' ') || columns_have_commas(line)))
		return ',';
	return ' ';
}

/* Copies one column without its quotes, and returns where the next starts; NULL after the last. */
static const char *take_column(const char *text, char separator, char column[COLUMN_SIZE])
{
	bool is_quoted = false;
	size_t length = 0;

	for (text += strspn(text, " "); *text && (is_quoted || *text != separator); text++) {
		if (*text == '"')
			is_quoted = !is_quoted;
		else if (length < COLUMN_SIZE - 1)
			column[length++] = *text;
	}
	column[length] = '\0';
	return *text ? text + 1 : NULL;
}

bool column_at(const char *line, int number, char column[COLUMN_SIZE])
{
	char separator = separator_of(line);

	for (; line && number > 0; number--) {
		line = take_column(line, separator, column);
		if (number == 1)
			return true;
	}
	return false;
}

int column_named(const char *line, const char *name)
{
	char separator = separator_of(line), column[COLUMN_SIZE];

	for (int number = 1; line; number++) {
		line = take_column(line, separator, column);
		if (strcasecmp(trim(column), name) == 0)
			return number;
	}
	return 0;
}
