#include "screen/settings.h"

#include <string.h>

#include "screen/orient.h"

struct box settings_screen(const struct settings *settings, const struct panel *panel)
{
	if (orientation_of(settings).swapped)
		return (struct box){ 0, 0, panel->height, panel->width };
	return (struct box){ 0, 0, panel->width, panel->height };
}

void settings_follow_defaults(struct settings *settings, const struct settings *old,
			      const struct settings *now)
{
	if (old->contrast != now->contrast)
		settings->contrast = now->contrast;
	if (old->invert != now->invert)
		settings->invert = now->invert;
	if (old->rotation != now->rotation)
		settings->rotation = now->rotation;
	if (old->mirror != now->mirror)
		settings->mirror = now->mirror;
}

int settings_scroll(const struct settings *settings, const struct panel *panel,
		    struct scroll *scroll, struct problem *problem)
{
	const struct viewed_scroll *viewed = &settings->scroll;
	const char *chip = panel->controller->name;
	struct orientation orientation = orientation_of(settings);
	struct box screen = settings_screen(settings, panel);
	struct box band = box_intersect(
		screen, (struct box){ 0, viewed->y, screen.w, viewed->h ? viewed->h : screen.h });
	int right = orientation.swapped ? viewed->down : viewed->right;
	int down = orientation.swapped ? viewed->right : viewed->down;

	*scroll = (struct scroll){ 0 };
	if (right == 0 && down == 0)
		return 0;
	if (panel->controller->scrolling == SCROLLS_NOT)
		return problem_set(problem, -EOPNOTSUPP,
				   "the %s cannot scroll; use text with \"overflow\":\"marquee\"",
				   chip);
	if (box_is_empty(band))
		return problem_set(problem, -EINVAL, "\"y\" is below the screen; use 0 to %d",
				   screen.h - 1);
	if (orientation.swapped && band.h != screen.h)
		return problem_set(
			problem, -EOPNOTSUPP,
			"a panel on its side only scrolls as a whole; leave out \"y\" and \"h\"");
	if (down != 0 && panel->controller->scrolling < SCROLLS_DIAGONALLY)
		return problem_set(problem, -EOPNOTSUPP,
				   "the %s only scrolls left and right, and not on its side; use "
				   "text with \"overflow\":\"marquee\"",
				   chip);
	if (right == 0 && panel->controller->scrolling < SCROLLS_VERTICALLY)
		return problem_set(problem, -EOPNOTSUPP,
				   "an %s on its side only scrolls diagonally; use up-left, "
				   "up-right or a marquee",
				   chip);

	if (orientation.swapped)
		band.h = panel->height;
	else if (orientation.flip_y)
		band.y = panel->height - band.y - band.h;
	*scroll = (struct scroll){
		.right = orientation.flip_x ? -right : right,
		.down = orientation.flip_y ? -down : down,
		.first_row = band.y / PAGE_ROWS * PAGE_ROWS,
		.last_row = DIV_ROUND_UP(band.y + band.h, PAGE_ROWS) * PAGE_ROWS - 1,
		.frames = viewed->frames,
	};
	return 0;
}

bool settings_drop_impossible(struct settings *settings, const struct panel *panel)
{
	struct settings before = *settings;
	struct problem ignored;
	struct scroll scroll;

	if (settings_scroll(settings, panel, &scroll, &ignored) < 0)
		settings->scroll = (struct viewed_scroll){ 0 };
	if (!panel->controller->effects)
		settings->fade = FADE_OFF;
	if (!panel_can_zoom(panel))
		settings->zoom = false;
	return memcmp(&before, settings, sizeof(before)) != 0;
}
