#include "common/time_formats.h"

#include <langinfo.h>
#include <locale.h>
#include <stdbool.h>
#include <string.h>
#include <time.h>

#include "common/output.h"
#include "util/clock.h"
#include "util/names.h"

/* Alpine asks for C.UTF-8, which is English anyway, and has no locales that a bundle could read. */
static bool wants_plain_locale(void)
{
	static const char *const variables[] = { "LC_ALL", "LC_TIME", "LANG" };

	for (size_t i = 0; i < ARRAY_SIZE(variables); i++) {
		const char *name = getenv(variables[i]);

		if (name && name[0])
			return starts_with(name, "C.");
	}
	return true;
}

void use_locale_for_times(void)
{
	if (setlocale(LC_TIME, "") || wants_plain_locale())
		return;
	output_warning("the locale is not installed, so dates are in English; %s",
		       access("/usr/sbin/dpkg-reconfigure", F_OK) == 0
			       ? "run sudo dpkg-reconfigure locales"
			       : "install it, or set LC_TIME=C");
}

static struct tm local_time(void)
{
	time_t now = (time_t)(clock_wall() / SEC);
	struct tm local = { 0 };

	tzset();
	localtime_r(&now, &local);
	return local;
}

/* The format is the user's, and strftime() takes no arguments that it could get wrong. */
#pragma GCC diagnostic ignored "-Wformat-nonliteral"

const char *format_now(char *out, size_t size, const char *format)
{
	struct tm local = local_time();

	if (strftime(out, size, format, &local) == 0)
		out[0] = '\0';
	return out;
}

/* Where the first of some conversions stands in a format, flags and all; NULL if none does. */
static const char *find_conversion(const char *format, const char *letters)
{
	for (const char *at = strchr(format, '%'); at; at = strchr(at + 1, '%')) {
		char letter = at[1 + strspn(at + 1, "-_0^EO")];

		if (letter && strchr(letters, letter))
			return at;
	}
	return NULL;
}

const char *time_format(enum clock_hours hours)
{
	if (hours == HOURS_OF_LOCALE)
		hours = find_conversion(nl_langinfo(T_FMT), "rIl") ? HOURS_12 : HOURS_24;
	if (hours == HOURS_24)
		return "%H:%M";
	if (*nl_langinfo(AM_STR))
		return "%-I:%M %p";
	return local_time().tm_hour < 12 ? "%-I:%M AM" : "%-I:%M PM";
}

enum date_order {
	DAY_FIRST,
	DAY_WITH_DOT_FIRST,
	MONTH_FIRST,
	YEAR_FIRST,
};

/* A locale has no short date with names in it, so its date of numbers gives the order. */
static enum date_order date_order(void)
{
	const char *locale = setlocale(LC_TIME, NULL), *numeric = nl_langinfo(D_FMT);
	const char *day = find_conversion(numeric, "de"), *month = find_conversion(numeric, "mbBD");
	const char *year = find_conversion(numeric, "yYF");

	if (strcmp(locale, "C") == 0 || strncmp(locale, "C.", strlen("C.")) == 0)
		return DAY_FIRST;
	if (!month || (year && year < month))
		return YEAR_FIRST;
	if (!day || month < day)
		return MONTH_FIRST;
	return day[2] == '.' ? DAY_WITH_DOT_FIRST : DAY_FIRST;
}

const char *short_date_format(void)
{
	static const char *const formats[] = { [DAY_FIRST] = "%a %-d %b",
					       [DAY_WITH_DOT_FIRST] = "%a %-d. %b",
					       [MONTH_FIRST] = "%a, %b %-d",
					       [YEAR_FIRST] = "%a %x" };

	return formats[date_order()];
}

const char *day_and_month_format(void)
{
	static const char *const formats[] = { [DAY_FIRST] = "%-d %B",
					       [DAY_WITH_DOT_FIRST] = "%-d. %B",
					       [MONTH_FIRST] = "%B %-d",
					       [YEAR_FIRST] = "%x" };

	return formats[date_order()];
}
