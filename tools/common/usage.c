#include "common/usage.h"

#include <ctype.h>

#define OPTION_WIDTH 24

static const char *const placeholders[] = {
	[TYPE_INTEGER] = " N",	   [TYPE_EXTENT] = " N|screen", [TYPE_SIZE] = " N|fit",
	[TYPE_NUMBER] = " NUMBER", [TYPE_SECONDS] = " SECONDS", [TYPE_BOOLEAN] = "",
	[TYPE_TEXT] = " TEXT",	   [TYPE_NAME] = " NAME",	[TYPE_CHOICE] = " ",
	[TYPE_CHOICES] = " ",	   [TYPE_NUMBERS] = " N,N,...", [TYPE_POINTS] = " X,Y,X,Y,...",
	[TYPE_ROWS] = " ROW",	   [TYPE_TEXTS] = " TEXT",
};

void usage_print_options(const struct field *const *options)
{
	for (; *options; options++) {
		const struct field *field = *options;
		int width = printf("  --%s%s", field->name, placeholders[field->type]);

		for (size_t i = 0; field->choices && field->choices[i]; i++) {
			const char *separator = field->type == TYPE_CHOICES ? "," : "|";

			width += printf("%s%s", i > 0 ? separator : "", field->choices[i]);
		}
		if (width >= OPTION_WIDTH) {
			putchar('\n');
			width = 0;
		}
		printf("%*s%s\n", OPTION_WIDTH - width, "", field->help);
	}
}

void usage_print_description(const struct verb *verb)
{
	printf("%c%s.\n", toupper((unsigned char)verb->help[0]), verb->help + 1);
	if (verb->options[0])
		putchar('\n');
	usage_print_options(verb->options);
}
