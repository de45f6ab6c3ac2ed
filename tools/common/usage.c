#include "common/usage.h"

#include "util/help.h"

#define OPTION_WIDTH 24

static const char *const placeholders[] = {
	[TYPE_INTEGER] = " N",	   [TYPE_EXTENT] = " N|screen", [TYPE_SIZE] = " N|fit",
	[TYPE_NUMBER] = " NUMBER", [TYPE_SECONDS] = " SECONDS", [TYPE_BOOLEAN] = "",
	[TYPE_TEXT] = " TEXT",	   [TYPE_NAME] = " NAME",	[TYPE_CHOICE] = " ",
	[TYPE_CHOICES] = " ",	   [TYPE_NUMBERS] = " N,N,...", [TYPE_POINTS] = " X,Y,X,Y,...",
	[TYPE_ROWS] = " ROW",	   [TYPE_TEXTS] = " TEXT",
};

static void print_option(const struct field *field)
{
	CLEANUP(buffer_release) struct buffer term = { 0 };

	if (field->placeholder)
		buffer_printf(&term, "--%s %s", field->name, field->placeholder);
	else
		buffer_printf(&term, "--%s%s", field->name, placeholders[field->type]);
	for (size_t i = 0; field->choices && field->choices[i]; i++) {
		const char *separator = field->type == TYPE_CHOICES ? "," : "|";

		buffer_printf(&term, "%s%s", i > 0 ? separator : "", field->choices[i]);
	}
	help_print_entry(buffer_text(&term), OPTION_WIDTH, field->help);
}

void usage_print_options(const struct field *const *options)
{
	for (; *options; options++)
		print_option(*options);
}

void usage_print_description(const struct verb *verb)
{
	puts(verb->help);
	if (verb->options[0])
		putchar('\n');
	usage_print_options(verb->options);
}
