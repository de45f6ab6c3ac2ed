#include "common/values.h"

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <string.h>

#include "common/output.h"
#include "util/names.h"
#include "util/parse.h"
#include "util/utf8.h"

#define DIGITS "0123456789"
#define LIST_MARKS " \t\r\n,;[]"
#define MINUS_SIGN "\xe2\x88\x92"

json_t *value_from_bytes(const char *bytes, size_t size)
{
	CLEANUP(freep) char *text = allocate_or_exit((size + 1) * UTF8_MAX);
	const char *end = bytes + size;
	size_t length = 0;

	while (bytes < end)
		length += utf8_write(text + length, utf8_next(&bytes, end));
	return json_stringn(text, length);
}

static size_t count_of(char mark, const char *text, size_t length)
{
	size_t count = 0;

	for (size_t i = 0; i < length; i++)
		count += text[i] == mark;
	return count;
}

/* Of two kinds of mark the last is the decimal one, and a mark that repeats never is. */
static const char *find_decimal_mark(const char *text, size_t length)
{
	for (size_t i = length; i-- > 0;) {
		if (!isdigit((unsigned char)text[i]))
			return count_of(text[i], text, length) == 1 ? text + i : NULL;
	}
	return NULL;
}

const char *value_read_number(const char *text, double *number)
{
	char plain[64] = "+", *end;
	size_t length, used = 1;
	const char *decimal;

	if (*text == '-' || *text == '+') {
		plain[0] = *text++;
	} else if (strncmp(text, MINUS_SIGN, strlen(MINUS_SIGN)) == 0) {
		plain[0] = '-';
		text += strlen(MINUS_SIGN);
	}
	length = strspn(text, DIGITS ".,");
	while (length > 0 && !isdigit((unsigned char)text[length - 1]))
		length--;
	if (length == 0 || length > sizeof(plain) / 2)
		return NULL;
	decimal = find_decimal_mark(text, length);
	for (const char *at = text; at < text + length; at++) {
		if (isdigit((unsigned char)*at) || at == decimal)
			plain[used++] = (char)(at == decimal ? '.' : *at);
		else if (strspn(at + 1, DIGITS) != 3)
			return NULL;
	}
	/* An exponent may follow. */
	text += length;
	snprintf(plain + used, sizeof(plain) - used, "%.*s", (int)strspn(text, DIGITS "eE+-"),
		 text);
	*number = strtod(plain, &end);
	return isfinite(*number) ? text + (end - (plain + used)) : NULL;
}

static json_t *from_number(double number)
{
	if (fabs(number) <= INT32_MAX && number == (int32_t)number)
		return json_integer((int32_t)number);
	return json_real(number);
}

/* A value such as a bar's is in percent already. Elsewhere the daemon knows what the whole is. */
static json_t *read_number(const struct field *field, const char *word)
{
	double number;
	const char *rest;

	if (parse_number(word, &number))
		return from_number(number);
	rest = value_read_number(word + strspn(word, " \t"), &number);
	if (!rest || rest[strspn(rest, "% \t\r\n")] != '\0')
		return NULL;
	if (!strchr(rest, '%') || field->max == DBL_MAX)
		return from_number(number);
	if (field->percent_of != PERCENT_NONE)
		return json_sprintf("%.15g%%", number);
	return NULL;
}

static json_t *read_seconds(const struct field *field, const char *word)
{
	usec_t duration = 0;

	if (names_match(word, "none") || parse_duration(word, &duration))
		return from_number((double)duration / SEC);
	return read_number(field, word);
}

static json_t *read_choice(const struct field *field, const char *word)
{
	int index = names_find(field->choices, word);

	if (index < 0)
		return NULL;
	return json_string(field->choices[index]);
}

static json_t *read_list(const struct field *field, const char *word)
{
	CLEANUP(json_decrefp) json_t *list = json_array();

	for (word += strspn(word, LIST_MARKS); *word; word += strspn(word, LIST_MARKS)) {
		size_t length = strcspn(word, LIST_MARKS);
		char element[64];
		json_t *value;

		snprintf(element, sizeof(element), "%.*s", (int)length, word);
		word += length;
		if (field->choices)
			value = read_choice(field, element);
		else
			value = read_number(field, element);
		if (json_array_append_new(list, value) < 0)
			return NULL;
	}
	return TAKE(list);
}

static json_t *read_points(const struct field *field, const char *word)
{
	CLEANUP(json_decrefp) json_t *numbers = read_list(field, word);
	json_t *points;

	if (!numbers || json_array_size(numbers) % 2 != 0)
		return NULL;
	points = json_array();
	for (size_t i = 0; i < json_array_size(numbers); i += 2)
		json_array_append_new(points, json_pack("[O,O]", json_array_get(numbers, i),
							json_array_get(numbers, i + 1)));
	return points;
}

json_t *value_from_word(const struct field *field, const char *word)
{
	bool flag;

	if (field->may_be_null &&
	    (field->type == TYPE_INTEGER || field->type == TYPE_NUMBER ||
	     field->type == TYPE_CHOICES || field == &fields[FIELD_ROW_ICON]) &&
	    (names_match(word, "none") || names_match(word, "null")))
		return json_null();
	switch (field->type) {
	case TYPE_EXTENT:
		if (names_match(word, "screen"))
			return json_null();
		return read_number(field, word);
	case TYPE_SIZE:
		if (names_match(word, "fit"))
			return json_string("fit");
		return read_number(field, word);
	case TYPE_SECONDS:
		return read_seconds(field, word);
	case TYPE_BOOLEAN:
		if (!parse_boolean(word, &flag))
			return NULL;
		return json_boolean(flag);
	case TYPE_TEXT:
	case TYPE_NAME:
		return value_from_bytes(word, strlen(word));
	case TYPE_CHOICE:
		return read_choice(field, word);
	case TYPE_CHOICES:
	case TYPE_NUMBERS:
		return read_list(field, word);
	case TYPE_POINTS:
		return read_points(field, word);
	default:
		return read_number(field, word);
	}
}

bool value_is_in_range(const struct field *field, const json_t *value)
{
	double number = json_number_value(value);

	if (!json_is_number(value) || (field->type == TYPE_SECONDS && number == 0))
		return true;
	return number >= field->min && number <= field->max;
}

const char *value_describe(const struct field *field, char *out, size_t size)
{
	switch (field->type) {
	case TYPE_CHOICE:
	case TYPE_CHOICES:
		return names_join(field->choices, out, size);
	case TYPE_BOOLEAN:
		return "yes or no";
	case TYPE_SECONDS:
		snprintf(out, size, "seconds from %g, such as 2.5 or 5min; or off", field->min);
		return out;
	case TYPE_NUMBERS:
		return "numbers, such as 3,1,4.5";
	case TYPE_POINTS:
		return "pairs of x and y, such as 0,0 9,0 4,7";
	default:
		if (field->max > COORDINATE_LIMIT)
			return "a number, such as 21.5";
		snprintf(out, size, "a number from %g to %g%s%s", field->min, field->max,
			 field->percent_of != PERCENT_NONE ? ", or a percentage such as 50%" : "",
			 field->type == TYPE_SIZE ? ", or fit" : "");
		return out;
	}
}
