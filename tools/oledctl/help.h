/* Help, made from the same tables that the options are read by. */
#pragma once

#include "verb.h"

/* The verbs that most people need, and only the names of the others. */
void help_print_summary(void);
void help_print_all_verbs(void);
void help_print_verb(const struct verb *verb);
