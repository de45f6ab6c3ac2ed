#include "common/dates.h"

#include <ctype.h>
#include <string.h>

#include "util/macro.h"

/* In a pattern, '9' is a digit, '8' one that may be missing, and 'a' the name of a month. */
static const char *const date_patterns[] = {
	"9999-98-98", "9999/98/98", "9999.99.99", "98/98/9988", "98.98.9999",	   "98-98-9999",
	"98-a-9988",  "98/a/9999",  "98 a 9999",  "98. a 9999", "a 98, 9999",	   "a 98 9999",
	"a  9",	      "a 98",	    "98 a",	  "98. a",	"99999999T999988",
};

static const char *month_end(const char *text)
{
	static const char *const months[] = { "January",   "February", "March",	   "April",
					      "May",	   "June",     "July",	   "August",
					      "September", "October",  "November", "December" };
	size_t length = 0;

	while (isalpha((unsigned char)text[length]))
		length++;
	for (size_t i = 0; length >= 3 && i < ARRAY_SIZE(months); i++) {
		if (strncasecmp(text, months[i], length) == 0 &&
		    (length <= 4 || !months[i][length]))
			return text + length;
	}
	return NULL;
}

static const char *pattern_end(const char *text, const char *pattern)
{
	for (; text && *pattern; pattern++) {
		bool is_digit = isdigit((unsigned char)*text);

		if (*pattern == 'a')
			text = month_end(text);
		else if (*pattern == '8')
			text += is_digit ? 1 : 0;
		else if (*pattern == '9' ? is_digit : *text == *pattern)
			text++;
		else
			text = NULL;
	}
	/* It must not be the start of a longer number, as in "May 21.5". */
	if (text && (isdigit((unsigned char)text[0]) ||
		     (text[0] == '.' && isdigit((unsigned char)text[1]))))
		return NULL;
	return text;
}

static bool has_digit(const char *text)
{
	return strpbrk(text, "0123456789");
}

/* Something that only belongs to the time if a value is still to come. */
static const char *skip_before_value(const char *text, const char *pattern)
{
	const char *end = pattern_end(text, pattern);

	return end && has_digit(end) ? end : text;
}

static const char *skip_zone_and_year(const char *text)
{
	static const char *const zones[] = {
		"+99:99", "-99:99", "+9999", "-9999", "+99", "-99", "Z"
	};
	const char *after_name;

	for (size_t i = 0; i < ARRAY_SIZE(zones); i++) {
		if (pattern_end(text, zones[i]))
			return pattern_end(text, zones[i]);
	}
	text = skip_before_value(skip_before_value(text, " +9999"), " -0999");
	/* As date prints it: "17:00:00 CET 2026", or "5:00:00 PM CET 2026". */
	after_name = text;
	while (after_name[0] == ' ' && isupper((unsigned char)after_name[1]))
		after_name += 1 + strspn(after_name + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
	if (skip_before_value(after_name, " 2099") != after_name)
		return after_name + strlen(" 2099");
	return text;
}

static const char *time_end(const char *text)
{
	const char *hours = text + strspn(text, "0123456789"), *end = hours;

	if (hours == text || hours - text > 2)
		return NULL;
	while (end[0] == ':' && strspn(end + 1, "0123456789") == 2)
		end += strlen(":00");
	if (end == hours)
		return NULL;
	if (end[0] == '.')
		end += 1 + strspn(end + 1, "0123456789");
	/* Python's logs have thousandths after a comma, where a CSV file has its next column. */
	if (pattern_end(end, ",999") && end[strlen(",999")] == ' ')
		end = skip_before_value(end, ",999");
	return skip_zone_and_year(end);
}

const char *date_or_time_end(const char *text)
{
	const char *end = time_end(text);

	for (size_t i = 0; !end && i < ARRAY_SIZE(date_patterns); i++)
		end = pattern_end(text, date_patterns[i]);
	if (end && (*end == 'T' || *end == ':' || *end == '_') && time_end(end + 1))
		return time_end(end + 1);
	return end;
}
