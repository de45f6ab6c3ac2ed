#include "view/safe_area.h"

#define LOWEST_USEFUL_ZONE 6 /* the smallest font's line */

struct safe_area safe_area_of_screen(struct box screen, int rotation, int band, int shift)
{
	int w = screen.w - shift;
	int edge = rotation == 180 ? screen.h - band : band;
	struct box upper = { 0, 0, w, edge - shift };
	struct box lower = { 0, edge, w, screen.h - edge - shift };

	if (band == 0 || rotation % 180 != 0)
		return (struct safe_area){ .body = { 0, 0, w, screen.h - shift } };
	if (rotation == 180)
		return (struct safe_area){ .body = upper, .band = lower };
	return (struct safe_area){ .body = lower, .band = upper };
}

struct safe_area safe_area_within(struct safe_area area, struct box box)
{
	struct box body = box_moved(box_intersect(area.body, box), -box.x, -box.y);
	struct box band = box_moved(box_intersect(area.band, box), -box.x, -box.y);

	if (body.h >= LOWEST_USEFUL_ZONE && band.h >= LOWEST_USEFUL_ZONE)
		return (struct safe_area){ body, band };
	return (struct safe_area){ .body = band.h > body.h ? band : body };
}
