/* The keys of a page, from the file to the view. */
#include "support/check.h"
#include "support/monitor_fixture.h"

#define OWN_VALUES "\n[value v]\ncommand = x"

static struct page_config *page_of(const char *keys)
{
	char text[512];

	snprintf(text, sizeof(text), "[page a]\n%s" OWN_VALUES, keys);
	return pages_new(text);
}

TEST(each_key_becomes_its_field)
{
	/* The keys, what the command prints, and a part of the view. */
	static const char *const cases[][3] = {
		{ "tile = A: {v}", "5", "{'label':'A','value':'5','tile':true}" },
		{ "tile = {v}%", "offline", "{'value':'offline%','tile':true,'bar':0}" },
		{ "tile = A: {cpu}", "", "'tile':true,'bar':0}" },
		{ "optional_tile = A: {v}\nrow = x", "", "[{'text':'x'}]" },
		{ "row = A: {v}\nmin = 20\nmax = 60", "30°C", "'bar':25}" },
		{ "tile = A: {v}\nmax = 212°F", "30°C", "'bar':30}" },
		{ "large = {v}\nmax = 2G", "500M", "'large':true,'bar':25}" },
		{ "row = A: {v}\nmin = 90", "1000", "'bar':100}" },
		{ "row = A: {v}\nmax = 5", "none", "'bar':0}" },
		{ "large = free\nbar = {v}", "61%", "{'text':'free','large':true,'bar':61}" },
		{ "row = A: {v}\nbar = none", "61%", "'bar':null}" },
		{ "row = x\nalign = Right\nbold = yes\nsize = 15", "",
		  "{'text':'x','align':'right','bold':true,'size':15}" },
		{ "list = {v}\nstyle = tiles", "a: 1\nb: 2",
		  "{'label':'b','value':'2','tile':true}" },
		{ "list = {v}\nalign = right", "a: 1\nb",
		  "[{'label':'a','value':'1'},{'text':'b','align':'right'}]" },
		{ "row = [icon={v}] A: 1", "Sun", "{'label':'A','value':'1','icon':'sun'}" },
		{ "row = [icon={v}] CPU: 1", "[sun] x", "{'label':'CPU','value':'1','icon':null}" },
		{ "title = t\nicon = {v}", "rain", "'icon':'rain'}" },
		{ "title = t\naside = [wifi] {v}", "[sun] 5",
		  "'aside':{'text':'[sun] 5','icon':'wifi'}" },
		{ "title = t\naside = [wifi] {v}", "", "'title':'t'}" },
		{ "title = t\npriority = URGENT", "", "'priority':'urgent'" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(pages_freep) struct page_config *config = page_of(cases[i][0]);

		pages_answer(config, "v", cases[i][1]);
		assert_contains(pages_render(config), cases[i][2]);
	}
}

TEST(a_tile_keeps_its_ring_while_its_percentage_has_failed)
{
	CLEANUP(pages_freep) struct page_config *config = page_of("tile = A: {v.a}");

	pages_answer(config, "v", "{'a':'12%'}");
	pages_answer(config, "v", "{}");
	assert_contains(pages_render(config), "'value':'?','tile':true,'bar':0");
}

TEST(the_first_section_whose_condition_holds_is_shown)
{
	static const char *const cases[][2] = { { "9", "many" }, { "1", "one" }, { "0", "none" } };
	CLEANUP(pages_freep) struct page_config *config =
		page_of("when = {v} > 1\nrow = many\n[else]\nwhen = {v} = 1\nrow = one");

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		pages_answer(config, "v", cases[i][0]);
		assert_contains(pages_render(config), cases[i][1]);
	}
}

TEST(long_units_spell_sizes_out)
{
	static const struct {
		double bytes;
		const char *text;
	} cases[] = { { 0, "'0 B/s'" },
		      { 869.0 * KIB, "'869 kB/s'" },
		      { 2.3 * KIB * MIB, "'2.3 GB/s'" } };
	CLEANUP(pages_freep) struct page_config *config = page_of("units = long\nrow = {sent}");

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		reading_set_bytes(&config->pages->rows->value->value->probe.reading, cases[i].bytes,
				  "/s");
		assert_contains(pages_render(config), cases[i].text);
	}
}

TEST(a_key_in_the_wrong_place_or_with_a_wrong_text_is_a_mistake)
{
	static const char *const cases[][2] = {
		{ "max = 5", "straight after" },
		{ "row = {v} {cpu}\nmax = 5", "with one value" },
		{ "list = disks\nmin = 5", "with one value" },
		{ "graph = {v}\nbar = none", "a row or a tile" },
		{ "row = x\nbar = 5", "such as {memory}" },
		{ "row = x\nstyle = bars", "a graph or a list" },
		{ "list = disks\nstyle = bars", "rows, large or tiles" },
		{ "row = A: b\nalign = left", "no label" },
		{ "row = x\nsize = 0", "from 1 to 512" },
		{ "row = x\npriority = top", "low, normal, high or urgent" },
		{ "row = [icon={v}]x", "[icon={NAME}]" },
		{ "row = [icon={w}] x", "no value" },
		{ "picture = missing.png", "missing.png" },
		{ "picture = /dev/null", "no plain file" },
		{ "row = x\n[else]\nrow = y", "pages:3: [else] comes" },
		{ "when = {v}\nrow = x\n[else]", "pages:4: the page \"a\" shows nothing" },
		{ "when = {v}\nrow = x\n[else]\nrow = y\nseconds = 1", "above [else]" },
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
		CASE(each_key_becomes_its_field),
		CASE(a_tile_keeps_its_ring_while_its_percentage_has_failed),
		CASE(the_first_section_whose_condition_holds_is_shown),
		CASE(long_units_spell_sizes_out),
		CASE(a_key_in_the_wrong_place_or_with_a_wrong_text_is_a_mistake),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
