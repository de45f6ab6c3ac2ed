/* The words after a verb that stands for a command, such as the numbers of "line 0 0 9 9". */
#pragma once

#include "verb.h"

size_t bare_words_max(const struct command *command);

/* The fields that the command takes in a row, such as "x y w h"; NULL if it has no such form. */
const char *bare_words_order(const struct command *command);

/* Turns the run's words into options. Zero or ERROR_USAGE. */
int bare_words_take(struct run *run);
