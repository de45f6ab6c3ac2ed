#include "oled-monitor/limit.h"

#include <ctype.h>
#include <string.h>

#include "common/values.h"
#include "util/names.h"
#include "util/parse.h"

#define PREFIXES "KMGTP"

double seconds_in_unit(const char *unit)
{
	static const struct unit units[] = { { "µs", 1e-6 }, { "us", 1e-6 }, { "ms", 1e-3 },
					     { "s", 1 },     { "min", 60 },  { "h", 3600 },
					     { "d", 86400 } };

	for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
		if (strcmp(units[i].name, unit) == 0)
			return units[i].factor;
	}
	return 0;
}

/* People also write 1g and 500mb. A lone m may well be metres. */
static void capitalise_size(char *unit)
{
	static const char *const endings[] = { "", "b", "ib", "/s", "b/s", "ib/s", NULL };

	if (!unit[0] || !strchr(PREFIXES, toupper((unsigned char)unit[0])) ||
	    names_find(endings, unit + 1) < 0 || strcmp(unit, "m") == 0 || strcmp(unit, "m/s") == 0)
		return;
	for (; *unit && *unit != '/'; unit++)
		*unit = (char)(*unit == 'I' || *unit == 'i' ? 'i' : toupper((unsigned char)*unit));
}

static void keep_number(void *context, const struct number *number)
{
	*(struct number *)context = *number;
}

bool limit_parse(struct limit *limit, const char *text)
{
	struct number_reader reader = { .take = keep_number, .context = &limit->number };
	char one[UNIT_SIZE + 1] = "1";
	const char *unit;
	double written;

	*limit = (struct limit){ .is_given = true, .number.scale = 1 };
	if (parse_number(text, &limit->number.written))
		return true;
	unit = value_read_number(text + strspn(text, " \t"), &written);
	if (!unit)
		return false;
	unit += strspn(unit, " \t");
	if (strlen(unit) >= UNIT_SIZE || strpbrk(unit, "0123456789 \t<>=!{}"))
		return false;
	memcpy(one + 1, unit, strlen(unit) + 1);
	capitalise_size(one + 1);
	numbers_read_line(&reader, one);
	limit->number.written = written;
	return true;
}

/* 'C' or 'F', or 0 if it is no unit of temperature. */
static char scale_of_degrees(const char *unit)
{
	static const char *const celsius[] = { "°C", "ºC", "'C", "C", "℃", NULL };
	static const char *const fahrenheit[] = { "°F", "ºF", "'F", "F", "℉", NULL };

	if (names_find(celsius, unit) >= 0)
		return 'C';
	return names_find(fahrenheit, unit) >= 0 ? 'F' : 0;
}

double limit_for(const struct limit *limit, const struct reading *reading)
{
	const struct number *number = &limit->number;
	char from = scale_of_degrees(number->unit), to = scale_of_degrees(reading->unit);
	double scale = 1;

	if (!number->unit[0])
		return number->written * reading->scale;
	if (from && to && from != to)
		return from == 'C' ? number->written * 9 / 5 + 32 : (number->written - 32) * 5 / 9;
	if (seconds_in_unit(number->unit) > 0 && strcmp(reading->unit, "s") == 0)
		return number->written * seconds_in_unit(number->unit);
	if (!reading->is_size || number->prefix_length == 0)
		return number->written * number->scale;
	for (size_t i = 0;
	     i <= strcspn(PREFIXES, (char[]){ (char)toupper((unsigned char)number->unit[0]), 0 });
	     i++)
		scale *= KIB;
	return number->written * scale;
}
