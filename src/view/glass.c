#include "view/glass.h"

#define LOWEST_USEFUL_ZONE 6 /* the smallest font's line */

struct glass glass_of_screen(struct box screen, int rotation, int band, int shift)
{
	int w = screen.w - shift;
	int edge = rotation == 180 ? screen.h - band : band;
	struct box upper = { 0, 0, w, edge - shift };
	struct box lower = { 0, edge, w, screen.h - edge - shift };

	if (band == 0 || rotation % 180 != 0)
		return (struct glass){ .body = { 0, 0, w, screen.h - shift } };
	if (rotation == 180)
		return (struct glass){ .body = upper, .band = lower };
	return (struct glass){ .body = lower, .band = upper };
}

struct glass glass_within(struct glass glass, struct box box)
{
	struct box body = box_moved(box_intersect(glass.body, box), -box.x, -box.y);
	struct box band = box_moved(box_intersect(glass.band, box), -box.x, -box.y);

	if (body.h >= LOWEST_USEFUL_ZONE && band.h >= LOWEST_USEFUL_ZONE)
		return (struct glass){ body, band };
	return (struct glass){ .body = band.h > body.h ? band : body };
}
