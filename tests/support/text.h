/* Drawing one text, to compare it with another. */
#pragma once

#include "support/fixture.h"

#define FONTS "font_dirs = " FONT_DIRS_DEFAULT

/* The frame with nothing but a "text" of those members, for free(). */
struct bitmap *drawn(struct fixture *fixture, const char *members);
bool look_alike(struct fixture *fixture, const char *one, const char *other);

/* A number of the reply to "measure". */
int measured(struct fixture *fixture, const char *members, const char *key);
