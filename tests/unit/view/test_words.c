#include "support/check.h"
#include "util/buffer.h"
#include "view/words.h"

static struct budget budget = { .left = INT32_MAX };

static void assert_characters(const struct characters *text, const char *expected)
{
	CLEANUP(buffer_release) struct buffer utf8 = { 0 };

	for (size_t i = 0; i < text->count; i++)
		buffer_append_codepoint(&utf8, (uint32_t)text->codepoints[i]);
	assert_string_equal(buffer_text(&utf8), expected);
}

static struct view *view_of_string(const char *text)
{
	struct view *view = view_new(VIEW_ROWS, 1);

	view->row_count = 1;
	assert_int_equal(row_from_string(view->rows, text, strlen(text), &budget), 0);
	view_seal(view);
	return view;
}

TEST(a_string_is_cut_at_its_first_tab_or_else_at_a_colon_and_a_blank)
{
	static const char *const cases[][4] = {
		{ "CPU: 12%", "CPU", "12%", "cpu" },
		{ "Left at: 12:30", "Left at", "12:30", "" },
		{ "12:30", "", "12:30", "" },
		{ "a: b\tc: d", "a: b", "c: d", "" },
		{ "Free:\t 9 kB \r", "Free", "9 kB", "" },
		{ "[fan] Case: 41°C", "Case", "41°C", "fan" },
		{ "[Fan] Disk: 1", "Disk", "1", "fan" },
		{ "[music] Song", "", "Song", "music" },
		{ "[music]", "", "", "music" },
		{ "[fan]fare", "", "[fan]fare", "" },
		{ "[nothing] a: b", "[nothing] a", "b", "" },
		{ "Empty: ", "Empty", "", "" },
		{ "two\nlines", "", "two lines", "" },
		{ "", "", "", "" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(view_unrefp) struct view *view = view_of_string(cases[i][0]);

		assert_characters(&view->rows->label, cases[i][1]);
		assert_characters(&view->rows->value, cases[i][2]);
		assert_ptr_equal(view->rows->icon, icon_find(cases[i][3]));
	}
}

TEST(only_a_plain_percentage_gets_a_bar)
{
	static const struct {
		const char *row;
		int tenths; /* -1 for no bar */
	} cases[] = {
		{ "a: 12%", 120 },   { "a: 12,5 %", 125 }, { "a: .5%", 5 },
		{ "a: 250%", 1000 }, { "a: +3%", -1 },	   { "a: -3%", -1 },
		{ "a: %", -1 },	     { "a: 5% off", -1 },  { "12%", -1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(view_unrefp) struct view *view = view_of_string(cases[i].row);
		const struct row *row = view->rows;

		assert_int_equal(row->has_bar == ABSENT ? -1 : round_to_int(row->bar * 10),
				 cases[i].tenths);
	}
}

TEST(a_number_ends_where_its_unit_starts)
{
	static const struct {
		const char *value;
		size_t end;
	} cases[] = {
		{ "9%", 1 }, { "-21.5°C", 5 }, { "12:30", 5 }, { "10.0.0.1.", 8 }, { "-up", 0 }
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(view_unrefp) struct view *view = view_of_string(cases[i].value);

		assert_int_equal(number_end(&view->rows->value, 0), cases[i].end);
	}
}

TEST(lines_lose_their_outer_blanks_and_keep_their_columns)
{
	static const struct {
		const char *text, *expected;
		bool has_columns;
	} cases[] = {
		{ "\r\n  Hello  \r\n\r\n", "Hello", false },
		{ "a \n\nb", "a\n\nb", false },
		{ "eth0\t1\tup\nwlan10\t22\tdown", "eth0   1  up\nwlan10 22 down", true },
		{ "a  1\nbb 2", "a  1\nbb 2", true },
		{ "one  line", "one  line", false },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(view_unrefp) struct view *view = view_new(VIEW_SHOW, 0);

		assert_int_equal(
			view_set_lines(view, cases[i].text, strlen(cases[i].text), &budget), 0);
		assert_characters(&view->text, cases[i].expected);
		assert_int_equal(view->has_columns, cases[i].has_columns);
	}
}

TEST(a_views_hash_follows_its_content)
{
	CLEANUP(view_unrefp) struct view *one = view_of_string("ab: c");
	CLEANUP(view_unrefp) struct view *same = view_of_string("ab\tc");
	CLEANUP(view_unrefp) struct view *other = view_of_string("a: bc");

	assert_true(one->refcounted.hash == same->refcounted.hash);
	assert_true(one->refcounted.hash != other->refcounted.hash);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(a_string_is_cut_at_its_first_tab_or_else_at_a_colon_and_a_blank),
		CASE(only_a_plain_percentage_gets_a_bar),
		CASE(a_number_ends_where_its_unit_starts),
		CASE(lines_lose_their_outer_blanks_and_keep_their_columns),
		CASE(a_views_hash_follows_its_content),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
