#include "util/names.h"

#include <ctype.h>
#include <string.h>

#define LONGEST_COMPARED 40
#define SHORTEST_ABBREVIATION 4

static int fold(char letter)
{
	return letter == '-' ? '_' : tolower((unsigned char)letter);
}

bool names_match(const char *one, const char *other)
{
	while (*one && fold(*one) == fold(*other)) {
		one++;
		other++;
	}
	return !*one && !*other;
}

int names_find(const char *const *names, const char *name)
{
	for (int i = 0; names[i]; i++) {
		if (names_match(names[i], name))
			return i;
	}
	return -1;
}

static size_t edit_distance(const char *one, const char *other)
{
	size_t length = strnlen(other, LONGEST_COMPARED);
	size_t row[LONGEST_COMPARED + 1];

	for (size_t j = 0; j <= length; j++)
		row[j] = j;
	for (size_t i = 0; i < LONGEST_COMPARED && one[i]; i++) {
		size_t diagonal = row[0]++;

		for (size_t j = 1; j <= length; j++) {
			size_t replaced = diagonal + (fold(one[i]) != fold(other[j - 1]));
			size_t inserted = MIN(row[j], row[j - 1]) + 1;

			diagonal = row[j];
			row[j] = MIN(replaced, inserted);
		}
	}
	return row[length];
}

static void append(char *out, size_t size, const char *separator, const char *name)
{
	size_t used = strlen(out);

	if (used + strlen(separator) + strlen(name) < size)
		snprintf(out + used, size - used, "%s%s", separator, name);
}

void advice_offer(struct advice *advice, const char *name)
{
	size_t distance = edit_distance(advice->wrong, name);
	size_t tolerated = MIN(strlen(name) / 2, 3);

	/* People shorten names, as in "temp". */
	if (strlen(advice->wrong) >= SHORTEST_ABBREVIATION &&
	    strncasecmp(advice->wrong, name, strlen(advice->wrong)) == 0)
		distance = MIN(distance, 1);
	if (distance <= tolerated && (!advice->closest || distance < advice->distance)) {
		advice->closest = name;
		advice->distance = distance;
	}
	append(advice->text, sizeof(advice->text), advice->text[0] ? ", " : "use one of: ", name);
}

const char *advice_text(struct advice *advice)
{
	if (advice->closest)
		snprintf(advice->text, sizeof(advice->text), "did you mean \"%s\"?",
			 advice->closest);
	return advice->text[0] ? advice->text : "leave it out";
}

const char *names_join(const char *const *names, char *out, size_t size)
{
	snprintf(out, size, "%s", names[0]);
	for (int i = 1; names[i]; i++)
		append(out, size, names[i + 1] ? ", " : " or ", names[i]);
	return out;
}
