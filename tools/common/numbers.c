#include "common/numbers.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "common/dates.h"
#include "common/values.h"
#include "util/names.h"
#include "util/parse.h"

#define DIGITS "0123456789"
#define BLANKS " \t"
#define SEPARATORS BLANKS ",;|\"'[]()"
#define MAX_NUMBER_LENGTH 64
#define MAX_UNIT_AFTER_BLANK 6

/* The seconds since 1970 of the years 2001 to 2039. */
#define FIRST_EPOCH 1e9
#define LAST_EPOCH 2.2e9

struct scanner {
	const char *line, *at;
	bool commas_separate;
	bool blanks_may_group;		 /* thousands, as in "1 200" */
	const char *after_first_bracket; /* if the line starts with one; else NULL */
	const char *last_digit;		 /* of the line, or NULL */
	char decimal_mark;
	bool has_passed_words; /* or dates, or labels */
	enum ambiguity ambiguity;
};

static const char *skip_one_of(const char *text, const char *const *starts)
{
	for (; *starts; starts++) {
		if (strncmp(text, *starts, strlen(*starts)) == 0)
			return text + strlen(*starts);
	}
	return text;
}

static const char *skip_sign(const char *text, bool *is_negative)
{
	const char *after = skip_one_of(text, (const char *const[]){ "-", "−", NULL });

	*is_negative |= after != text;
	return *text == '+' ? text + 1 : after;
}

/* Only a prefix that stands alone or before one of these is one: 5km and 3Kelvin stay as they are.
 */
static void find_prefix(struct number *number)
{
	static const char *const units[] = { "",    "B",  "bit", "bits", "byte", "bytes",
					     "bps", "Hz", "W",	 "Wh",	 NULL };
	static const char prefixes[] = "KMGTP";
	const char *prefix = strchr(prefixes, number->unit[0] == 'k' ? 'K' : number->unit[0]);
	bool is_binary = number->unit[0] && number->unit[1] == 'i';
	size_t length = is_binary ? 2 : 1;
	char base[UNIT_SIZE];

	if (!number->unit[0] || !prefix)
		return;
	snprintf(base, sizeof(base), "%.*s", (int)strcspn(number->unit + length, "/"),
		 number->unit + length);
	if (names_find(units, base) < 0)
		return;
	number->prefix_length = length;
	for (const char *step = prefixes; step <= prefix; step++)
		number->scale *= is_binary ? 1024 : 1000;
}

/* One that is too long for a unit is not followed to its end. */
static size_t unit_length(const char *text)
{
	size_t length = 0;

	while (length <= UNIT_SIZE && !strchr(BLANKS ",;|\"[](){}:=", text[length]))
		length++;

	/* The full stop of a sentence is no part of it. */
	return length > 0 && text[length - 1] == '.' ? length - 1 : length;
}

/* Returns where the unit ends. One after a blank counts if it has a prefix, or ends the line. */
static const char *read_unit(const char *text, struct number *number)
{
	bool is_apart = text[0] == ' ' && !strchr(DIGITS "+-.", text[1]);
	const char *start = is_apart ? text + 1 : text;
	size_t length = unit_length(start);
	const char *next = start + length + strspn(start + length, BLANKS);

	if (length >= sizeof(number->unit))
		return text;
	snprintf(number->unit, sizeof(number->unit), "%.*s", (int)length, start);
	if (strpbrk(number->unit, DIGITS)) {
		number->unit[0] = '\0';
		return text;
	}
	find_prefix(number);
	if (!is_apart || number->prefix_length > 0)
		return start + length;
	if (length > MAX_UNIT_AFTER_BLANK || (*next && *next != '('))
		number->unit[0] = '\0';
	return text;
}

/* "1,200" is twelve hundred after "21.5", and "1.200" is after "21,5". Alone, both are 1.2. */
static void settle_marks(struct scanner *scanner, const char *digits, size_t length, double *value)
{
	size_t whole = strspn(digits, DIGITS), fraction;
	char mark = digits[whole];

	if (whole >= length)
		return;
	fraction = strspn(digits + whole + 1, DIGITS);
	if (whole + 1 + fraction < length && digits[whole + 1 + fraction] != 'e') {
		if (mark == ',' && !memchr(digits, '.', length))
			scanner->ambiguity = AMBIGUITY_THOUSANDS;
	} else if (fraction != 3 || whole > 3 || whole == 0 || digits[0] == '0') {
		scanner->decimal_mark = mark;
	} else if (scanner->decimal_mark && scanner->decimal_mark != mark) {
		*value = round_to_int(*value * 1000);
	} else if (!scanner->decimal_mark && mark == ',') {
		scanner->ambiguity = AMBIGUITY_DECIMAL_COMMA;
	}
}

