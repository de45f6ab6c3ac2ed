#include "draw/icons.h"

#include "util/names.h"

const struct icon *icon_find(const char *name)
{
	for (const struct icon *icon = icons; icon->name[0]; icon++) {
		if (names_match(icon->name, name))
			return icon;
	}
	return NULL;
}

int draw_icon(const struct canvas *canvas, const struct icon *icon, int x, int y, int size)
{
	int side = size >= ICON_LARGE ? ICON_LARGE : ICON_SMALL;
	int scale = MAX(size / side, 1);
	int margin = (size - side * scale) / 2;
	CLEANUP(freep) struct bitmap *picture = bitmap_from_rows(
		side, side, side == ICON_LARGE ? icon->large : icon->small, bitmap_row_bytes(side));

	if (!picture)
		return -ENOMEM;
	canvas_blit_scaled(canvas, picture, x + margin, y + margin, scale);
	return 0;
}
