/* All the fonts that a client can name, and the choice of one where it names none. */
#pragma once

#include "draw/text.h"
#include "font/catalog.h"
#include "font/freetype.h"

#define FONT_LIBRARY_MAX_OPEN 4

struct font_library {
	struct catalog catalog;
	char fallback_name[FONT_DIRS_SIZE];		 /* a name or a path; empty for Unifont */
	struct loaded_font *open[FONT_LIBRARY_MAX_OPEN]; /* the last used comes first */
	usec_t now;					 /* of the request in hand */
};

/* Forgets every font and takes new settings. All zeroes is a library with no folders. */
void font_library_configure(struct font_library *library, const char *dirs, const char *fallback);
void font_library_release(struct font_library *library);

/*
 * A typeface that is valid until the next call. With no name it is a built-in font for small
 * sizes and a scalable one, if the system has any that we know, for large ones.
 */
int font_library_typeface(struct font_library *library, const char *name, usec_t now,
			  struct budget *budget, struct typeface *typeface,
			  struct problem *problem);

/* The same when no client has just asked: a missing font is seldom looked for again. */
int font_library_typeface_at_leisure(struct font_library *library, const char *name, usec_t now,
				     struct budget *budget, struct typeface *typeface,
				     struct problem *problem);
