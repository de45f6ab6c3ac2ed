#include "build_facts.h"
#include "common/options.h"
#include "help.h"
#include "hints.h"
#include "util/names.h"

static int take_verb(struct run *run, const char *word)
{
	if (names_match(word, "help"))
		run->wants_help = true;
	else if (run->wants_help && names_match(word, "all"))
		run->wants_all_verbs = true;
	else if (!verb_find(word, &run->verb))
		return hint_for_verb(run, word);
	run->verb_word = word;
	return 0;
}

static int act(struct run *run)
{
	if (run->wants_version)
		puts("oledctl " PROJECT_VERSION);
	else if (run->wants_help && run->verb.name)
		help_print_verb(&run->verb);
	else if (run->wants_all_verbs)
		help_print_all_verbs();
	else if (run->wants_help)
		help_print_summary();
	else if (run->verb.name)
		return run->verb.run(run);
	else
		return problem_set(&run->problem, ERROR_USAGE,
				   "no verb; try oledctl show Hello, or oledctl --help");
	return 0;
}

int main(int argc, char **argv)
{
	static const struct verb_parser parser = { take_verb, hint_for_option };
	struct run run;
	int r;

	run_init(&run);
	run.verb_parser = &parser;
	r = options_parse(&run, argc, argv);
	return run_finish(&run, r < 0 ? r : act(&run));
}
