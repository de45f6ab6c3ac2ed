#include "support/check.h"
#include "util/base64.h"
#include "util/names.h"
#include "util/parse.h"
#include "util/problem.h"
#include "util/utf8.h"

TEST(base64_matches_the_rfc_both_ways)
{
	static const char *const codes[] = { "",	 "Zg==",     "Zm8=",	"Zm9v",
					     "Zm9vYg==", "Zm9vYmE=", "Zm9vYmFy" };

	for (size_t size = 0; size < ARRAY_SIZE(codes); size++) {
		CLEANUP(buffer_release) struct buffer code = { 0 }, bytes = { 0 };

		assert_int_equal(base64_encode(&code, "foobar", size), 0);
		assert_string_equal(buffer_text(&code), codes[size]);
		assert_int_equal(base64_decode(&bytes, codes[size], strlen(codes[size])), 0);
		assert_int_equal(bytes.size, size);
		assert_memory_equal(buffer_text(&bytes), "foobar", size);
	}
}

TEST(base64_skips_line_breaks_and_refuses_the_rest)
{
	CLEANUP(buffer_release) struct buffer bytes = { 0 };

	assert_int_equal(base64_decode(&bytes, "Zm9v\r\nYg", 8), 0);
	assert_string_equal(bytes.data, "foob");
	assert_int_equal(base64_decode(&bytes, "Zm!v", 4), -EINVAL);
}

TEST(durations_need_a_unit)
{
	usec_t duration = 1;

	assert_true(parse_duration(" 1.5 MIN ", &duration) && duration == 90 * SEC);
	assert_true(parse_duration("500ms", &duration) && duration == 500 * MSEC);
	assert_true(parse_duration("Off", &duration) && duration == 0);
	assert_false(parse_duration("10", &duration));
	assert_false(parse_duration("-1s", &duration));
	assert_false(parse_duration("nans", &duration));
}

TEST(integers_are_whole_and_in_range)
{
	int integer = 0;

	assert_true(parse_integer("0x3C", 0, 255, &integer) && integer == 0x3c);
	assert_false(parse_integer("256", 0, 255, &integer));
	assert_false(parse_integer("1.5", 0, 255, &integer));
	assert_false(parse_integer("4294967297", 0, 255, &integer));
}

TEST(broken_utf8_is_read_as_windows_1252)
{
	static const uint32_t expected[] = { 0xe9, 0xe9, 0xc0, 0x20ac, 0x20ac, 0xe2 };
	const char *cursor = "\xc3\xa9\xe9\xc0\x80\xe2\x82\xac\xe2", *end = cursor + strlen(cursor);

	for (size_t i = 0; i < ARRAY_SIZE(expected); i++)
		assert_int_equal(utf8_next(&cursor, end), expected[i]);
	assert_ptr_equal(cursor, end);
}

TEST(a_problem_never_holds_a_control_character)
{
	struct problem problem;

	problem_describe(&problem, -EINVAL, "no %s", "\033[2J\n\xc2\x9b");
	problem_prefix(&problem, "line %d", 3);
	assert_string_equal(problem.text, "line 3: no ?[2J??");
}

TEST(advice_names_the_closest_or_lists_all)
{
	struct suggestion near = { .wrong = "fnt" }, far = { .wrong = "qqqqq" };

	suggestion_offer(&near, "size");
	suggestion_offer(&near, "font");
	suggestion_offer(&far, "size");
	suggestion_offer(&far, "font");
	assert_string_equal(suggestion_text(&near), "did you mean \"font\"?");
	assert_string_equal(suggestion_text(&far), "use one of: size, font");
}

TEST(advice_names_only_what_is_near)
{
	static const char *const names[] = { "json", "font", "w", "h", "x", "contrast", "fill" };
	static const char *const cases[][2] = {
		{ "fnot", "font" },	      { "fil", "fill" },   { "Width", "w" },
		{ "brightness", "contrast" }, { "icon", NULL },	   { "z", NULL },
		{ "file", "fill" },	      { "front", "font" }, { "mono", NULL },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct suggestion suggestion = { .wrong = cases[i][0] };

		for (size_t j = 0; j < ARRAY_SIZE(names); j++)
			suggestion_offer(&suggestion, names[j]);
		if (cases[i][1])
			assert_string_equal(suggestion.closest, cases[i][1]);
		else
			assert_null(suggestion.closest);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(base64_matches_the_rfc_both_ways),
		CASE(base64_skips_line_breaks_and_refuses_the_rest),
		CASE(durations_need_a_unit),
		CASE(integers_are_whole_and_in_range),
		CASE(broken_utf8_is_read_as_windows_1252),
		CASE(a_problem_never_holds_a_control_character),
		CASE(advice_names_the_closest_or_lists_all),
		CASE(advice_names_only_what_is_near),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