/* Copies a number without the blanks between its thousands, and returns how many bytes those took.
 */
static size_t copy_without_blanks(const struct scanner *scanner, const char *text,
				  char copy[MAX_NUMBER_LENGTH])
{
	static const char *const fixed_blanks[] = { "\u00a0", "\u202f", NULL };
	size_t length, first_group, skipped = 0;

	snprintf(copy, MAX_NUMBER_LENGTH, "%.*s", MAX_NUMBER_LENGTH - 1, text);
	length = first_group = strspn(copy, DIGITS);
	while (first_group <= 3 && length < MAX_NUMBER_LENGTH / 2) {
		char *blank = copy + length;
		const char *after = skip_one_of(blank, fixed_blanks);

		if (scanner->blanks_may_group && *blank == ' ')
			after = blank + 1;

		if (after == blank || strspn(after, DIGITS) != 3)
			break;
		skipped += (size_t)(after - blank);
		memmove(blank, after, strlen(after) + 1);
		length += 3;
	}
	return skipped;
}

/* Returns where it ends, or NULL. A comma is only a part of it where it cannot be a separator. */
static const char *read_digits(struct scanner *scanner, const char *text, bool is_quoted,
			       double *value)
{
	char copy[MAX_NUMBER_LENGTH];
	size_t skipped = copy_without_blanks(scanner, text, copy);
	const char *end =
		scanner->commas_separate && !is_quoted ? NULL : value_read_number(copy, value);

	if (!end) {
		copy[strcspn(copy, ",")] = '\0';
		end = value_read_number(copy, value);
	}
	if (!end)
		return NULL;
	settle_marks(scanner, copy, (size_t)(end - copy), value);
	return text + (end - copy) + skipped;
}

static bool is_column_edge(char character)
{
	return character == '\0' || strchr(",;\t\"", character);
}

/* Accounts write a loss as "(3.25)" or "3.25-". Returns where that ends. */
static const char *read_accountants_sign(struct scanner *scanner, const char *start,
					 const char *end, bool *is_negative)
{
	bool opens = start > scanner->line && start[-1] == '(' &&
		     (start - 1 == scanner->line || is_column_edge(start[-2]));

	if (!*end || !is_column_edge(end[1]) || (*end != '-' && !(opens && *end == ')')))
		return end;
	if (*end == ')')
		scanner->ambiguity = AMBIGUITY_BRACKETS;
	*is_negative = true;
	return end + 1;
}

static const char *read_number(struct scanner *scanner, const char *text, struct number *number)
{
	static const char *const currencies[] = { "$", "€", "£", "¥", NULL };
	bool is_quoted = text > scanner->line && text[-1] == '"', is_negative = false;
	const char *start = text;

	text = skip_sign(skip_one_of(skip_sign(text, &is_negative), currencies), &is_negative);
	if (!isdigit((unsigned char)text[text[0] == '.' ? 1 : 0]))
		return NULL;
	*number = (struct number){ .scale = 1 };
	text = read_digits(scanner, text, is_quoted, &number->written);
	if (!text)
		return NULL;
	text = read_accountants_sign(scanner, start, text, &is_negative);
	if (is_negative)
		number->written = -number->written;
	text = read_unit(text, number);
	return isfinite(number->written * number->scale) ? text : NULL;
}

/* As in "Core 0: 45" or "sensor 2 = 7", "sshd[812]", the "28" of "28-0417", and the time in
 * "[12.345678] 7". */
static bool is_label(const struct scanner *scanner, const char *start, const char *end)
{
	char next = end[strspn(end, BLANKS)];
	bool is_kernel_time = next == ']' && start == scanner->after_first_bracket;
	bool is_process =
		start - scanner->line >= 2 && start[-1] == '[' && isalnum((unsigned char)start[-2]);
	bool is_serial = end[0] == '-' && isdigit((unsigned char)end[1]);

	return (next == ':' || next == '=' || is_kernel_time || is_process || is_serial) &&
	       end <= scanner->last_digit;
}

/* Digits in a name, as in eth0 or 192.0.2.1, are no value. */
static const char *skip_word(const char *text)
{
	if (!isalnum((unsigned char)*text))
		return text + 1;
	while (isalnum((unsigned char)*text) || *text == '.' || *text == '_' ||
	       (*text == '-' && isalnum((unsigned char)text[1])))
		text++;
	return text;
}

