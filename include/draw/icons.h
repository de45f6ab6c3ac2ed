/* The icons, which are drawn as text in src/draw/icons.txt and converted during the build. */
#pragma once

#include "draw/canvas.h"

#define ICON_SMALL 8
#define ICON_LARGE 16

struct icon {
	char name[16];
	uint8_t small[ICON_SMALL];
	uint8_t small_in_views[ICON_SMALL]; /* it may also light its last row */
	uint8_t large[ICON_LARGE * 2];
};

/* Ends with an empty name. */
extern const struct icon icons[];

const struct icon *icon_find(const char *name);

/* Centred in a square, at the largest whole scale of either drawing. Zero or -ENOMEM. */
int draw_icon(const struct canvas *canvas, const struct icon *icon, int x, int y, int size);
