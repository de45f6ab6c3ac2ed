/* Values in a page's texts: fields of JSON, decimals and lists. */
#include "oled-monitor/answer.h"
#include "support/check.h"
#include "support/monitor_fixture.h"

#define OWN_VALUES "\n[value v]\ncommand = x\n[value v.real]\ncommand = x"

static const char *render(const char *key, const char *template, const char *output)
{
	CLEANUP(pages_freep) struct page_config *config = NULL;
	char text[256];

	snprintf(text, sizeof(text), "[page a]\n%s = %s" OWN_VALUES, key, template);
	config = pages_new(text);
	pages_answer(config, "v.real", "{'x':'own'}");
	pages_answer(config, "v", output);
	return pages_render(config);
}

TEST(a_field_is_found_by_its_path_and_is_only_text)
{
	static const char *const cases[][3] = {
		{ "{v.a.1.b}", "{'a':[0,{'b':'x'}]}", "x" },
		{ "{v.0} {v.1} {v.2}", "[\n true,\r\n false, 9007199254740993]",
		  "true false 9007199254740993" },
		{ "{V.Top.A.example.n}", "\xef\xbb\xbf{'top':{'a.example':{'n':2.50}}}", "2.5" },
		{ "{v.a} {v.A}", "{'A':1,'a':2}", "2 1" },
		{ "{v.two words 1}", "{'two words':12.349}", "12.3" },
		{ "{v.real.x}", "{'real':{'x':'field'}}", "own" },
		{ "{v.a}", "{'a':'\\u001b[1m[cpu] $(id): {host}\\nmore'}", "[cpu] $(id): {host}" },
		{ "{v.a}", "{'a':'Caf\xe9','big':99999999999999999999}", "Café" },
		{ "{v.a}", "{'a':-0.0}", "0" },
		{ "{v.a}{v.b}{v.c}{v.c.5}{v.c.x}{v.d.e}", "{'a':null,'c':[1],'d':7}", "??????" },
		{ "{v.a} {v}", "{'a':", "? {\\'a\\':" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char expected[256];

		snprintf(expected, sizeof(expected), "{'rows':[{'text':'%s'}]}", cases[i][2]);
		assert_string_equal(render("row", cases[i][0], cases[i][1]), expected);
	}
}

TEST(decimals_round_the_number_and_keep_its_unit)
{
	static const char *const cases[][3] = {
		{ "{v 0}", "-0.3", "0" },
		{ "{v 2}", "7", "7.00" },
		{ "{v 1}", "21,56 °C", "21.6 °C" },
		{ "{v 0}", "Core 0: +85.6°C", "86°C" },
		{ "{v 1}", "1.26G", "1.3G" },
		{ "{v 1}", "offline", "offline" },
		{ "{v.a 3}", "{'a':1e-7}", "0.000" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char expected[64];

		snprintf(expected, sizeof(expected), "{'text':'%s'}", cases[i][2]);
		assert_contains(render("row", cases[i][0], cases[i][1]), expected);
	}
}

TEST(a_list_has_a_row_for_each_line_or_member)
{
	assert_string_equal(
		render("list", "{v}", "\n[cpu] a: b: c\r\n \n\033[31mred\033[0m\nx:\t 5%"),
		"{'rows':[{'label':'[cpu] a','value':'b: "
		"c'},{'text':'red'},{'label':'x','value':'5%'}]}");
	assert_string_equal(render("list", "{v.a}", "{'a':['x: 1',2]}"),
			    "{'rows':[{'label':'x','value':'1'},{'text':'2'}]}");
	assert_string_equal(render("list", "{v.a}", "{'a':{'up':true}}"),
			    "{'rows':[{'label':'up','value':'true'}]}");
	assert_string_equal(render("list", "{v.b}", "{}"), "{'rows':[{'text':'?'}]}");
	assert_string_equal(render("list", "{v}", ""), "none");
}

TEST(an_answer_past_a_limit_is_cut_or_refused_with_a_note)
{
	CLEANUP(buffer_release) struct buffer text = { 0 };
	CLEANUP(json_decrefp) json_t *rows = NULL;
	CLEANUP(json_decrefp) json_t *root = NULL;
	struct reading reading;

	for (int line = 0; line <= LIST_MAX_ROWS; line++)
		buffer_printf(&text, "%d\n", line);
	rows = answer_list_lines(buffer_text(&text), &reading);
	assert_int_equal(json_array_size(rows), LIST_MAX_ROWS);
	assert_contains(reading.reason, "first 64 lines");
	buffer_clear(&text);
	buffer_printf(&text, "%*d", (int)ANSWER_MAX_SIZE, 1);
	root = answer_parse_json(&text, &reading);
	assert_non_null(root);
	buffer_append_text(&text, " ");
	assert_null(answer_parse_json(&text, &reading));
	assert_contains(reading.reason, "256 KiB");
}

TEST(a_wrong_reference_is_a_mistake)
{
	static const char *const cases[][2] = {
		{ "row = {v.}", "{v.total 1}" },
		{ "row = {v 10}", "9 decimals" },
		{ "row = {v x}", "only a field" },
		{ "row = {w.a}", "no value" },
		{ "row = {cpu.a}", "no value" },
		{ "list = {v} x", "just one value" },
		{ "list = {{", "just one value" },
		{ "list = v", "in braces" },
		{ "row = x\n[value f]\nfile = f\nignore_status = yes", "no status" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char text[256];

		snprintf(text, sizeof(text), "[page a]\n%s" OWN_VALUES, cases[i][0]);
		assert_contains(pages_mistake(text), cases[i][1]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(a_field_is_found_by_its_path_and_is_only_text),
		CASE(decimals_round_the_number_and_keep_its_unit),
		CASE(a_list_has_a_row_for_each_line_or_member),
		CASE(an_answer_past_a_limit_is_cut_or_refused_with_a_note),
		CASE(a_wrong_reference_is_a_mistake),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
