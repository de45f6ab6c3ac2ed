/* What "when" makes of a value. */
#include "oled-monitor/answer.h"
#include "oled-monitor/condition.h"
#include "support/check.h"

static bool holds(const struct reading *reading, const char *text)
{
	struct condition condition;

	assert_true(condition_parse(&condition, text));
	return condition_holds(&condition, reading);
}

TEST(a_line_is_compared_by_its_number_its_unit_or_its_text)
{
	/* A line, a condition that it meets, and one that it does not. */
	static const char *const cases[][3] = {
		{ "5", ">= 5", "> 5" },
		{ "5", "<=5", "<5" },
		{ "-3,5", "< -3.4", "< -3,6" },
		{ "Core 0:  +85.0°C", "> 80", "> 85" },
		{ "temp=50.0'C", "> 121°F", "> 123 °f" },
		{ "122°F", "> 49°C", "> 51C" },
		{ "78", "> 75°C", "> 80°F" },
		{ "eth0", "< 1", "> 0" },
		{ "900M", "< 1G", "> 1g" },
		{ "900M", "> 800", "> 1000" },
		{ "1.5 GB free", "> 900mb", "> 2G" },
		{ "2000000", "> 1M", "> 2M" },
		{ "rtt 1.2 s", "> 900ms", "> 2" },
		{ "93%", "> 90%", "> 95 %" },
		{ "OPEN", "= open", "!= Open" },
		{ "ÖFFNET", "== öffnet", "= offnet" },
		{ "not mounted", "= 'not mounted'", "= not" },
		{ "5.0", "= 5", "= 5.1" },
		{ "offline", "", "< 1" },
		{ "offline", "!= ?", ">= 1" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct reading reading;

		reading_set_line(&reading, cases[i][0]);
		if (!holds(&reading, cases[i][1]) || holds(&reading, cases[i][2]))
			fail_msg("%s, %s, %s", cases[i][0], cases[i][1], cases[i][2]);
	}
}

TEST(the_machines_sizes_are_in_powers_of_1024_and_with_no_unit_in_bytes)
{
	struct reading reading;

	reading_set_bytes(&reading, 1020.0 * MIB, "");
	assert_true(holds(&reading, "< 1G") && holds(&reading, "> 1019MB") &&
		    holds(&reading, "> 1000000"));
}

TEST(an_empty_or_failed_value_meets_nothing_but_a_question_mark)
{
	static const char *const conditions[] = { "", "!= x", "< 9", "!= ?" };
	struct reading empty, failed, absent;

	reading_set_line(&empty, " ");
	reading_fail(&failed, "broken");
	reading_set_absent(&absent, "none", "%s", "");
	for (size_t i = 0; i < ARRAY_SIZE(conditions); i++)
		assert_false(holds(&empty, conditions[i]) || holds(&failed, conditions[i]) ||
			     holds(&absent, conditions[i]));
	assert_true(holds(&failed, "= ?"));
	assert_false(holds(&empty, "= ?") || holds(&absent, "= ?"));
}

TEST(what_is_no_comparison_is_refused)
{
	static const char *const texts[] = {
		">", "=", "> high", "> 5 and < 9", "5", "<> 5", "~ a"
	};
	struct condition condition;

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		assert_false(condition_parse(&condition, texts[i]));
}

TEST(a_zero_has_no_sign)
{
	char text[16];

	assert_string_equal(format_decimals(text, sizeof(text), -0.4, 0), "0");
	assert_string_equal(format_decimals(text, sizeof(text), -0.04, 1), "0.0");
	assert_string_equal(format_decimals(text, sizeof(text), -0.06, 1), "-0.1");
}

TEST(only_the_false_of_json_does_not_hold_by_itself)
{
	struct reading reading = { 0 };

	answer_read_field(json_false(), &reading);
	assert_false(holds(&reading, ""));
	assert_true(holds(&reading, "= false"));
	answer_read_field(json_true(), &reading);
	assert_true(holds(&reading, ""));
	reading_set_line(&reading, "false");
	assert_true(holds(&reading, ""));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(a_line_is_compared_by_its_number_its_unit_or_its_text),
		CASE(the_machines_sizes_are_in_powers_of_1024_and_with_no_unit_in_bytes),
		CASE(an_empty_or_failed_value_meets_nothing_but_a_question_mark),
		CASE(what_is_no_comparison_is_refused),
		CASE(a_zero_has_no_sign),
		CASE(only_the_false_of_json_does_not_hold_by_itself),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
