/* Looking names up, and helping with those that are misspelt. Lists end with NULL. */
#pragma once

#include "util/macro.h"

/* The index of a name, in any letter case, or -1. */
int names_find(const char *const *names, const char *name);

/* Whether two names are the same but for letter case and '-' against '_'. */
bool names_match(const char *one, const char *other);

bool starts_with(const char *text, const char *start);

/* What follows the last slash, or all of a path that has none or ends in one. */
const char *path_last_part(const char *path);

/* Collects the right names to advise on a wrong one. Start with only `wrong` set. */
struct suggestion {
	const char *wrong;
	const char *closest;
	size_t distance;
	char text[400];
};

void suggestion_offer(struct suggestion *suggestion, const char *name);

/* "did you mean "font"?" if a name was close; else "use one of: x, y, font". */
const char *suggestion_text(struct suggestion *suggestion);

/* "left, center or right". Returns out. */
const char *names_join(const char *const *names, char *out, size_t size);
