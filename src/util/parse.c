#include "util/parse.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "util/names.h"

#define MAX_DURATION (HOUR * 24 * 365)

char *trim(char *text)
{
	size_t length;

	while (isspace((unsigned char)*text))
		text++;
	length = strlen(text);
	while (length > 0 && isspace((unsigned char)text[length - 1]))
		length--;
	text[length] = '\0';
	return text;
}

bool parse_with_unit(const char *text, const struct unit *units, double *number)
{
	char suffix[16];
	char *end;
	double value = strtod(text, &end);

	if (end == text || strlen(end) >= sizeof(suffix))
		return false;
	snprintf(suffix, sizeof(suffix), "%s", end);
	for (; units->name; units++) {
		if (strcasecmp(trim(suffix), units->name) == 0 && isfinite(value * units->factor)) {
			*number = value * units->factor;
			return true;
		}
	}
	return false;
}

bool parse_number(const char *text, double *number)
{
	static const struct unit none[] = { { "", 1 }, { NULL, 0 } };

	return parse_with_unit(text, none, number);
}

bool parse_integer(const char *text, int min, int max, int *integer)
{
	double number;

	if (!parse_number(text, &number) || number < min || number > max || number != (int)number)
		return false;
	*integer = (int)number;
	return true;
}

bool parse_boolean(const char *text, bool *flag)
{
	static const char *const words[] = { "no", "yes", "false", "true", "off",
					     "on", "0",	  "1",	   NULL };
	int index = names_find(words, text);

	if (index < 0)
		return false;
	*flag = index % 2;
	return true;
}

bool parse_duration(const char *text, usec_t *duration)
{
	static const struct unit units[] = {
		{ "ms", MSEC },	   { "s", SEC },  { "sec", SEC }, { "m", MINUTE },
		{ "min", MINUTE }, { "h", HOUR }, { NULL, 0 },
	};
	double number = 0;
	bool on = true;

	if (parse_boolean(text, &on) && !on) {
		*duration = 0;
		return true;
	}
	if (!parse_with_unit(text, units, &number) || number < 0 || number > MAX_DURATION)
		return false;
	*duration = (usec_t)(number + 0.5);
	return true;
}
