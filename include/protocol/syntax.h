/* Jansson's complaints, with the line and a remedy for the mistakes that shell scripts make. */
#pragma once

#include <jansson.h>

#include "util/problem.h"

/* The parser was given the text from `parsed`, which lies within the request. */
void syntax_explain(const json_error_t *error, const char *request, const char *parsed,
		    struct problem *problem);
