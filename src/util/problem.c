#include "util/problem.h"

#include <stdarg.h>
#include <string.h>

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

void problem_list_add(struct problem_list *list, const struct problem *problem)
{
	for (size_t i = 0; i < list->count; i++) {
		if (strcmp(list->problems[i].text, problem->text) == 0)
			return;
	}
	if (list->count < PROBLEM_LIST_SIZE)
		list->problems[list->count++] = *problem;
	else
		problem_describe(&list->problems[PROBLEM_LIST_SIZE - 1], problem->code,
				 "there are more mistakes; mend these first, and try again");
}

int problem_list_code(const struct problem_list *list)
{
	return list->count > 0 ? list->problems[0].code : 0;
}
