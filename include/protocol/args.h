/* A command's fields, checked against the schema and freed of a shell script's bad quoting. */
#pragma once

#include <jansson.h>

#include "draw/shapes.h"
#include "protocol/schema.h"
#include "util/clock.h"
#include "util/problem.h"

#define ARG_FIT (-1)

/* It points into the request. */
struct arg {
	double number; /* also a flag, a choice's index, or a bit for each of several choices */
	const char *text;
	size_t length;	    /* of the text or the list */
	const json_t *list; /* or what may be an object */
	bool is_null;
	bool is_percent; /* the number is a percentage, until it is resolved */
	char digits[32]; /* the text of a number that came where text was due */
};

struct args {
	bool given[FIELD_COUNT];
	bool has_percentages;
	struct box area; /* that percentages are shares of */
	struct arg values[FIELD_COUNT];
};

/* Zero, or -EINVAL with a problem that names the field. Skips "cmd" and "id". */
int args_parse(struct args *args, const struct command *command, json_t *request,
	       struct problem *problem);

/* Turns percentages into pixels. Zero, or -EINVAL if one is then out of its range. */
int args_resolve_percentages(struct args *args, const struct command *command, struct box area,
			     struct problem *problem);

static inline bool args_has(const struct args *args, enum field_id id)
{
	return args->given[id] && !args->values[id].is_null;
}

/* Whether it was given as null, which declines what would be guessed. */
static inline bool args_declines(const struct args *args, enum field_id id)
{
	return args->given[id] && args->values[id].is_null;
}

/* A string, or a number as one. False for anything else. */
bool arg_read_text(const json_t *json, struct arg *arg);

int args_int(const struct args *args, enum field_id id, int otherwise);
double args_number(const struct args *args, enum field_id id, double otherwise);
usec_t args_duration(const struct args *args, enum field_id id, usec_t otherwise);
const char *args_text(const struct args *args, enum field_id id, const char *otherwise);

/* An element of a list that has passed args_parse(). */
double args_element(const json_t *list, size_t index);
struct point args_point(const struct args *args, const json_t *pair);
