#include "font/freetype.h"

int loaded_font_open(struct loaded_font **ret, const char *path, int index,
		     struct font_facts *facts, struct problem *problem)
{
	(void)ret;
	(void)path;
	(void)index;
	(void)facts;
	return problem_set(problem, -EOPNOTSUPP,
			   "this build has no FreeType, so it reads no font files; use a built-in "
			   "font, or build with -Dfreetype=enabled");
}

/* No font is ever open, so nothing below is reached. */

void loaded_font_close(struct loaded_font *font)
{
	(void)font;
}

uint32_t loaded_font_index_of(const struct loaded_font *font, uint32_t codepoint)
{
	(void)font;
	(void)codepoint;
	return 0;
}

struct bitmap *loaded_font_render(struct loaded_font *font, int size, uint32_t index,
				  struct glyph *glyph)
{
	(void)font;
	(void)size;
	(void)index;
	(void)glyph;
	return NULL;
}

void *loaded_font_read_table(const struct loaded_font *font, uint32_t tag, size_t *size)
{
	(void)font;
	(void)tag;
	*size = 0;
	return NULL;
}
