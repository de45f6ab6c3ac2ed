#include "server/framer.h"
#include "support/check.h"

static void feed(struct framer *framer, const char *cursor, const char *end, struct buffer *out)
{
	struct problem problem;

	while (cursor < end || framer_has_backlog(framer)) {
		enum framed framed = framer_feed(framer, &cursor, end, &problem);

		if (framed == FRAMED_REQUEST)
			buffer_append(out, framer->request.data, framer->request.size);
		else if (framed == FRAMED_ERROR)
			buffer_append_text(out, problem.code == -E2BIG ? "L" : "S");
		buffer_append_text(out, framed == FRAMED_NOTHING ? "" : "|");
	}
}

/* Each request, or S for a syntax error and L for a limit, with bars between. */
static void frame_in_pieces(const char *input, size_t piece, struct buffer *out)
{
	CLEANUP(framer_release) struct framer framer = { 0 };
	size_t size = strlen(input);
	struct problem problem;

	for (size_t at = 0; at < size; at += piece)
		feed(&framer, input + at, input + MIN(at + piece, size), out);
	while (framer_is_undecided(&framer)) {
		framer_accept_held(&framer);
		feed(&framer, input, input, out);
	}
	buffer_append_text(out, framer_finish(&framer, &problem) ? "S|" : "");
}

static void assert_framed(const char *input, const char *expected)
{
	static const size_t pieces[] = { 1, 3, 4096 };

	for (size_t i = 0; i < ARRAY_SIZE(pieces); i++) {
		CLEANUP(buffer_release) struct buffer out = { 0 };

		frame_in_pieces(input, pieces[i], &out);
		assert_string_equal(buffer_text(&out), expected);
	}
}

static void assert_over_limit(const char *start, const char *repeated, size_t count,
			      const char *end)
{
	CLEANUP(buffer_release) struct buffer input = { 0 };

	buffer_append_text(&input, start);
	for (size_t i = 0; i < count; i++)
		buffer_append_text(&input, repeated);
	buffer_append_text(&input, end);
	buffer_append_text(&input, "\n{}");
	assert_framed(input.data, "L|{}|");
}

TEST(an_error_gives_its_line)
{
	static const char input[] = "\n[{},\n {},\n {\"a\":\"3\" tall\"},\n {}]\n";
	CLEANUP(framer_release) struct framer framer = { 0 };
	const char *cursor = input;
	struct problem problem;

	assert_int_equal(framer_feed(&framer, &cursor, input + strlen(input), &problem),
			 FRAMED_ERROR);
	assert_contains(problem.text, "line 3 of the request: ");
}

TEST(requests_come_in_any_layout)
{
	assert_framed("{}[]{\"a\":1}", "{}|[]|{\"a\":1}|");
	assert_framed("\xef\xbb\xbf{}\r\n\r\n{}\r\n", "{}|{}|");
	assert_framed("[\n  {\n    \"a\": [1]\n  }\n]\n", "[\n  {\n    \"a\": [1]\n  }\n]|");
	assert_framed("{\"a\":\"}\\\"{\\\\\"}", "{\"a\":\"}\\\"{\\\\\"}|");
}

TEST(one_error_is_given_and_the_next_good_line_works)
{
	assert_framed("hello {} world\n{}", "S|{}|");
	assert_framed("{\"a\":1\n{}", "S|{}|");
	assert_framed("{\"a\":1,\n{}", "S|{}|");
	assert_framed("{\"a\":\"5\" disk\"}\n{}", "S|{}|");
	assert_framed("{\"a\":[1}\n{}", "S|{}|");
	assert_framed("{\n  \"a\": \"x,\n  \"b\": 2\n}\n{}", "S|{}|");
	assert_framed("{}{\"a\":", "{}|S|");
}

TEST(each_limit_gives_one_error)
{
	assert_over_limit("", "[", REQUEST_MAX_DEPTH + 1, "");
	assert_over_limit("{\"a\":\"", "x", REQUEST_MAX_BYTES, "\"}");
	assert_over_limit("[", "{},", BATCH_MAX_COMMANDS, "{}]");
	assert_over_limit("{\"a\":[", "1,", COMMAND_MAX_VALUES, "1]}");
}

