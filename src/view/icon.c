/* Icons beside text, some of which follow a percentage. */
#include <string.h>

#include "view/parts.h"

#define SIZE_FOR_LARGE_ICONS 11

static const struct {
	const char *name;
	const char *steps[4];
} stepped_icons[] = {
	{ "wifi", { "wifi-0", "wifi-1", "wifi-2", "wifi-3" } },
	{ "wi-fi", { "wifi-0", "wifi-1", "wifi-2", "wifi-3" } },
	{ "wlan", { "wifi-0", "wifi-1", "wifi-2", "wifi-3" } },
	{ "volume", { "volume-mute", "volume-low", "volume-medium", "volume-high" } },
};

static const struct icon *step_of(const struct icon *icon, double percent)
{
	for (size_t i = 0; percent >= 0 && i < ARRAY_SIZE(stepped_icons); i++) {
		int step = 0;

		if (strcmp(icon->name, stepped_icons[i].name) != 0)
			continue;
		while (100 * step < 3 * percent)
			step++;
		return icon_find(stepped_icons[i].steps[step]);
	}
	return icon;
}

static void fill_battery(const struct canvas *canvas, struct box icon, double percent)
{
	struct box charge =
		icon.w == ICON_LARGE ? (struct box){ 2, 5, 10, 6 } : (struct box){ 1, 2, 5, 4 };

	charge.w = round_to_int(percent * charge.w / 100);
	canvas_fill(canvas, box_moved(charge, icon.x, icon.y));
}

int icon_room(const struct icon *icon, int size)
{
	if (!icon)
		return 0;
	return (size >= SIZE_FOR_LARGE_ICONS ? ICON_LARGE : ICON_SMALL) + ICON_GAP;
}

struct box icon_write(struct layout_context *context, const struct icon *icon, double percent,
		      int size, struct line line)
{
	struct canvas canvas = canvas_within(&context->canvas, line.box);
	bool is_large = size >= SIZE_FOR_LARGE_ICONS && line.box.h >= ICON_LARGE;
	int side = is_large ? ICON_LARGE : ICON_SMALL;
	int y = MIN(line.baseline - (size + side) / 2, line.box.y + line.box.h - side);
	struct box box = { line.box.x, MAX(y, line.box.y), side, side };
	struct icon drawing;

	if (!icon)
		return (struct box){ 0 };
	if (percent >= 0 && strcmp(icon->name, "battery") == 0) {
		fill_battery(&canvas, box, percent);
		icon = icon_find("battery-0");
	}
	drawing = *step_of(icon, percent);
	/* In lines of eight pixels, icons that light all their rows would touch each other. */
	if (line.box.h > ICON_SMALL || line.box.y == 0)
		memcpy(drawing.small, drawing.small_in_views, sizeof(drawing.small));
	context_check(context, draw_icon(&canvas, &drawing, box.x, box.y, side));
	return box_intersect(box, line.box);
}
