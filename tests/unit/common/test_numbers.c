#include "common/numbers.h"
#include "support/check.h"
#include "util/buffer.h"

static void note_number(void *context, const struct number *number)
{
	char text[64];

	snprintf(text, sizeof(text), "%.10g%s ", number->written * number->scale,
		 number->unit + number->prefix_length);
	buffer_append_text(context, text);
}

/* The lines have bars between them. A doubt is noted as a question mark. */
static void assert_numbers(struct number_reader reader, const char *lines, const char *expected)
{
	CLEANUP(buffer_release) struct buffer out = { 0 };
	CLEANUP(freep) char *copy = strdup(lines);

	reader.take = note_number;
	reader.context = &out;
	for (char *rest = copy; rest;) {
		numbers_read_line(&reader, strsep(&rest, "|"));
		buffer_append_text(&out, reader.ambiguity ? "? " : "");
	}
	if (out.size > 0)
		out.data[out.size - 1] = '\0';
	if (strcmp(buffer_text(&out), expected) != 0)
		fail_msg("\"%s\" gave \"%s\", not \"%s\"", lines, buffer_text(&out), expected);
}

static void assert_all(const char *const (*cases)[2], size_t count)
{
	for (size_t i = 0; i < count; i++)
		assert_numbers((struct number_reader){ 0 }, cases[i][0], cases[i][1]);
}

TEST(dates_times_and_labels_are_passed_over)
{
	static const char *const cases[][2] = {
		{ "2026-12-21T17:00:00,21.5", "21.5" },
		{ "2026-12-21T17:00:00.123+01:00,-3,60", "-3" },
		{ "2026-12-21 17:00:00 -0500 7", "7" },
		{ "2026-12-21 17:00:00,123 INFO 7", "7" },
		{ "2026-12-21 17:00:00,123", "123" },
		{ "21.12.2026 17:00;21,5", "21.5" },
		{ "12/21/26 5:00 PM 7", "7" },
		{ "Dec 21 17:00:00 7|Dec  1 17:00:00 8", "7 8" },
		{ "Mon Dec 21 17:00:00 UTC 2026 7|Mon 21 Dec 2026 05:00:00 PM CET 8", "7 8" },
		{ "17:00:00 2026", "2026" },
		{ "[21/Dec/2026:17:00:00 +0100] 7", "7" },
		{ "[  12.345678] level 7", "7" },
		{ "May 21.5|market 3", "21.5 3" },
		{ "Core 0:  +45.0°C  (high = +80.0°C)", "45°C" },
		{ "sensor 2 = 7|fan1: 900 RPM|eth0 t=-3'C 9", "7 900RPM -3'C" },
		{ "192.0.2.1 up 5|28-0000 temp-1 6", "5 6" },
		{ "{\"temp\":21.5,\"rain\":0}|temp=48.3'C", "21.5 48.3'C" },
		{ "1797872400 5|1797872400,6,7", "5 ? 6 ?" },
		{ "1797872400|1797872400 1797872500", "1797872400 1797872400 1797872500" },
		{ "app[812]: temp=21|1700000000,21|1200,2026-12-21 17:00", "21 21 ? 1200" },
		{ "time,temp|46377.7,21.5|46377.8,22", "21.5 22" },
		{ "none|2026-12-21|12:30", "" },
	};

	assert_all(cases, ARRAY_SIZE(cases));
}

TEST(lists_commas_signs_and_prefixes_are_read_as_they_were_meant)
{
	static const char *const cases[][2] = {
		{ "1,2,3|1.5,2.5|1, 2|4;5;|[6,7,8]|-1,-2", "1 2 3 1.5 2.5 1 2 4 5 6 7 8 -1 -2" },
		{ "21,5|21,5 22,5|1.234,5|1,234.5|0,123", "21.5 21.5 22.5 1234.5 1234.5 0.123" },
		{ "1,234|1,234,567", "1.234 ? 1234567 ?" },
		{ "21.5|1,200|a,\"1,234.50\"", "21.5 1200 1234.5" },
		{ "21,5|1.200|a;1 200|1\u00a0200,5|1 200", "21.5 1200 1200 1200.5 1 200" },
		{ "a,(3.25)|3.25-|load (4)", "-3.25 ? -3.25 4" },
		{ "4.0K\t2023|980 ms|1.2 s", "4000 980ms 1200s" },
		{ "-$5.00|$-5|−€5|+£1,234.50", "-5 -5 -5 1234.5" },
		{ "\"22.5\"|\"1\",\"2\"", "22.5 1 2" },
		{ "900M|1.1G|2Ki|12kB|1.5 MiB used|94 Mbit/s",
		  "900000000 1100000000 2048 12000B 1572864B 94000000bit/s" },
		{ "5km|12 ms|3 Kelvin|2 More things", "5km 12ms 3Kelvin 2" },
		{ "42% 43%|21°C 60%|1e3|1e308G", "42% 43% 21°C 1000" },
	};

	assert_all(cases, ARRAY_SIZE(cases));
}

