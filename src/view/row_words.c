#include <string.h>

#include "util/escape.h"
#include "view/words.h"

#define MINUS_SIGN 0x2212
#define NO_BREAK_SPACE 0xa0
#define NARROW_NO_BREAK_SPACE 0x202f
#define ICON_NAME_SIZE sizeof(icons[0].name)

static bool is_space(int32_t codepoint)
{
	return codepoint == ' ' || codepoint == NO_BREAK_SPACE ||
	       codepoint == NARROW_NO_BREAK_SPACE;
}

int words_as_line(struct characters *out, const char *text, size_t size, struct budget *budget)
{
	size_t kept = 0;
	int r = characters_from_utf8(out, text, size, budget);

	for (size_t i = 0; i < out->count; i++) {
		int32_t codepoint = out->codepoints[i] == '\n' ? ' ' : out->codepoints[i];

		if (kept > 0 || !is_space(codepoint))
			out->codepoints[kept++] = codepoint;
	}
	while (kept > 0 && is_space(out->codepoints[kept - 1]))
		kept--;
	out->count = kept;
	return r;
}

/* Returns how many bytes "[name] " takes, or 0 if there is no such icon. */
static size_t take_icon(struct row *row, const char *text, size_t size)
{
	const char *closing = memchr(text, ']', MIN(size, ICON_NAME_SIZE + 1));
	char name[ICON_NAME_SIZE];
	size_t length;

	if (!closing || text[0] != '[')
		return 0;
	length = (size_t)(closing - text) + 1;
	if (length < size && text[length] != ' ' && text[length] != '\t')
		return 0;
	snprintf(name, sizeof(name), "%.*s", (int)length - 2, text + 1);
	row->icon = icon_find(name);
	if (!row->icon)
		return 0;
	row->has_icon = GIVEN;
	return MIN(length + 1, size);
}

static const char *find_separator(const char *text, size_t size)
{
	const char *tab = memchr(text, '\t', size);

	if (tab)
		return tab;
	return memmem(text, size, ": ", 2);
}

int row_from_string(struct row *row, const char *text, size_t size, struct budget *budget)
{
	CLEANUP(buffer_release) struct buffer stripped = { 0 };
	int r = escapes_strip(&stripped, &text, &size);
	const char *end = text + size, *separator;

	if (r < 0)
		return r;
	text += take_icon(row, text, size);
	separator = find_separator(text, (size_t)(end - text));
	if (!separator)
		return words_as_line(&row->value, text, (size_t)(end - text), budget);

	r = words_as_line(&row->label, text, (size_t)(separator - text), budget);
	if (r < 0)
		return r;
	/* As in /proc/meminfo, a colon may come before the tab. */
	if (*separator == '\t' && row->label.count > 0 &&
	    row->label.codepoints[row->label.count - 1] == ':')
		row->label.count--;
	r = words_as_line(&row->value, separator + 1, (size_t)(end - separator - 1), budget);
	row_guess_icon(row);
	row_guess_bar(row);
	return r;
}

int row_from_item(struct row *row, const char *text, size_t size, struct budget *budget)
{
	CLEANUP(buffer_release) struct buffer stripped = { 0 };
	int r = escapes_strip(&stripped, &text, &size);
	size_t taken;

	if (r < 0)
		return r;
	taken = take_icon(row, text, size);
	return words_as_line(&row->value, text + taken, size - taken, budget);
}

void row_guess_icon(struct row *row)
{
	char name[ICON_NAME_SIZE] = "";

	if (row->icon || row->label.count >= sizeof(name))
		return;
	for (size_t i = 0; i < row->label.count; i++) {
		if (row->label.codepoints[i] > '~')
			return;
		name[i] = (char)row->label.codepoints[i];
	}
	row->icon = icon_find(name);
	if (row->icon)
		row->has_icon = GUESSED;
}

/* 0 past the end. */
static int32_t character_at(const struct characters *text, size_t at)
{
	return at < text->count ? text->codepoints[at] : 0;
}

static size_t skip_digits(const struct characters *text, size_t at)
{
	while (character_at(text, at) >= '0' && character_at(text, at) <= '9')
		at++;
	return at;
}

static size_t skip_fraction(const struct characters *text, size_t at)
{
	if (character_at(text, at) != '.' && character_at(text, at) != ',')
		return at;
	return skip_digits(text, at + 1);
}

/* A percentage with a sign is a change, which no bar can show. */
static double percentage_of(const struct characters *value)
{
	size_t point = skip_digits(value, 0), end = skip_fraction(value, point);
	size_t unit = is_space(character_at(value, end)) ? end + 1 : end;
	double number = 0, weight = 1;

	if (end == 0 || character_at(value, unit) != '%' || unit + 1 != value->count)
		return NO_PERCENTAGE;
	for (size_t i = 0; i < point; i++)
		number = MIN(10 * number + value->codepoints[i] - '0', 100);
	for (size_t i = point + 1; i < end; i++) {
		weight /= 10;
		number += weight * (value->codepoints[i] - '0');
	}
	return MIN(number, 100);
}

double row_percentage(const struct row *row)
{
	return row->has_bar == ABSENT ? percentage_of(&row->value) : row->bar;
}

void row_guess_bar(struct row *row)
{
	double percent = percentage_of(&row->value);

	if (percent < 0)
		return;
	row->has_bar = GUESSED;
	row->bar = percent;
}

size_t number_end(const struct characters *text, size_t start)
{
	int32_t first = character_at(text, start);
	size_t digits = first == '-' || first == '+' || first == MINUS_SIGN ? start + 1 : start;
	size_t end = skip_digits(text, digits);

	if (end == digits)
		return start;
	for (;;) {
		int32_t mark = character_at(text, end);

		if ((mark != '.' && mark != ',' && mark != ':') ||
		    skip_digits(text, end + 1) == end + 1)
			return end;
		end = skip_digits(text, end + 1);
	}
}
