#include "font/freetype.h"

int loaded_font_open(struct loaded_font **ret, const char *path, struct budget *budget,
		     struct problem *problem)
{
	(void)ret;
	(void)path;
	(void)budget;
	return problem_set(problem, -EOPNOTSUPP,
			   "this build has no FreeType, so it reads no font files; use a built-in "
			   "font, or build with -Dfreetype=enabled");
}

/* No font is ever open, so nothing below is reached. */

void loaded_font_close(struct loaded_font *font)
{
	(void)font;
}

const char *loaded_font_path(const struct loaded_font *font)
{
	(void)font;
	return "";
}

struct face loaded_font_face(struct loaded_font *font, int size)
{
	(void)font;
	return builtin_face_for_size(size);
}
