/*
 * Fonts by the names that they give themselves, such as "Liberation Sans" or "Terminus Bold".
 *
 * Fontconfig would do this from its caches, but the sandbox may not write any. For a folder of
 * font_dirs that has none it reads every glyph, which holds all clients up for seconds. This opens
 * only the files whose names look most like the family's, and those only once.
 */
#pragma once

#include "font/catalog.h"

#define FONT_FAMILY_MAX_MEMBERS 16

struct font_family_member {
	char *path;
	int index;
	int height; /* if it has one size only, else 0 */
};

/* One font; or, of a bitmap font with a file for each size, all those. */
struct font_family {
	size_t count;
	struct font_family_member members[FONT_FAMILY_MAX_MEMBERS];
};

/* By a file's name, or else by a family with or without a style. Zero, -ENOENT or -ENOMEM. */
int font_family_find(struct font_family *family, struct catalog *catalog, const char *name,
		     usec_t now, usec_t max_age, struct budget *budget);
void font_family_release(struct font_family *family);

const struct font_family_member *font_family_member_for(const struct font_family *family, int size);