/* In the input, ' stands for ". */
static void assert_one_error(const char *broken)
{
	CLEANUP(buffer_release) struct buffer input = { 0 };

	for (int twice = 0; twice < 2; twice++) {
		buffer_append_text(&input, broken);
		buffer_append_text(&input, twice ? "\n[{}]\n" : "\n{}\n");
	}
	for (char *quote = strchr(input.data, '\''); quote; quote = strchr(quote, '\''))
		*quote = '"';
	assert_framed(input.data, "S|{}|S|[{}]|");
}

TEST(no_part_of_a_batch_with_a_stray_quote_is_carried_out)
{
	assert_one_error("[\n{'a':1},\n{'t':'3' tall'},\n{'b':2},\n{'c':3}\n]");
	assert_one_error("[\r\n{'t':'3' tall'},\r\n\r\n{'b':2}\r\n]\r");
	assert_one_error("[{'t':'3' tall'},\n{'b':[1,2]},\n{'c':3}]");
	assert_one_error("[{'a':1},\n {'t':'3' tall'},\n {'c':3}]");
	assert_one_error("[\n{'a':1},\n{'t':'3' tall'}\n]");
	assert_one_error("[{'t':'3' tall'},{'b':2}]");
	assert_one_error("[\n{\n't':'3' tall',\n'p':[\n[1,2],\n[3,4]\n]\n},\n{\n'b':2\n}\n]");
	assert_one_error("[{'t':'3' tall'}\n,{'b':2}\n,{'c':3}\n]");
	assert_one_error("[\n{'t':'3' tall'},\n{'t':'4' wide'},\n{'c':3}\n]");
}

TEST(no_part_of_a_batch_that_lacks_commas_is_carried_out)
{
	assert_one_error("[\n{'a':1}\n{'b':2},\n{'c':3}\n]");
	assert_one_error("[\n{'a':1}\n{'b':']'}\n{'c':3}\n]");
	assert_one_error("[{'a':1}\n{'b':2}]");
	assert_one_error("[\n  {'a':1}\n  {'b':2}\n]");
	assert_one_error("[{'a':1} {'b':2},\n{'c':3}]");
	assert_one_error("[{'a':[1,2]\n{'b':2},\n{'c':3}]");
	assert_one_error("-e [\n{'a':1},\n{'b':2}\n]");
}

TEST(raw_line_breaks_in_a_string_get_one_error)
{
	assert_one_error("{'t':'two\nlines'}");
	assert_one_error("{'t':'one\n\ntwo\n  three','x':1}");
	assert_one_error("{'t':'Boot\n[ OK ] Started\n{weird}\ndone'}");
	assert_one_error("[{'t':'[ok]\nmore'},\n{'b':2}]");
}

TEST(a_batch_that_is_never_closed_swallows_no_later_request)
{
	assert_framed("[{\"a\":1}\n{}\n[]\n", "S|{}|[]|");
	assert_framed("[\n{\"a\":1},\n{\"b\":2}\n{\"c\":3}\n{}", "S|{\"c\":3}|{}|");
	assert_framed("{\"a\":1\n  {}", "S|{}|");
	assert_framed("one\ntwo\n{\"a\":\"5\" x\"}\nthree\n{}", "S|S|S|S|{}|");
}

TEST(only_rows_may_be_objects_at_the_start_of_a_line)
{
	assert_framed("{\"rows\":[\n{\"a\":[1]},\n\"b\",\n{}\n]}",
		      "{\"rows\":[\n{\"a\":[1]},\n\"b\",\n{}\n]}|");
	assert_framed("{\"arrows\":[1,\n{}\n", "S|{}|");
	assert_framed("{\"rows\":[],\"values\":[1,\n{}\n", "S|{}|");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(an_error_gives_its_line),
		CASE(requests_come_in_any_layout),
		CASE(one_error_is_given_and_the_next_good_line_works),
		CASE(each_limit_gives_one_error),
		CASE(no_part_of_a_batch_with_a_stray_quote_is_carried_out),
		CASE(no_part_of_a_batch_that_lacks_commas_is_carried_out),
		CASE(raw_line_breaks_in_a_string_get_one_error),
		CASE(a_batch_that_is_never_closed_swallows_no_later_request),
		CASE(only_rows_may_be_objects_at_the_start_of_a_line),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