static bool next_number(struct scanner *scanner, struct number *number)
{
	for (;;) {
		const char *start = scanner->at + strspn(scanner->at, SEPARATORS), *end;

		if (!*start)
			return false;
		end = date_or_time_end(start);
		if (!end) {
			end = read_number(scanner, start, number);
			if (end && !is_label(scanner, start, end)) {
				scanner->at = end;
				return true;
			}
		}
		if (end && *end != '-')
			scanner->at = end;
		else
			scanner->at = skip_word(start);
		scanner->has_passed_words = true;
	}
}

/* What has to be known of the whole line is found once, or each number would take as long. */
static struct scanner scanner_for(const struct number_reader *reader, const char *line)
{
	struct scanner scanner = { .line = line,
				   .at = line,
				   .commas_separate = columns_have_commas(line),
				   .blanks_may_group = strchr(line, ';'),
				   .decimal_mark = reader->decimal_mark };

	if (line[0] == '[')
		scanner.after_first_bracket = line + 1 + strspn(line + 1, " ");
	for (const char *at = line; *at; at++) {
		if (isdigit((unsigned char)*at))
			scanner.last_digit = at;
	}
	return scanner;
}

static bool is_epoch(const struct number *number)
{
	double seconds =
		number->written > 1000 * FIRST_EPOCH ? number->written / 1000 : number->written;

	return !number->unit[0] && seconds >= FIRST_EPOCH && seconds <= LAST_EPOCH;
}

/* A first number is only taken for a time if the second is of quite another size. */
static void pass_over_epoch(struct scanner *scanner)
{
	struct scanner after_first = *scanner, after_second;
	struct number first, second;

	if (!next_number(&after_first, &first) || !is_epoch(&first))
		return;
	after_second = after_first;
	if (!next_number(&after_second, &second) ||
	    second.written * second.scale > first.written / 100)
		return;
	*scanner = after_first;
	scanner->has_passed_words = true;
	scanner->ambiguity = AMBIGUITY_EPOCH;
}

/* "21°C 60%" is two things, of which the first is taken. "900M 1.1G" is one. */
static bool holds_only_numbers(struct scanner scanner)
{
	char first_unit[UNIT_SIZE] = "";
	struct number number;

	while (!scanner.has_passed_words && next_number(&scanner, &number)) {
		const char *unit = number.unit + number.prefix_length;

		if (!first_unit[0])
			snprintf(first_unit, sizeof(first_unit), "%s", unit);
		if (unit[0] && strcmp(unit, first_unit) != 0)
			return false;
		/* As du prints it, before a name that may look like a number. */
		if (number.unit[0] && number.prefix_length > 0 && *scanner.at == '\t')
			return false;
	}
	return !scanner.has_passed_words;
}

/* Times stay in the unit of the first, so that --min and --max mean what they seem to. */
static void scale_time(struct number_reader *reader, struct number *number)
{
	static const struct unit units[] = {
		{ "s", 1 }, { "ms", 1e-3 }, { "us", 1e-6 }, { "µs", 1e-6 }, { "ns", 1e-9 }
	};

	for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
		if (strcmp(units[i].name, number->unit) != 0)
			continue;
		if (reader->second == 0)
			reader->second = 1 / units[i].factor;
		if (isfinite(number->written * units[i].factor * reader->second))
			number->scale = units[i].factor * reader->second;
	}
}

static bool take_first(struct number_reader *reader, struct scanner *scanner)
{
	struct number number;

	if (!next_number(scanner, &number))
		return false;
	scale_time(reader, &number);
	reader->take(reader->context, &number);
	reader->decimal_mark = scanner->decimal_mark;
	reader->ambiguity = scanner->ambiguity;
	return true;
}

/* Where the text after a whole word starts, or NULL. */
static const char *after_word(const char *line, const char *word)
{
	const char *first = NULL;

	for (const char *at = strcasestr(line, word); at; at = strcasestr(at + 1, word)) {
		const char *end = at + strlen(word);
		bool starts = at == line || !(isalnum((unsigned char)at[-1]) || at[-1] == '_');

		if (!starts || (isalnum((unsigned char)*end) && isalnum((unsigned char)end[-1])) ||
		    *end == '_')
			continue;
		/* A key of JSON wins over the same word in one of its strings. */
		if (at > line && at[-1] == '"' && strncmp(end, "\":", 2) == 0)
			return end;
		if (!first)
			first = end;
	}
	return first;
}

