/* A failure, described for a person by the code that knows its cause and its remedy. */
#pragma once

#include "util/macro.h"

struct problem {
	int code;	/* negative errno; 0 while there is no problem */
	char text[640]; /* valid UTF-8 without control characters, whatever was quoted into it */
};

void problem_describe(struct problem *problem, int code, const char *format, ...) PRINTF(3, 4);

/* Records a problem and yields its code, which must have no side effects. */
#define problem_set(problem, code, ...) (problem_describe(problem, code, __VA_ARGS__), (code))

#define problem_no_memory(problem) problem_set(problem, -ENOMEM, "out of memory; try again")

/* Puts context, such as a file and a line, in front of the text. */
void problem_prefix(struct problem *problem, const char *format, ...) PRINTF(2, 3);

#define PROBLEM_LIST_SIZE 20

/* All the mistakes of a file, so that a person can mend them in one go. Start with a count of 0. */
struct problem_list {
	struct problem problems[PROBLEM_LIST_SIZE];
	size_t count;
};

/* Adds a problem unless the list has it already. The last place says that there are more. */
void problem_list_add(struct problem_list *list, const struct problem *problem);

/* Zero, or the code of the first problem. */
int problem_list_code(const struct problem_list *list);
