#include "common/lines.h"
#include "common/values.h"
#include "support/check.h"
#include "util/buffer.h"

static void note_line(struct lines *lines, enum line_end end)
{
	static const char *const marks[] = { "|", "+", "<", "^", "!" };

	buffer_append_text(lines->context, lines->text);
	buffer_append_text(lines->context, marks[end]);
}

static void assert_lines(const char *input, const char *expected)
{
	CLEANUP(buffer_release) struct buffer out = { 0 };
	struct lines lines = { .take = note_line, .context = &out };

	for (; *input; input++)
		lines_feed(&lines, input, 1);
	lines_finish(&lines);
	assert_string_equal(buffer_text(&out), expected);
}

TEST(terminal_output_becomes_plain_lines)
{
	assert_lines("a\r\nb\n\nc", "a|b||c|");
	assert_lines("\033[1;31mred\033(B\033[m\n", "red|");
	assert_lines("\033]0;title\aa\033]8;;url\033\\b", "ab|");
	assert_lines("10%\r20%\r\n", "10%<20%|");
	assert_lines("é\bx\a", "x|");
	assert_lines("old\033[H\033[2Jnew\fnewer", "old!new!newer|");
	assert_lines("10%\033[2K\033[1G20%\033[K\n", "10%<<20%|");
	assert_lines("10%\033[G20%\r\033[K", "10%<20%<");
	assert_lines("\033[Ha\n\033[J\033[1;1Hb\033[2;1Hc\033[0J", "!a|!b|c|");
	assert_lines("a\nb\n\033[2Ac", "a|b|^^c|");
	assert_lines("\033]cut short\nnext", "|next|");
}

TEST(a_long_line_is_cut_between_characters)
{
	CLEANUP(buffer_release) struct buffer input = { 0 };
	CLEANUP(json_decrefp) json_t *clean = NULL;

	for (int i = 0; i < LINE_MAX_BYTES; i++)
		buffer_append_text(&input, "€");
	clean = lines_clean(input.data);
	assert_string_equal(json_string_value(clean), input.data);
}

TEST(numbers_are_read_as_programs_print_them)
{
	static const struct {
		const char *text;
		double number;
		const char *rest;
	} cases[] = { { "42%", 42, "%" },	 { "21,5", 21.5, "" },
		      { "-3.5°C", -3.5, "°C" },	 { "1,234,567", 1234567, "" },
		      { "1.234,5", 1234.5, "" }, { "1e3 x", 1000, " x" },
		      { "7, 8", 7, ", 8" },	 { ".5", 0.5, "" },
		      { "5e", 5, "e" } };
	double number;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_string_equal(value_read_number(cases[i].text, &number), cases[i].rest);
		assert_true(number == cases[i].number);
	}
	assert_null(value_read_number("192.0.2.17", &number));
	assert_null(value_read_number("nan", &number));
	assert_null(value_read_number("1e999", &number));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(terminal_output_becomes_plain_lines),
		CASE(a_long_line_is_cut_between_characters),
		CASE(numbers_are_read_as_programs_print_them),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
