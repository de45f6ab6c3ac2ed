#include "protocol/handlers.h"

#define DEFAULT_SCROLL_FRAMES 5
#define EFFECT_ON 0

static const struct panel *panel_of(const struct call *call)
{
	return &call->screen->display->panel;
}

int handle_power(struct call *call)
{
	call->settings.power = args_int(&call->args, FIELD_POWER, POWER_ON);
	call->wakes = true;
	return 0;
}

int handle_wake(struct call *call)
{
	call->wakes = true;
	return 0;
}

int handle_set(struct call *call)
{
	struct settings *settings = &call->settings;

	settings->contrast = args_int(&call->args, FIELD_CONTRAST, settings->contrast);
	settings->invert = args_int(&call->args, FIELD_INVERT, settings->invert);
	settings->rotation = 90 * args_int(&call->args, FIELD_ROTATION, settings->rotation / 90);
	settings->mirror = args_int(&call->args, FIELD_MIRROR, settings->mirror);
	return 0;
}

int handle_scroll(struct call *call)
{
	enum direction direction = args_int(&call->args, FIELD_DIRECTION, DIRECTION_STOP);
	struct scroll on_glass;

	if (direction == DIRECTION_STOP) {
		call->settings.scroll = (struct viewed_scroll){ 0 };
		return 0;
	}
	call->settings.scroll = (struct viewed_scroll){
		.right = direction == DIRECTION_RIGHT || direction == DIRECTION_UP_RIGHT ? 1 : -1,
		.down = direction == DIRECTION_UP_LEFT || direction == DIRECTION_UP_RIGHT ? -1 : 0,
		.y = args_int(&call->args, FIELD_Y, 0),
		.h = args_int(&call->args, FIELD_SCROLL_H, 0),
		.frames = args_int(&call->args, FIELD_SCROLL_FRAMES, DEFAULT_SCROLL_FRAMES),
	};
	return settings_scroll(&call->settings, panel_of(call), &on_glass, &call->problem);
}

/* 1 to start an effect, 0 to end it, or an error. */
static int effect_state(struct call *call, const char *instead)
{
	const struct controller *controller = panel_of(call)->controller;

	if (args_int(&call->args, FIELD_EFFECT, EFFECT_ON) != EFFECT_ON)
		return 0;
	if (!controller->effects)
		return problem_set(&call->problem, -EOPNOTSUPP,
				   "the %s cannot do that; use %s instead", controller->name,
				   instead);
	return 1;
}

static int set_fade(struct call *call, enum argument kind, const char *instead)
{
	int units = (args_int(&call->args, FIELD_FADE_FRAMES, FADE_FRAMES_UNIT) +
		     FADE_FRAMES_UNIT / 2) /
		    FADE_FRAMES_UNIT;
	int r = effect_state(call, instead);

	if (r > 0)
		call->settings.fade = (int)kind + MAX(units, 1) - 1;
	else
		call->settings.fade = FADE_OFF;
	return MIN(r, 0);
}

int handle_fade(struct call *call)
{
	return set_fade(call, FADE_OUT, "\"set\" with a lower \"contrast\"");
}

int handle_blink(struct call *call)
{
	return set_fade(call, FADE_BLINK, "a layer's \"blink\"");
}

int handle_zoom(struct call *call)
{
	int r = effect_state(call, "a larger \"size\"");

	if (r > 0 && !panel_can_zoom(panel_of(call)))
		return problem_set(&call->problem, -EOPNOTSUPP,
				   "the chip only zooms on panels whose rows are wired "
				   "alternately; use a larger \"size\" instead");
	call->settings.zoom = r > 0;
	return MIN(r, 0);
}

int handle_refresh(struct call *call)
{
	call->resends = true;
	return 0;
}

int handle_reset(struct call *call)
{
	call->resets = true;
	return 0;
}
