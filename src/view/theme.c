#include "view/theme.h"

#define ANY INT32_MAX

/* The first that suits a screen is its theme. The first two are for screens on their side. */
/* clang-format off */
static const struct {
	int min_w, max_w, min_h, max_h;
	struct theme theme;
} classes[] = {
	/*                     title, row, caption, rule, top, gap, bar, air, to_caption, to_bar,
	 *                     beside, tiles, item, inset, card, is_tall, is_wide */
	{ 0,   55,  56, ANY, { 6, 6, 6,  0, 11, 4, 3, 0, 3,  3,  5, 1, 10, 3,  8, false, false } },
	{ 0,   95,  96, ANY, { 8, 6, 6, 12, 16, 4, 3, 2, 3,  3,  5, 2, 14, 4,  9, false, false } },
	{ 0,   95,  0,  ANY, { 6, 6, 6,  0, 10, 3, 3, 0, 3,  3,  5, 2, 10, 4,  0, false, false } },
	{ 0,   ANY, 0,  47,  { 6, 8, 6,  0, 10, 2, 3, 0, 3,  3,  5, 4, 10, 7,  0, false, false } },
	{ 0,   ANY, 96, ANY, { 9, 9, 8, 14, 20, 6, 5, 8, 5, 10,  6, 3, 17, 7,  0, true,  false } },
	{ 192, ANY, 0,  ANY, { 8, 8, 6, 12, 16, 4, 3, 4, 4,  6, 10, 6, 14, 7,  0, false, true } },
	{ 0,   ANY, 0,  ANY, { 8, 8, 6, 12, 16, 4, 3, 4, 4,  6,  6, 4, 14, 7,  0, false, false } },
};
/* clang-format on */

struct theme theme_for(struct safe_area area)
{
	struct box screen = box_union(area.body, area.band);
	int w = screen.w + area.shift, h = screen.h + area.shift;
	size_t i = 0;

	while (w < classes[i].min_w || w > classes[i].max_w || h < classes[i].min_h ||
	       h > classes[i].max_h)
		i++;
	return classes[i].theme;
}
