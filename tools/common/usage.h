/* The parts of --help that are made from the tables which the options are read by. */
#pragma once

#include "common/run.h"

/* A line for each option of a list that ends with NULL. */
void usage_print_options(const struct field *const *options);

/* What the verb does, and then its options. */
void usage_print_description(const struct verb *verb);
