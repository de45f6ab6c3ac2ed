#include "util/names.h"

#include <string.h>

#define MAX_COMPARED_LENGTH 40
#define MIN_ABBREVIATION 4

static int fold(char letter)
{
	if (letter == '-')
		return '_';
	return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool starts_with(const char *text, const char *start)
{
	return strncmp(text, start, strlen(start)) == 0;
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

/* How many letters must be added, dropped, replaced or swapped with their neighbour. */
static size_t edit_distance(const char *one, const char *other)
{
	size_t rows = strnlen(one, MAX_COMPARED_LENGTH),
	       columns = strnlen(other, MAX_COMPARED_LENGTH);
	size_t table[MAX_COMPARED_LENGTH + 1][MAX_COMPARED_LENGTH + 1];

	for (size_t j = 0; j <= columns; j++)
		table[0][j] = j;
	for (size_t i = 1; i <= rows; i++) {
		table[i][0] = i;
		for (size_t j = 1; j <= columns; j++) {
			size_t best = MIN(table[i - 1][j], table[i][j - 1]) + 1;
			size_t replaced = table[i - 1][j - 1];

			if (fold(one[i - 1]) != fold(other[j - 1]))
				replaced++;
			best = MIN(best, replaced);
			if (i > 1 && j > 1 && fold(one[i - 1]) == fold(other[j - 2]) &&
			    fold(one[i - 2]) == fold(other[j - 1]))
				best = MIN(best, table[i - 2][j - 2] + 1);
			table[i][j] = best;
		}
	}
	return table[rows][columns];
}

/* Whether people write the one word for the other, however differently the two are spelt. */
static bool is_synonym(const char *wrong, const char *name)
{
	static const char *const synonyms[][2] = {
		{ "width", "w" },
		{ "height", "h" },
		{ "radius", "r" },
		{ "left", "x" },
		{ "top", "y" },
		{ "brightness", "contrast" },
		{ "rotate", "rotation" },
		{ "flip", "rotation" },
		{ "duration", "ttl" },
		{ "seconds", "ttl" },
		{ "timeout", "ttl" },
		{ "time", "ttl" },
		{ "message", "text" },
		{ "font_size", "size" },
		{ "filled", "fill" },
		{ "rectangle", "rect" },
		{ "progress", "bar" },
		{ "print", "show" },
		{ "write", "show" },
		{ "echo", "show" },
		{ "delete", "remove" },
		{ "rm", "remove" },
		{ "ls", "status" },
		{ "list", "status" },
		{ "layers", "status" },
		{ "key", "press" },
		{ "center", "align" },
		{ "centre", "align" },
		{ "ip", "address" },
		{ "hostname", "host" },
		{ "key_wake", "wake_gpio" },
		{ "key_ok", "key_select" },
		{ "key_enter", "key_select" },
		{ "key_press", "key_select" },
		{ "key_escape", "key_back" },
		{ "pironman5", "pironman-5" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(synonyms); i++) {
		if (names_match(synonyms[i][0], wrong) && names_match(synonyms[i][1], name))
			return true;
	}
	return false;
}

static void append(char *out, size_t size, const char *separator, const char *name)
{
	size_t used = strlen(out);

	if (used + strlen(separator) + strlen(name) < size)
		snprintf(out + used, size - used, "%s%s", separator, name);
}

void suggestion_offer(struct suggestion *suggestion, const char *name)
{
	size_t distance = edit_distance(suggestion->wrong, name);
	/* With more than a third of its letters changed, a name is another word. */
	size_t tolerated = MIN(MAX(strlen(name), strlen(suggestion->wrong)) / 3, 3);

	if (is_synonym(suggestion->wrong, name))
		distance = 0;
	/* People shorten names, as in "temp". */
	if (strlen(suggestion->wrong) >= MIN_ABBREVIATION &&
	    strncasecmp(suggestion->wrong, name, strlen(suggestion->wrong)) == 0)
		distance = MIN(distance, 1);
	if (distance <= tolerated && (!suggestion->closest || distance < suggestion->distance)) {
		suggestion->closest = name;
		suggestion->distance = distance;
	}
	append(suggestion->text, sizeof(suggestion->text),
	       suggestion->text[0] ? ", " : "use one of: ", name);
}

const char *suggestion_text(struct suggestion *suggestion)
{
	if (suggestion->closest)
		snprintf(suggestion->text, sizeof(suggestion->text), "did you mean \"%s\"?",
			 suggestion->closest);
	return suggestion->text[0] ? suggestion->text : "leave it out";
}

const char *names_join(const char *const *names, char *out, size_t size)
{
	snprintf(out, size, "%s", names[0]);
	for (int i = 1; names[i]; i++)
		append(out, size, names[i + 1] ? ", " : " or ", names[i]);
	return out;
}

const char *path_last_part(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash && slash[1] ? slash + 1 : path;
}
