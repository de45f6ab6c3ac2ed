#include "help.h"

#include <ctype.h>
#include <string.h>

#include "options.h"

#define OPTION_WIDTH 24

static const char *const placeholders[] = {
	[TYPE_INTEGER] = " N",	   [TYPE_EXTENT] = " N|screen", [TYPE_SIZE] = " N|fit",
	[TYPE_NUMBER] = " NUMBER", [TYPE_SECONDS] = " SECONDS", [TYPE_BOOLEAN] = "",
	[TYPE_TEXT] = " TEXT",	   [TYPE_NAME] = " NAME",	[TYPE_CHOICE] = " ",
	[TYPE_CHOICES] = " ",	   [TYPE_NUMBERS] = " N,N,...", [TYPE_POINTS] = " X,Y,X,Y,...",
	[TYPE_ROWS] = " ROW",	   [TYPE_TEXTS] = " TEXT",
};

static void print_options(FILE *out, const struct field *const *options)
{
	for (; *options; options++) {
		const struct field *field = *options;
		int width = fprintf(out, "  --%s%s", field->name, placeholders[field->type]);

		for (size_t i = 0; field->choices && field->choices[i]; i++) {
			const char *separator = field->type == TYPE_CHOICES ? "," : "|";

			width += fprintf(out, "%s%s", i > 0 ? separator : "", field->choices[i]);
		}
		if (width >= OPTION_WIDTH) {
			fputc('\n', out);
			width = 0;
		}
		fprintf(out, "%*s%s\n", OPTION_WIDTH - width, "", field->help);
	}
}

void help_print_verbs(FILE *out)
{
	bool among_commands = false;
	struct verb verb;

	fputs("Usage: oledctl [--socket PATH | --display NAME] [--json] VERB ...\n"
	      "Draws on the panel that oleddisplayd drives. Try: oledctl show Hello\n\n",
	      out);
	for (size_t i = 0; verb_at(i, &verb); i++) {
		if (verb.command && !among_commands)
			fputs("\nThe commands of the protocol, with their fields as options:\n",
			      out);
		among_commands = verb.command;
		fprintf(out, "  %-11s %s\n", verb.name, verb.help);
	}
	fputc('\n', out);
	print_options(out, common_options);
	fputs("\nExit status: 0 done, 1 refused or failed, 2 bad usage, 3 no daemon.\n"
	      "See oledctl VERB --help, and oledctl(1).\n",
	      out);
}

static void print_main_field(const struct command *command)
{
	bool is_optional = !command_requires(command, command->main);

	fputs(is_optional ? " [" : " ", stdout);
	for (const char *letter = fields[command->main].name; *letter; letter++)
		putchar(toupper((unsigned char)*letter));
	fputs(is_optional ? "]" : "", stdout);
}

void help_print_verb(const struct verb *verb)
{
	printf("Usage: oledctl %s%s", verb->name, verb->options[0] ? " [OPTION]..." : "");
	if (verb->words)
		printf(" %s", verb->words);
	else if (verb->command && verb->command->main != FIELD_NONE)
		print_main_field(verb->command);
	printf("\n%c%s.\n", toupper((unsigned char)verb->help[0]), verb->help + 1);
	if (verb->options[0])
		putchar('\n');
	print_options(stdout, verb->options);
}
