/* The time and the date, as the locale writes them. */
#include <langinfo.h>
#include <locale.h>
#include <string.h>
#include <time.h>

#include "oled-monitor/sources/source.h"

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

static void set_formatted(struct probe *probe, const char *format)
{
	struct tm local = local_time();
	char text[2 * READING_TEXT_SIZE];

	if (strftime(text, sizeof(text), format, &local) == 0)
		text[0] = '\0';
	reading_set_line(&probe->reading, text);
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

static bool has_12_hours(const struct machine *machine)
{
	if (machine->hours != HOURS_OF_LOCALE)
		return machine->hours == HOURS_12;
	return find_conversion(nl_langinfo(T_FMT), "rIl");
}

void read_time(struct probe *probe)
{
	if (probe->argument[0])
		set_formatted(probe, probe->argument);
	else if (!has_12_hours(probe->machine))
		set_formatted(probe, "%H:%M");
	else if (*nl_langinfo(AM_STR))
		set_formatted(probe, "%-I:%M %p");
	else
		set_formatted(probe, local_time().tm_hour < 12 ? "%-I:%M AM" : "%-I:%M PM");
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

void read_date(struct probe *probe)
{
	static const char *const formats[] = { [DAY_FIRST] = "%a %-d %b",
					       [DAY_WITH_DOT_FIRST] = "%a %-d. %b",
					       [MONTH_FIRST] = "%a, %b %-d",
					       [YEAR_FIRST] = "%a %x" };

	set_formatted(probe, probe->argument[0] ? probe->argument : formats[date_order()]);
}

void read_day_and_month(struct probe *probe)
{
	static const char *const formats[] = { [DAY_FIRST] = "%-d %B",
					       [DAY_WITH_DOT_FIRST] = "%-d. %B",
					       [MONTH_FIRST] = "%B %-d",
					       [YEAR_FIRST] = "%x" };

	set_formatted(probe, formats[date_order()]);
}
