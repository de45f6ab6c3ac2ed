#include "util/escape.h"
#include "view/row_string.h"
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

static int fill_row(struct row *row, struct row_string (*split)(const char *text, size_t size),
		    const char *text, size_t size, struct budget *budget)
{
	CLEANUP(buffer_release) struct buffer stripped = { 0 };
	int r = escapes_strip(&stripped, &text, &size);
	struct row_string parts;

	if (r < 0)
		return r;
	parts = split(text, size);
	row->icon = parts.icon;
	row->has_icon = parts.icon ? GIVEN : ABSENT;
	r = words_as_line(&row->value, parts.value, parts.value_size, budget);
	if (r < 0 || !parts.label)
		return r;
	r = words_as_line(&row->label, parts.label, parts.label_size, budget);
	row_guess_icon(row);
	row_guess_bar(row);
	return r;
}

int row_from_string(struct row *row, const char *text, size_t size, struct budget *budget)
{
	return fill_row(row, row_string_split, text, size, budget);
}

int row_from_item(struct row *row, const char *text, size_t size, struct budget *budget)
{
	return fill_row(row, row_string_take_icon, text, size, budget);
}

void row_guess_icon(struct row *row)
{
	char name[ICON_NAME_SIZE] = "";

	if (row->icon || row->label.count == 0 || row->label.count >= sizeof(name))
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
