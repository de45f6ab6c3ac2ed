#include "view/safe_area.h"

#define LOWEST_USEFUL_ZONE 6 /* the smallest font's line */

struct safe_area safe_area_of_screen(struct box screen, int rotation, int band, int shift)
{
	int w = screen.w - shift;
	int edge = rotation == 180 ? screen.h - band : band;
	struct box upper = { 0, 0, w, edge - shift };
	struct box lower = { 0, edge, w, screen.h - edge - shift };

	if (band == 0 || rotation % 180 != 0)
		return (struct safe_area){ .body = { 0, 0, w, screen.h - shift }, .shift = shift };
	if (rotation == 180)
		return (struct safe_area){ .body = upper, .band = lower, .shift = shift };
	return (struct safe_area){ .body = lower, .band = upper, .shift = shift };
}

struct safe_area safe_area_within(struct safe_area area, struct box box)
{
	struct box body = box_moved(box_intersect(area.body, box), -box.x, -box.y);
	struct box band = box_moved(box_intersect(area.band, box), -box.x, -box.y);

	if (body.h >= LOWEST_USEFUL_ZONE && band.h >= LOWEST_USEFUL_ZONE)
		return (struct safe_area){ body, band, area.shift };
	return (struct safe_area){ .body = band.h > body.h ? band : body, .shift = area.shift };
}

struct safe_area safe_area_with_margin(struct safe_area area)
{
	int margin = FREE_PIXELS - area.shift;

	area.body.w -= margin;
	area.body.h -= margin;
	if (!box_is_empty(area.band)) {
		area.band.w -= margin;
		area.band.h -= margin;
	}
	area.shift = FREE_PIXELS;
	return area;
}

bool safe_area_equals(struct safe_area one, struct safe_area other)
{
	return box_equals(one.body, other.body) && box_equals(one.band, other.band) &&
	       one.shift == other.shift;
}
