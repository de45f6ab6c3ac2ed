#include "util/problem.h"

#include <stdarg.h>

#include "util/utf8.h"

void problem_describe(struct problem *problem, int code, const char *format, ...)
{

	va_list arguments;

	va_start(arguments, format);
	utf8_format_printable(problem->text, sizeof(problem->text), format, arguments);
	va_end(arguments);
	problem->code = code;
}

void problem_prefix(struct problem *problem, const char *format, ...)
{
	char context[sizeof(problem->text) / 2];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(context, sizeof(context), format, arguments);
	va_end(arguments);
	problem_describe(problem, problem->code, "%s: %s", context, problem->text);
}