TEST(a_field_is_a_column_or_follows_a_word)
{
	struct number_reader third = { .column.number = 3 }, time = { .name = "time" };

	assert_numbers(third, "1797872400 5 7|  a   b   8  c|a,b,9|a;b;1,5|x\ty z\t2|1 2",
		       "7 8 9 1.5 2");
	assert_numbers(third, "2026-12-21 17:00,\"a, b\",7|a,,8|0.4, 0.3, 0.2", "7 8 0.2");
	assert_numbers(time, "64 bytes from 192.0.2.1: icmp_seq=1 time=2.5 ms", "2.5ms");
	assert_numbers(time, "uptime 3|{\"Time\": 4}", "4");
	assert_numbers(time, "id,time,x|1,7,3|2,8,4|id time|5 9", "7 8 9");
}

TEST(a_spectrum_has_all_of_its_numbers)
{
	assert_numbers((struct number_reader){ .wants_all = true },
		       "1,2|100,200,300|bands: 3 4|5;6;", "1 2 100 200 300 3 4 5 6");
}

TEST(a_heading_finds_its_column_in_any_table)
{
	struct number_reader used = { .name = "used" }, time = { .name = "time" };

	assert_numbers(used, "       total   used   free|Mem:      10      3      7", "3");
	assert_numbers(used, "when, Used (MB)|2026-12-21 17:00, 5", "5");
	assert_numbers(time, "seq=1 time=2 ms|1 received, time 3004ms", "2ms");
}

TEST(a_field_with_no_number_does_not_take_its_neighbours)
{
	struct number_reader temp = { .name = "temp" };

	assert_numbers(temp,
		       "{\"temp\":1,\"hum\":46}|{\"temp\":null,\"hum\":46}|{\"temp\": \"\", "
		       "\"hum\": 46}|{\"temp\":\"off\",\"hum\":46}",
		       "1");
	assert_numbers(temp, "{\"note\":\"temp 99\",\"temp\":1}|{\"of\":\"temp\",\"temp\":2}",
		       "1 2");
	assert_numbers(temp, "temp,hum|#DIV/0!,46|1,46", "1");
	assert_numbers(temp, "temp=1 hum=46|temp=nan hum=46|temp= hum=46|temp=-- hum=46", "1");
	assert_numbers(
		temp, "temp 1 hum 46|temp NaN hum 46|temp: ? hum: 46|temp: n/a, 46|temp: ok hum 46",
		"1");
	assert_numbers(temp, "temp is about 1|Temp (C): 2|temp,3|temp;4;5|temp: $6|temp\t7",
		       "1 2 3 4 6 7");
	assert_numbers(
		temp,
		"{\"temp\":{\"value\":1}}|{\"temp\":{},\"hum\":46}|temp sensor: 2|temp: about 3",
		"1 2 3");
}

TEST(a_line_of_headings_may_hold_digits)
{
	struct number_reader temp = { .name = "temp" }, used = { .name = "used" };

	assert_numbers(temp, "time,temp,pm2.5,co2|17:00,21.5,7,400", "21.5");
	assert_numbers(temp, "temp;PM 10;Wind 2m|21,5;7;3", "21.5");
	assert_numbers(temp, "id temp 5min|1 22 3", "22");
	assert_numbers(used, "Filesystem Used 1K-blocks|/dev/sda1    5      1000", "5");
	assert_numbers((struct number_reader){ .name = "co2" }, "a,co2,pm10|1,400,7", "400");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(dates_times_and_labels_are_passed_over),
		CASE(lists_commas_signs_and_prefixes_are_read_as_they_were_meant),
		CASE(a_field_is_a_column_or_follows_a_word),
		CASE(a_spectrum_has_all_of_its_numbers),
		CASE(a_heading_finds_its_column_in_any_table),
		CASE(a_field_with_no_number_does_not_take_its_neighbours),
		CASE(a_line_of_headings_may_hold_digits),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
