/* The font files in some folders, by name. Clients name fonts, and never paths. */
#pragma once

#include "font/freetype.h"
#include "util/clock.h"

#define FONT_DIRS_SIZE 1024
#define FONT_DIRS_DEFAULT "/usr/local/share/fonts:/usr/share/fonts"

/* What a face of a file calls itself. */
struct face_names {
	char family[FONT_NAME_SIZE], style[FONT_NAME_SIZE];
	bool is_plain;
	int height; /* if it has one size only, else 0 */
	int glyphs;
};

struct font_file {
	char *path;
	const char *name; /* the file's, without its endings; allocated with the path */
	int folder;	  /* which of the folders it lies under */

	bool has_been_read; /* for these, which outlast a scan */
	int face_count;
	struct face_names *faces;
};

struct catalog {
	char dirs[FONT_DIRS_SIZE]; /* separated by colons or commas */
	struct font_file *files;   /* in order of name */
	size_t count;
	usec_t scanned; /* 0: not yet */
	bool has_warned;
};

void catalog_release(struct catalog *catalog);

/* How old a scan may be: for a client that asks, and for fonts that we look for by ourselves. */
#define CATALOG_FRESH (2 * SEC)
#define CATALOG_RECENT MINUTE
#define CATALOG_ANY_AGE (NEVER / 2)

/* Reads the folders, unless that was done within max_age. Old entries become invalid. */
void catalog_scan(struct catalog *catalog, usec_t now, usec_t max_age);

/* As strcmp(), but without letter case, spaces, dashes and underscores. */
int font_names_compare(const char *one, const char *other);

/* Ignores letter case, spaces, dashes and the file's ending. Scans if the name is not known. */
const struct font_file *catalog_find(struct catalog *catalog, const char *name, usec_t now,
				     usec_t max_age);
