/* The font files in some folders, by name. Clients name fonts, and never paths. */
#pragma once

#include "util/clock.h"
#include "util/macro.h"

#define FONT_DIRS_SIZE 1024
#define FONT_NAME_SIZE 64
#define FONT_DIRS_DEFAULT "/usr/local/share/fonts:/usr/share/fonts"

struct font_file {
	char name[FONT_NAME_SIZE]; /* the file's, without its endings */
	char *path;
};

struct catalog {
	char dirs[FONT_DIRS_SIZE]; /* separated by colons or commas */
	struct font_file *files;   /* in order of name */
	size_t count;
	usec_t scanned; /* 0: not yet */
};

void catalog_release(struct catalog *catalog);

/* How old a scan may be: for a client that asks, and for fonts that we look for by ourselves. */
#define CATALOG_FRESH (2 * SEC)
#define CATALOG_RECENT MINUTE

/* Reads the folders, unless that was done within max_age. Old entries become invalid. */
void catalog_scan(struct catalog *catalog, usec_t now, usec_t max_age);

/* Ignores letter case, spaces, dashes and the file's ending. Scans if the name is not known. */
const struct font_file *catalog_find(struct catalog *catalog, const char *name, usec_t now,
				     usec_t max_age);
