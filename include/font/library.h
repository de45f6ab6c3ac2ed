/* All the fonts that a client can name, and the choice of one where it names none. */
#pragma once

#include "draw/script.h"
#include "draw/text.h"
#include "font/font.h"
#include "font/font_family.h"

#define FONT_LIBRARY_MAX_FALLBACKS 8

/* A font of the daemon's own choice, which is looked for when it is first needed. */
struct wanted_font {
	bool has_been_sought;
	struct font *font; /* NULL if there is none */
};

struct font_library {
	struct catalog catalog;
	struct font_set fonts;
	usec_t now; /* of the request in hand */

	struct font_family family; /* that was last asked for */

	char fallback_text[FONT_DIRS_SIZE];
	const char *fallback_names[FONT_LIBRARY_MAX_FALLBACKS + 1]; /* or paths; end with NULL */
	bool has_own_fallbacks, has_reported_gap;

	/* These are all sought again now and then, in case fonts have come or gone. */
	struct {
		usec_t since, scan;
		struct wanted_font scalable, fallbacks[FONT_LIBRARY_MAX_FALLBACKS];
		const struct script *script;
		struct wanted_font for_script;
	} wanted;
};

/*
 * Forgets every font and takes new settings. All zeroes is a library with no folders. Fallback
 * fonts that cannot be had are logged.
 */
void font_library_configure(struct font_library *library, const char *dirs, const char *fallbacks,
			    usec_t now);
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
