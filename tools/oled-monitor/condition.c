#include "oled-monitor/condition.h"

#include <locale.h>
#include <string.h>
#include <wctype.h>

#include "util/parse.h"
#include "util/utf8.h"

static bool read_text(struct condition *condition, const char *text)
{
	size_t length = strlen(text);
	bool is_quoted = length > 2 && strchr("\"'", text[0]) && text[length - 1] == text[0];

	snprintf(condition->text, sizeof(condition->text), "%.*s", (int)length - 2 * is_quoted,
		 text + is_quoted);
	return length > 0;
}

bool condition_parse(struct condition *condition, const char *text)
{
	/* Of two that start alike, the longer comes first. */
	static const struct {
		const char *sign;
		enum comparison comparison;
	} signs[] = {
		{ ">=", COMPARE_AT_LEAST }, { "<=", COMPARE_AT_MOST },	 { ">", COMPARE_ABOVE },
		{ "<", COMPARE_BELOW },	    { "!=", COMPARE_DIFFERENT }, { "==", COMPARE_SAME },
		{ "=", COMPARE_SAME },
	};

	*condition = (struct condition){ .comparison = COMPARE_NOTHING };
	text += strspn(text, " \t");
	for (size_t i = 0; i < ARRAY_SIZE(signs); i++) {
		if (strncmp(text, signs[i].sign, strlen(signs[i].sign)) != 0)
			continue;
		condition->comparison = signs[i].comparison;
		text += strlen(signs[i].sign);
		text += strspn(text, " \t");
		if (condition->comparison == COMPARE_SAME ||
		    condition->comparison == COMPARE_DIFFERENT)
			return read_text(condition, text);
		return limit_parse(&condition->limit, text);
	}
	return !text[0];
}

static wint_t to_lower(uint32_t codepoint)
{
	static locale_t unicode;

	if (codepoint > '~' && !unicode)
		unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
	return unicode ? towlower_l(codepoint, unicode) : towlower(codepoint);
}

/* Letter case does not count, and 5.0 is 5. */
static bool is_same_text(const char *one, const char *other)
{
	const char *one_end = one + strlen(one), *other_end = other + strlen(other);
	double number, other_number;

	if (parse_number(one, &number) && parse_number(other, &other_number))
		return number == other_number;
	while (one < one_end && other < other_end) {
		if (to_lower(utf8_next(&one, one_end)) != to_lower(utf8_next(&other, other_end)))
			return false;
	}
	return one == one_end && other == other_end;
}

bool condition_holds(const struct condition *condition, const struct reading *reading)
{
	double limit = limit_for(&condition->limit, reading);

	if (!reading_says_something(reading))
		return reading->state == READING_FAILED && condition->comparison == COMPARE_SAME &&
		       strcmp(condition->text, "?") == 0;
	switch (condition->comparison) {
	case COMPARE_AT_LEAST:
		return reading->number >= limit;
	case COMPARE_AT_MOST:
		return reading->number <= limit;
	case COMPARE_ABOVE:
		return reading->number > limit;
	case COMPARE_BELOW:
		return reading->number < limit;
	case COMPARE_DIFFERENT:
		return !is_same_text(reading->text, condition->text);
	case COMPARE_SAME:
		return is_same_text(reading->text, condition->text);
	default:
		return !reading->is_false;
	}
}
