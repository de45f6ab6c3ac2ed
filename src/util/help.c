#include "util/help.h"

#include <stdio.h>
#include <string.h>

#define LINE_WIDTH 79

void help_print_entry(const char *term, int column, const char *sentence)
{
	int used = printf("  %s", term);
	int gap = used + 2 <= column ? column - used : LINE_WIDTH;

	while (*sentence) {
		int length = (int)strcspn(sentence, " ");

		if (used + gap + length > LINE_WIDTH) {
			putchar('\n');
			used = 0;
			gap = column;
		}
		used += printf("%*s%.*s", gap, "", length, sentence);
		gap = 1;
		sentence += length + strspn(sentence + length, " ");
	}
	putchar('\n');
}
