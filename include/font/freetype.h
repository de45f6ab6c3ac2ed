/*
 * Font files, through FreeType. The library is loaded when the first file is opened, so that a
 * daemon that only uses built-in fonts does not pay for it. A build without it opens nothing.
 */
#pragma once

#include "draw/face.h"
#include "util/problem.h"

struct loaded_font;

/* -EOPNOTSUPP: there is no FreeType; -EINVAL: the file is no font that it can read. */
int loaded_font_open(struct loaded_font **ret, const char *path, struct budget *budget,
		     struct problem *problem);
void loaded_font_close(struct loaded_font *font);
DEFINE_CLEANUP(struct loaded_font *, loaded_font_close)

const char *loaded_font_path(const struct loaded_font *font);

/* The font at a line height of at most size where it can be; at its natural one for 0. */
struct face loaded_font_face(struct loaded_font *font, int size);
