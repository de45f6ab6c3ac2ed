#include "common/columns.h"

#include <ctype.h>
#include <string.h>

#include "common/dates.h"
#include "common/values.h"

#define EPOCH_DIGITS 10
#define DIGITS "0123456789"

/* Of a run of digits, dots and commas that has a comma between two digits. */
static bool is_one_number(const char *run, size_t length)
{
	const char *comma = memchr(run, ',', length);
	double number;

	return value_read_number(run, &number) && !date_or_time_end(comma + 1) &&
	       !(run[0] == '1' && comma - run == EPOCH_DIGITS);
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
			if (memchr(at, ',', run) && !is_quoted && !is_one_number(at, run))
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

const char *columns_take(const char *text, char separator, char column[COLUMN_SIZE])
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

const char *columns_skip_first(const char *line, char separator)
{
	char column[COLUMN_SIZE];

	return columns_take(line, separator, column);
}

static int count_columns(const char *line, char separator)
{
	int count = 0;

	for (; line && line[strspn(line, " ")]; count++)
		line = columns_skip_first(line, separator);
	return count;
}

/* In a table such as free's, some columns have no heading. The right one lies under its own. */
static bool column_under(const char *line, size_t heading_end, char column[COLUMN_SIZE])
{
	size_t start = heading_end - 1;

	if (start >= strlen(line) || line[start] == ' ')
		return false;
	while (start > 0 && line[start - 1] != ' ')
		start--;
	columns_take(line + start, ' ', column);
	return true;
}

bool column_at(const char *line, const struct column_place *place, char column[COLUMN_SIZE])
{
	char separator = place->separator;

	if (!separator)
		separator = separator_of(line);
	if (place->separator == ' ' && count_columns(line, ' ') != place->count)
		return column_under(line, place->end, column);
	for (int number = 1; line && number <= place->number; number++) {
		line = columns_take(line, separator, column);
		if (number == place->number)
			return true;
	}
	return false;
}

static bool is_heading(const char *column, const char *name)
{
	size_t length = strlen(name);

	if (strncasecmp(column, name, length) != 0)
		return false;
	column += length + strspn(column + length, " ");
	return !*column || strchr("([", *column);
}

struct column_place column_named(const char *line, const char *name)
{
	struct column_place place = { .separator = separator_of(line) };
	char column[COLUMN_SIZE];

	/* Headings have no decimal commas. */
	if (place.separator == ' ' && strchr(line, ','))
		place.separator = ',';
	place.count = count_columns(line, place.separator);
	for (const char *at = line; at;) {
		at = columns_take(at, place.separator, column);
		place.number++;
		if (at)
			place.end = (size_t)(at - line) - 1;
		else
			place.end = strlen(line);
		if (is_heading(column, name))
			return place;
	}
	return (struct column_place){ 0 };
}
