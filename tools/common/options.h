/* From the command line to a verb, its options and its bare words. */
#pragma once

#include "common/run.h"
#include "util/names.h"

/* The options of every verb. Ends with NULL. */
extern const struct field *const common_options[];

/* Leaves the verb's name NULL if there is none. Reorders argv. Zero or ERROR_USAGE. */
int options_parse(struct run *run, int argc, char **argv);

/* Gives an option the value that a word stands for. Zero or ERROR_USAGE. */
int option_set(struct run *run, const struct field *field, const char *word);

/* The option of that name, which comes without its dashes; NULL if the verb has none. */
const struct field *option_find(const struct verb *verb, const char *name);

/* Explains that there is no option of that name. Returns ERROR_USAGE. */
int option_refuse(struct run *run, const char *name);

/* Offers the names of a list of options, which ends with NULL. */
void options_offer(struct suggestion *suggestion, const struct field *const *options);

/* NULL if it was not given. */
json_t *option_get(const struct run *run, const struct field *field);
double option_number(const struct run *run, const struct field *field, double otherwise);
const char *option_text(const struct run *run, const struct field *field, const char *otherwise);
int option_choice(const struct run *run, const struct field *field, int otherwise);
bool option_flag(const struct run *run, const struct field *field);

/* The bare words as one text. */
void run_join_words(const struct run *run, const char *separator, struct buffer *out);
