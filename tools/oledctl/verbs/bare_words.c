#include "verbs/bare_words.h"

#include <ctype.h>
#include <string.h>

#include "common/options.h"

const char *bare_words_order(const struct command *command)
{
	static const char *const orders[][2] = {
		{ "pixel", "x y" },	  { "line", "x1 y1 x2 y2" }, { "rect", "x y w h" },
		{ "clear", "x y w h" },	  { "circle", "x y r" },     { "icon", "name x y" },
		{ "press", "key press" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(orders); i++) {
		if (strcmp(orders[i][0], command->name) == 0)
			return orders[i][1];
	}
	return NULL;
}

static bool takes_names_and_values(const struct command *command)
{
	return strcmp(command->name, "set") == 0;
}

size_t bare_words_max(const struct command *command)
{
	if (bare_words_order(command) || takes_names_and_values(command))
		return ANY_NUMBER_OF_WORDS;
	if (command->main == FIELD_NONE)
		return 0;
	switch (fields[command->main].type) {
	case TYPE_TEXT:
	case TYPE_CHOICES:
	case TYPE_NUMBERS:
	case TYPE_POINTS:
		return ANY_NUMBER_OF_WORDS;
	default:
		return 1;
	}
}

static int set_field(struct run *run, const struct field *field, const char *word)
{
	if (option_get(run, field))
		return problem_set(&run->problem, ERROR_USAGE,
				   "%s: %s is given twice; leave one out", run->verb.name,
				   field->name);
	return option_set(run, field, word);
}

/* "set contrast 50 invert=yes". A switch at the end needs no value. */
static int take_names_and_values(struct run *run)
{
	for (size_t at = 0; at < run->word_count; at++) {
		char *value = run->words[at];
		const char *name = strsep(&value, "=");
		const struct field *field = option_find(&run->verb, name);
		int r;

		if (command_field(run->verb.command, name) == FIELD_NONE)
			return option_refuse(run, name);
		if (!value && at + 1 < run->word_count)
			value = run->words[++at];
		if (!value && field->type != TYPE_BOOLEAN)
			return problem_set(&run->problem, ERROR_USAGE,
					   "%s has no value, so add one. %s", field->name,
					   field->help);
		r = set_field(run, field, value ? value : "yes");
		if (r < 0)
			return r;
	}
	return 0;
}

/* Cuts the text into words, and returns how many there are; more than max are not stored. */
static size_t split(char *text, const char *separators, char **words, size_t max)
{
	size_t count = 0;
	char *rest;

	for (char *word = strtok_r(text, separators, &rest); word;
	     word = strtok_r(NULL, separators, &rest)) {
		if (count < max)
			words[count] = word;
		count++;
	}
	return count;
}

static int take_in_order(struct run *run, const char *order)
{
	CLEANUP(buffer_release) struct buffer joined = { 0 };
	char *names[COMMAND_MAX_FIELDS], *values[COMMAND_MAX_FIELDS];
	char order_copy[64];
	size_t count;
	int r = 0;

	snprintf(order_copy, sizeof(order_copy), "%s", order);
	count = split(order_copy, " ", names, ARRAY_SIZE(names));
	run_join_words(run, " ", &joined);
	if (joined.failed)
		return problem_no_memory(&run->problem);
	/* With too few words, commas part the values, as in "0,0 9,9"; else they are decimal. */
	if (joined.size == 0 ||
	    split(joined.data, run->word_count < count ? " ," : " ", values, count) != count)
		return problem_set(&run->problem, ERROR_USAGE,
				   "%s takes %zu values in a row: %s; or see oledctl %s --help",
				   run->verb.name, count, order, run->verb.name);
	for (size_t i = 0; r >= 0 && i < count; i++)
		r = set_field(run, option_find(&run->verb, names[i]), values[i]);
	return r;
}

int bare_words_take(struct run *run)
{
	CLEANUP(buffer_release) struct buffer joined = { 0 };
	const struct command *command = run->verb.command;
	const char *order = bare_words_order(command);

	if (run->word_count == 0)
		return 0;
	if (takes_names_and_values(command))
		return take_names_and_values(run);
	if (strcmp(command->name, "clear") == 0 && isalpha((unsigned char)run->words[0][0]))
		return problem_set(&run->problem, ERROR_USAGE,
				   "clear takes no name; empty a layer with clear --layer NAME, or "
				   "drop it with remove NAME");
	if (order && (command->main == FIELD_NONE || run->word_count > 1))
		return take_in_order(run, order);
	run_join_words(run, " ", &joined);
	return set_field(run, &fields[command->main], buffer_text(&joined));
}
