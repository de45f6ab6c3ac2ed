/* Gzipped fonts. FreeType would unpack one from its start again for each glyph. */
#pragma once

#include <string.h>

#include "util/problem.h"

static inline bool path_is_packed(const char *path)
{
	const char *ending = strrchr(path, '.');

	return ending && strcasecmp(ending, ".gz") == 0;
}

/* Replaces the file with an unpacked copy in memory. The path is for messages. */
int unpack_in_place(int *fd, const char *path, struct problem *problem);
