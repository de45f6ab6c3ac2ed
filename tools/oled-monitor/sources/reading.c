#include "oled-monitor/sources/reading.h"

#include <math.h>
#include <string.h>

#include "common/values.h"
#include "oled-monitor/limit.h"
#include "util/parse.h"
#include "util/utf8.h"

#define ELLIPSIS "…"

/* As printf() rounds, but much cheaper, which counts since this is done in every round. */
static int round_half_to_even(double positive)
{
	int nearest = round_to_int(positive);

	return nearest - positive == 0.5 ? nearest - nearest % 2 : nearest;
}

void reading_set(struct reading *reading, double number, const char *format, ...)
{
	va_list arguments;

	reading->state = READING_GOOD;
	reading->number = number;
	reading->scale = 1;
	reading->unit[0] = '\0';
	reading->is_size = reading->is_false = reading->is_estimate = false;
	reading->reason[0] = '\0';
	va_start(arguments, format);
	utf8_format_printable(reading->text, sizeof(reading->text), format, arguments);
	va_end(arguments);
}

void reading_set_unit(struct reading *reading, const char *unit)
{
	snprintf(reading->unit, sizeof(reading->unit), "%s", unit);
}

const char *format_decimals(char *out, size_t size, double number, int decimals)
{
	snprintf(out, size, "%.*f", decimals, number);
	if (out[0] == '-' && !out[1 + strspn(out + 1, "0.")])
		memmove(out, out + 1, strlen(out));
	return out;
}

void reading_set_percent(struct reading *reading, double part, double whole)
{
	double percent = CLAMP(100 * part / whole, 0, 100);

	reading_set(reading, percent, "%d%%", round_half_to_even(percent));
	reading_set_unit(reading, "%");
}

const char *format_bytes(char *out, size_t size, double bytes)
{
	const char *unit = "BKMGTPE";

	for (; bytes >= 999.5 && unit[1]; unit++)
		bytes /= KIB;
	if (bytes < 9.95 && *unit != 'B')
		snprintf(out, size, "%d.%d%c", round_half_to_even(10 * bytes) / 10,
			 round_half_to_even(10 * bytes) % 10, *unit);
	else
		snprintf(out, size, "%d%c", round_half_to_even(MIN(bytes, INT16_MAX)), *unit);
	return out;
}

const char *format_bytes_in_full(char *out, size_t size, double bytes)
{
	char brief[16];
	int digits = (int)strlen(format_bytes(brief, sizeof(brief), bytes)) - 1;
	char prefix[] = { (char)(brief[digits] == 'K' ? 'k' : brief[digits]), '\0' };

	snprintf(out, size, "%.*s %sB", digits, brief, prefix[0] == 'B' ? "" : prefix);
	return out;
}

void reading_set_bytes(struct reading *reading, double bytes, const char *suffix)
{
	char text[32];

	reading_set(reading, bytes, "%s%s", format_bytes(text, sizeof(text), bytes), suffix);
	snprintf(reading->unit, sizeof(reading->unit), "B%s", suffix);
	reading->is_size = true;
}

static void take_first_number(void *context, const struct number *number)
{
	struct reading *reading = context;
	double seconds = seconds_in_unit(number->unit);

	if (!isnan(reading->number))
		return;
	reading->scale = seconds > 0 ? seconds : number->scale;
	reading->number = number->written * reading->scale;
	reading_set_unit(reading, seconds > 0 ? "s" : number->unit + number->prefix_length);
}

/* Labels, dates and names are passed over as plot does. If there are only those, any digits do. */
static void find_number(struct reading *reading, const char *text)
{
	struct number_reader reader = { .take = take_first_number, .context = reading };
	double number;

	numbers_read_line(&reader, text);
	for (; *text && isnan(reading->number); text++) {
		if (value_read_number(text, &number))
			reading->number = number;
	}
}

bool tidy_line(char out[READING_TEXT_SIZE], const char *line, size_t length)
{
	char whole[2 * READING_TEXT_SIZE], *text;
	size_t blanks = strspn(line, " \t");

	blanks = MIN(blanks, length);
	snprintf(whole, sizeof(whole), "%.*s", (int)MIN(length - blanks, sizeof(whole)),
		 line + blanks);
	for (char *tab = strchr(whole, '\t'); tab; tab = strchr(tab, '\t'))
		*tab = ' ';
	text = trim(whole);
	utf8_copy_printable(out, READING_TEXT_SIZE, text);
	if (strlen(out) + UTF8_MAX < READING_TEXT_SIZE)
		return true;
	utf8_copy_printable(out, READING_TEXT_SIZE - UTF8_MAX - strlen(ELLIPSIS), text);
	memcpy(out + strlen(out), ELLIPSIS, sizeof(ELLIPSIS));
	return false;
}

void reading_set_line(struct reading *reading, const char *line)
{
	char text[READING_TEXT_SIZE];
	bool is_whole = tidy_line(text, line, strlen(line));

	reading_set(reading, NAN, "%s", text);
	find_number(reading, reading->text);
	if (!is_whole)
		reading_note(reading, LINE_WAS_CUT);
}

void reading_note(struct reading *reading, const char *reason, ...)
{
	va_list arguments;

	va_start(arguments, reason);
	utf8_format_printable(reading->reason, sizeof(reading->reason), reason, arguments);
	va_end(arguments);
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
