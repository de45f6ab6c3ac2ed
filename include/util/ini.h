/*
 * Files of "key = value" lines and [sections], as any editor saves them. By hand, since inih
 * cuts long lines, and takes an indented line for more of the one before.
 */
#pragma once

#include "util/buffer.h"
#include "util/problem.h"

/* Start with all zeroes. */
struct ini {
	const char *name; /* for messages */
	struct buffer text;
	char *next;
	int line; /* of the last entry */
};

/* It points into the file's text, whose bytes need not be UTF-8. */
struct ini_entry {
	char *section; /* what the brackets hold; NULL for a key */
	char *key;
	char *rest; /* all that follows the '=', but for the blanks round it */
};

/* These return -EINVAL, with a problem that has the file's name and the line; or -ENOMEM. */
int ini_open(struct ini *ini, const char *name, const char *content, size_t size,
	     struct problem *problem);

/* 1 for an entry, and 0 at the end. */
int ini_next(struct ini *ini, struct ini_entry *entry, struct problem *problem);

/* The entry's value, without its quotes or a comment. Call it once at most. */
int ini_value(const struct ini *ini, struct ini_entry *entry, char **value,
	      struct problem *problem);

void ini_release(struct ini *ini);

/* Puts the file's name and the line before a problem, and returns its code. */
int ini_blame(const struct ini *ini, struct problem *problem);
