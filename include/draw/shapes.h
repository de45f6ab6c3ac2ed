/*
 * Shapes. Each inks a pixel at most once, so that XOR works; lights the same pixels however it
 * is clipped; and does work only for its visible rows and columns.
 */
#pragma once

#include "draw/canvas.h"

struct point {
	int x, y;
};

/* Both ends are drawn, and their order makes no difference. */
void draw_line(const struct canvas *canvas, struct point from, struct point to);

void draw_rect(const struct canvas *canvas, struct box box, int radius, bool fill);
void draw_circle(const struct canvas *canvas, struct point centre, int radius, bool fill);

/* Closed; filled by the even-odd rule, with its outline. Zero or -ENOMEM. */
int draw_polygon(const struct canvas *canvas, const struct point *points, size_t count, bool fill);
