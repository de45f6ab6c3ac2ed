/* Help, made from the same tables that the options are read by. */
#pragma once

#include "verb.h"

void help_print_verbs(FILE *out);
void help_print_verb(const struct verb *verb);
