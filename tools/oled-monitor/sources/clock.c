/* The time and the date. An argument is a format of the user's own. */
#include "oled-monitor/sources/source.h"

static void set_formatted(struct probe *probe, const char *usual_format)
{
	const char *format = probe->argument[0] ? probe->argument : usual_format;
	char text[2 * READING_TEXT_SIZE];

	reading_set_line(&probe->reading, format_now(text, sizeof(text), format));
}

void read_time(struct probe *probe)
{
	set_formatted(probe, time_format(probe->machine->hours));
}

void read_date(struct probe *probe)
{
	set_formatted(probe, short_date_format());
}

void read_day_and_month(struct probe *probe)
{
	set_formatted(probe, day_and_month_format());
}
