#include "protocol/syntax.h"

#include <string.h>

static const char *remedy_for(const json_error_t *error)
{
	static const char *const remedies[][2] = {
		{ "control character",
		  "write a tab in a string as \\t, and strip carriage returns" },
		{ "invalid escape", "write a backslash in a string as \\\\" },
		{ "invalid token near '0'", "drop the leading zero, or put the number in quotes" },
		{ "invalid token near '-0'", "drop the leading zero, or put the number in quotes" },
		{ "invalid token near '.'",
		  "put a zero before the point, or the number in quotes" },
		{ "near '/'", "take the comment out, as JSON has none" },
		{ "near '#'", "take the comment out, as JSON has none" },
		{ "unexpected token near ']'", "take out the comma after the last item" },
		{ "string or '}' expected near '}'", "take out the comma after the last field" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(remedies); i++) {
		if (strstr(error->text, remedies[i][0]))
			return remedies[i][1];
	}
	return "check the quotes and commas";
}

void syntax_explain(const json_error_t *error, const char *request, const char *parsed,
		    struct problem *problem)
{
	enum json_error_code code = json_error_code(error);
	int line = error->line;

	if (!error->text[0] || code == json_error_out_of_memory) {
		(void)problem_no_memory(problem);
		return;
	}
	if (code == json_error_numeric_overflow)
		problem_describe(problem, -EINVAL, "%s; use a smaller number", error->text);
	else if (code == json_error_invalid_utf8)
		problem_describe(problem, -EBADMSG,
				 "the request is not UTF-8 (%s); convert it with iconv",
				 error->text);
	else
		problem_describe(problem, -EBADMSG, "not valid JSON: %s; %s", error->text,
				 remedy_for(error));

	for (const char *at = request; at < parsed; at++) {
		if (*at == '\n')
			line++;
	}
	if (line > 1)
		problem_prefix(problem, "line %d of the request", line);
}
