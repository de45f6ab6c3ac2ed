#include "hints.h"

#include "common/options.h"
#include "util/host.h"
#include "util/names.h"

#define MAX_VERBS_NAMED 4

int hint_for_verb(struct run *run, const char *word)
{
	struct suggestion verbs = { .wrong = word }, settings = { .wrong = word };
	struct verb verb;

	if (names_match(word, "reload") || names_match(word, "restart"))
		return problem_set(
			&run->problem, ERROR_USAGE, "unknown verb \"%s\"; %s", word,
			host_remedy(names_match(word, "reload") ? REMEDY_RELOAD : REMEDY_RESTART));
	if (names_match(word, "version") || names_match(word, "-v"))
		return problem_set(&run->problem, ERROR_USAGE,
				   "unknown verb \"%s\"; did you mean --version?", word);
	if (names_find(fields[FIELD_POWER].choices, word) >= 0)
		return problem_set(&run->problem, ERROR_USAGE,
				   "unknown verb \"%s\"; did you mean \"power %s\"?", word, word);
	verb_find("set", &verb);
	options_offer(&settings, verb.options);
	if (settings.closest)
		return problem_set(&run->problem, ERROR_USAGE,
				   "unknown verb \"%.64s\"; did you mean \"set --%s\"?", word,
				   settings.closest);
	for (size_t i = 0; verb_at(i, &verb); i++)
		suggestion_offer(&verbs, verb.name);
	return problem_set(&run->problem, ERROR_USAGE, "unknown verb \"%.64s\"; %s", word,
			   verbs.closest ? suggestion_text(&verbs) : "oledctl --help lists them");
}

/* The first few verbs that have an option of that name, or NULL if none has. */
static const char *verbs_with_option(const char *name, char *out, size_t size)
{
	const char *names[MAX_VERBS_NAMED + 1] = { 0 };
	struct verb verb;
	size_t count = 0;

	for (size_t i = 0; count < MAX_VERBS_NAMED && verb_at(i, &verb); i++) {
		if (option_find(&verb, name))
			names[count++] = verb.name;
	}
	if (count > 0)
		return names_join(names, out, size);
	return NULL;
}

int hint_for_option(struct run *run, const char *name)
{
	const char *verb = run->verb.name;
	char others[80];

	if (!verb)
		return problem_set(&run->problem, ERROR_USAGE,
				   "unknown option --%s; a verb's options go after the verb, and "
				   "oledctl --help lists the verbs",
				   name);
	if (verbs_with_option(name, others, sizeof(others)))
		return problem_set(
			&run->problem, ERROR_USAGE,
			"%s has no option --%s; use it with %s, or see oledctl %s --help", verb,
			name, others, verb);
	return problem_set(&run->problem, ERROR_USAGE,
			   "unknown option --%s; see oledctl %s --help, or put -- before a text "
			   "that starts with dashes",
			   name, verb);
}