static void read_column(struct number_reader *reader, const char *line)
{
	char column[COLUMN_SIZE];
	struct scanner scanner;

	/* A spreadsheet's error is an empty cell, although this one holds a digit. */
	if (!column_at(line, &reader->column, column) || strcmp(column, "#DIV/0!") == 0)
		return;
	scanner = scanner_for(reader, column);
	scanner.commas_separate = false;
	scanner.blanks_may_group = true;
	take_first(reader, &scanner);
}

/*
 * Whether the next number belongs to another field, as in "temp=nan hum=46". The text comes after
 * the field's name, and after the colon or equals sign that is its mark, if it has one.
 */
static bool lacks_value(const char *text, char mark)
{
	static const char *const nothing[] = { "null",	      "nan", "none",  "nil",
					       "n/a",	      "na",  "error", "unknown",
					       "unavailable", "inf", NULL };
	size_t gap = strcspn(text, DIGITS), length = strcspn(text, BLANKS ",;|\"'");
	const char *next_word = text + length + strspn(text + length, BLANKS);
	char word[sizeof("unavailable") + 1];

	snprintf(word, sizeof(word), "%.*s", (int)MIN(length, sizeof(word)), text);
	if (names_find(nothing, word) >= 0 || strcspn(text, ",;|}") < gap)
		return true;
	if ((mark != ':' && mark != '=') || *text == '{')
		return false;
	return strcspn(text, ":=") < gap || (length < gap && isalpha((unsigned char)*next_word));
}

/* A heading may hold digits, as "PM2.5" and "Temp 2m" do, but none starts with a number. */
static bool is_line_of_headings(const struct number_reader *reader, const char *line,
				char separator)
{
	while (line) {
		char column[COLUMN_SIZE];
		struct scanner scanner;
		struct number number;

		line = columns_take(line, separator, column);
		scanner = scanner_for(reader, column);
		if (date_or_time_end(column) || strpbrk(column, "=:"))
			return false;
		/* But "1K-blocks" and "5min" only start like one. */
		if (read_number(&scanner, column, &number) == column + strlen(column) &&
		    !isalpha((unsigned char)number.unit[0]))
			return false;
	}
	return true;
}

static void read_named(struct number_reader *reader, const char *line)
{
	struct scanner scanner = scanner_for(reader, line);
	struct column_place place;
	char mark;

	scanner.at = after_word(line, reader->name);
	if (!scanner.at) {
		read_column(reader, line);
		return;
	}
	/* After "time=2 ms", the "time 3004ms" of ping's summary is something else. */
	mark = scanner.at[strspn(scanner.at, "\"' ")];
	if (reader->mark_after_name == '=' && mark != '=')
		return;
	place = column_named(line, reader->name);
	if (place.number > 0 && is_line_of_headings(reader, line, place.separator)) {
		reader->column = place;
		return;
	}
	scanner.at += strspn(scanner.at, "\"' :=\t");
	if (place.number > 0 && *scanner.at == place.separator)
		scanner.at++;
	if (!lacks_value(scanner.at, mark) && take_first(reader, &scanner))
		reader->mark_after_name = mark;
}

static void look_for_time_heading(struct number_reader *reader, const char *line)
{
	static const char *const headings[] = { "time", "date", "timestamp", "datetime", "epoch" };

	for (size_t i = 0; i < ARRAY_SIZE(headings); i++) {
		struct column_place place = column_named(line, headings[i]);

		if (place.number == 1 && place.count > 1)
			reader->separator_after_time = place.separator;
	}
}

void numbers_read_line(struct number_reader *reader, const char *line)
{
	struct scanner scanner = scanner_for(reader, line);
	const char *second_column = NULL;
	bool takes_all;

	reader->ambiguity = AMBIGUITY_NONE;
	if (reader->name) {
		read_named(reader, line);
		return;
	}
	if (reader->column.number > 0) {
		read_column(reader, line);
		return;
	}
	if (!strpbrk(line, DIGITS))
		look_for_time_heading(reader, line);
	if (reader->separator_after_time)
		second_column = columns_skip_first(line, reader->separator_after_time);
	if (second_column) {
		scanner.at = second_column;
		scanner.has_passed_words = true;
		scanner.commas_separate = reader->separator_after_time == ',';
	}
	if (reader->wants_all && !strpbrk(line, BLANKS ";"))
		scanner.commas_separate = true;
	pass_over_epoch(&scanner);
	takes_all = reader->wants_all || holds_only_numbers(scanner);
	while (take_first(reader, &scanner) && takes_all)
		;
}
