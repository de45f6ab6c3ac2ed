/* What to say of a verb or an option that does not exist. Both return ERROR_USAGE. */
#pragma once

#include "verb.h"

int hint_for_verb(struct run *run, const char *word);

/* The name comes without its dashes. */
int hint_for_option(struct run *run, const char *name);
