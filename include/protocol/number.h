/* A number that a person sets with the keys. It is counted in whole units, so steps never drift. */
#pragma once

#include "util/problem.h"
#include "view/view.h"

#define NUMBER_LIMIT 1e9
#define NUMBER_UNIT_SIZE 33

struct json_t;

struct number_picker {
	int64_t value, min, max, step; /* in units of the last decimal */
	int decimals;
	char unit[NUMBER_UNIT_SIZE];
};

/* Zero, or -EINVAL if these do not go together. */
int number_init(struct number_picker *number, double value, double min, double max, double step,
		struct problem *problem);

/* Adds so many steps, but stops at the ends. */
void number_step(struct number_picker *number, int steps);

/* Adds one step, and goes from the end back to the start. */
void number_step_round(struct number_picker *number);

/* These return NULL if out of memory. The view has the header of the model. */
struct json_t *number_to_json(const struct number_picker *number);
struct view *number_to_view(const struct number_picker *number, const struct view *model);
