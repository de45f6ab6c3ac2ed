#include "server/framer.h"
#include "support/check.h"

/* Each request, or S for a syntax error and L for a limit, with bars between. */
static void frame_in_pieces(const char *input, size_t piece, struct buffer *out)
{
	CLEANUP(framer_release) struct framer framer = { 0 };
	const char *end = input + strlen(input);
	struct problem problem;

	for (const char *cursor = input; cursor < end;) {
		enum framed framed = framer_feed(
			&framer, &cursor, cursor + MIN(piece, (size_t)(end - cursor)), &problem);

		if (framed == FRAMED_REQUEST)
			buffer_append(out, framer.request.data, framer.request.size);
		else if (framed == FRAMED_ERROR)
			buffer_append_text(out, problem.code == -E2BIG ? "L" : "S");
		buffer_append_text(out, framed == FRAMED_NOTHING ? "" : "|");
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

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(requests_come_in_any_layout),
		CASE(one_error_is_given_and_the_next_good_line_works),
		CASE(each_limit_gives_one_error),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
