#include "oled-monitor/sources/reading.h"

#include <math.h>
#include <string.h>

#include "common/values.h"
#include "util/parse.h"
#include "util/utf8.h"

#define ELLIPSIS "…"

void reading_set(struct reading *reading, double number, const char *format, ...)
{
	va_list arguments;

	reading->state = READING_GOOD;
	reading->number = number;
	reading->is_estimate = false;
	reading->reason[0] = '\0';
	va_start(arguments, format);
	utf8_format_printable(reading->text, sizeof(reading->text), format, arguments);
	va_end(arguments);
}

void reading_set_percent(struct reading *reading, double part, double whole)
{
	double percent = CLAMP(100 * part / whole, 0, 100);

	reading_set(reading, percent, "%.0f%%", percent);
}

const char *format_bytes(char *out, size_t size, double bytes)
{
	const char *unit = "BKMGTPE";

	for (; bytes >= 999.5 && unit[1]; unit++)
		bytes /= KIB;
	snprintf(out, size, "%.*f%c", bytes < 9.95 && *unit != 'B' ? 1 : 0, bytes, *unit);
	return out;
}

void reading_set_bytes(struct reading *reading, double bytes, const char *suffix)
{
	char text[32];

	reading_set(reading, bytes, "%s%s", format_bytes(text, sizeof(text), bytes), suffix);
}

static double first_number(const char *text)
{
	double number;

	for (; *text; text++) {
		if (value_read_number(text, &number))
			return number;
	}
	return NAN;
}

void reading_set_line(struct reading *reading, const char *line)
{
	char whole[2 * READING_TEXT_SIZE], *text;

	snprintf(whole, sizeof(whole), "%s", line);
	for (char *tab = strchr(whole, '\t'); tab; tab = strchr(tab, '\t'))
		*tab = ' ';
	text = trim(whole);
	reading_set(reading, first_number(text), "%s", text);
	if (strlen(reading->text) + UTF8_MAX < sizeof(reading->text))
		return;
	utf8_copy_printable(reading->text, sizeof(reading->text) - UTF8_MAX - strlen(ELLIPSIS),
			    text);
	memcpy(reading->text + strlen(reading->text), ELLIPSIS, sizeof(ELLIPSIS));
}

void reading_set_absent(struct reading *reading, const char *text, const char *reason, ...)
{
	va_list arguments;

	reading_set(reading, NAN, "%s", text);
	reading->state = READING_ABSENT;
	va_start(arguments, reason);
	utf8_format_printable(reading->reason, sizeof(reading->reason), reason, arguments);
	va_end(arguments);
}

void reading_fail(struct reading *reading, const char *reason, ...)
{
	va_list arguments;

	reading_set(reading, NAN, "?");
	reading->state = READING_FAILED;
	va_start(arguments, reason);
	utf8_format_printable(reading->reason, sizeof(reading->reason), reason, arguments);
	va_end(arguments);
}
