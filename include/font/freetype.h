/*
 * Font files, through FreeType. The library is loaded when the first file is opened, so that a
 * daemon that only uses built-in fonts does not pay for it. A build without it opens nothing.
 */
#pragma once

#include "draw/face.h"
#include "util/problem.h"

#define FONT_MAX_STRIKES 32
#define FONT_NAME_SIZE 64

/* One size of a bitmap font. */
struct strike {
	int height, ascent, descent;
};

struct font_facts {
	char family[FONT_NAME_SIZE], style[FONT_NAME_SIZE];
	bool is_plain; /* neither bold nor italic */
	bool has_tables, has_substitutions;
	int faces; /* in its file */
	int glyphs;
	size_t weight; /* about the bytes that it takes while it is open */

	int units_per_em, ascender, descender; /* of outlines */
	int strike_count;		       /* 0 if it has those */
	struct strike strikes[FONT_MAX_STRIKES];
};

struct loaded_font;

/*
 * Opens the face at that index of a file. -EOPNOTSUPP: there is no FreeType; -EINVAL: the file is
 * no font that it can draw.
 */
int loaded_font_open(struct loaded_font **ret, const char *path, int index,
		     struct font_facts *facts, struct problem *problem);
void loaded_font_close(struct loaded_font *font);
DEFINE_CLEANUP(struct loaded_font *, loaded_font_close)

/* 0 if it lacks the character. */
uint32_t loaded_font_index_of(const struct loaded_font *font, uint32_t codepoint);

/*
 * The size is pixels to the em, or a strike's index plus one. Returns the glyph's bitmap, for
 * free(), or NULL if it cannot be drawn.
 */
struct bitmap *loaded_font_render(struct loaded_font *font, int size, uint32_t index,
				  struct glyph *glyph);

/* For free(). NULL if there is none. */
void *loaded_font_read_table(const struct loaded_font *font, uint32_t tag, size_t *size);
