/* Only what differs is sent. */
#include "common/view_change.h"
#include "support/check.h"
#include "util/macro.h"

static json_t *parse(const char *text)
{
	CLEANUP(freep) char *copy = strdup(text);

	for (char *quote = strchr(copy, '\''); quote; quote = strchr(quote, '\''))
		*quote = '"';
	return json_loads(copy, 0, NULL);
}

TEST(rows_and_the_header_change_alone_but_a_new_shape_is_sent_whole)
{
	static const char *const cases[][2] = {
		{ "{'rows':['a','b'],'title':'t','icon':'cpu'}", "[]" },
		{ "{'rows':['a','c'],'title':'t','icon':'cpu'}",
		  "[{'cmd':'row','index':1,'row':'c'}]" },
		{ "{'rows':['a','b'],'title':'u','icon':'cpu'}", "[{'cmd':'row','title':'u'}]" },
		{ "{'rows':['c','b'],'title':'u','icon':'cpu'}",
		  "[{'cmd':'row','index':0,'row':'c','title':'u'}]" },
		{ "{'rows':['a'],'title':'t','icon':'cpu'}",
		  "[{'cmd':'rows','rows':['a'],'title':'t','icon':'cpu'}]" },
		{ "{'rows':['a','b'],'title':'t','icon':'fan'}",
		  "[{'cmd':'rows','rows':['a','b'],'title':'t','icon':'fan'}]" },
		{ "{'rows':['a','b'],'aside':'t','icon':'cpu'}",
		  "[{'cmd':'rows','rows':['a','b'],'aside':'t','icon':'cpu'}]" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(json_decrefp) json_t *old = parse(cases[0][0]);
		CLEANUP(json_decrefp) json_t *view = parse(cases[i][0]);
		CLEANUP(json_decrefp) json_t *expected = parse(cases[i][1]);
		CLEANUP(json_decrefp) json_t *batch = json_array();

		view_change_append(batch, NULL, old, view);
		if (!json_equal(batch, expected))
			fail_msg("%s", cases[i][0]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(rows_and_the_header_change_alone_but_a_new_shape_is_sent_whole),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
