/* The time and the date as the locale writes them. The formats are those of strftime(). */
#pragma once

#include <stddef.h>

enum clock_hours {
	HOURS_OF_LOCALE = -1,
	HOURS_12,
	HOURS_24,
};

/* Warns if the user's locale is not installed. */
void use_locale_for_times(void);

const char *time_format(enum clock_hours hours);
const char *short_date_format(void);	/* Thu 24 Dec */
const char *day_and_month_format(void); /* 24 December */

/* Writes the present local time. Returns out, which is empty if that does not fit. */
const char *format_now(char *out, size_t size, const char *format);
