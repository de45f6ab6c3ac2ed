#include "help.h"

#include <ctype.h>
#include <string.h>

#include "common/options.h"
#include "common/usage.h"
#include "util/help.h"
#include "util/names.h"
#include "verbs/bare_words.h"

#define VERB_WIDTH 14
#define LINE_WIDTH 80
#define USAGE "Usage: oledctl [--socket PATH | --display NAME] [--json] VERB ..."

static const char *const usual_verbs[] = { "show",  "rows",    "notify",  "menu",  "image",
					   "plot",  "preview", "monitor", "clear", "status",
					   "watch", "detect",  NULL };

static void print_verb_line(const struct verb *verb)
{
	help_print_entry(verb->name, VERB_WIDTH, verb->help);
}

static void print_other_names(void)
{
	int column = printf("Other verbs:");
	struct verb verb;

	for (size_t i = 0; verb_at(i, &verb); i++) {
		if (names_find(usual_verbs, verb.name) >= 0)
			continue;
		if (column + 1 + (int)strlen(verb.name) >= LINE_WIDTH) {
			fputs("\n ", stdout);
			column = 1;
		}
		column += printf(" %s", verb.name);
	}
	putchar('\n');
}

/* It must fit a terminal of 24 lines, with the prompt that follows it. */
void help_print_summary(void)
{
	struct verb verb;

	puts(USAGE "\nDraws on the panel that oleddisplayd drives. Try: oledctl show Hello\n");
	for (const char *const *name = usual_verbs; *name; name++) {
		verb_find(*name, &verb);
		print_verb_line(&verb);
	}
	putchar('\n');
	print_other_names();
	puts("\nSee oledctl VERB --help, oledctl help all, and man oledctl.");
}

void help_print_all_verbs(void)
{
	bool among_commands = false;
	struct verb verb;

	puts(USAGE "\n");
	for (size_t i = 0; verb_at(i, &verb); i++) {
		if (verb.command && !among_commands)
			puts("\nThese are commands of the protocol, and take their fields as "
			     "options:");
		among_commands = verb.command;
		print_verb_line(&verb);
	}
	putchar('\n');
	usage_print_options(common_options);
	puts("\nThe exit status is 0 for success, 1 for a refusal or failure, 2 for a wrong\n"
	     "command line, and 3 if there is no daemon.");
}

static void print_in_capitals(const char *text)
{
	for (; *text; text++)
		putchar(toupper((unsigned char)*text));
}

static void print_bare_words(const struct command *command)
{
	const char *order = bare_words_order(command);
	bool is_optional = !command_requires(command, command->main);

	if (command->main != FIELD_NONE) {
		fputs(is_optional ? " [" : " ", stdout);
		print_in_capitals(fields[command->main].name);
		fputs(is_optional ? "]" : "", stdout);
	}
	if (order) {
		printf("\n   or: oledctl %s [OPTION]... ", command->name);
		print_in_capitals(order);
	}
}

void help_print_verb(const struct verb *verb)
{
	printf("Usage: oledctl %s%s", verb->name, verb->options[0] ? " [OPTION]..." : "");
	if (verb->words)
		printf(" %s", verb->words);
	else if (verb->command)
		print_bare_words(verb->command);
	putchar('\n');
	usage_print_description(verb);
}
