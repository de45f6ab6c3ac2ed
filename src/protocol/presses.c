#include "protocol/presses.h"

#include "protocol/events.h"
#include "protocol/menus.h"

static bool is_idle_or_night(const struct screen *screen)
{
	return screen->settings.power == POWER_ON && screen->verdict.dark != DARK_NOT;
}

static bool can_see(const struct screen *screen, enum pressed where)
{
	return !screen_why_dark(screen) || (where == PRESSED_BY_CLIENT && screen->watched);
}

static void turn_page(struct screen *screen, enum page_direction direction, usec_t hold)
{
	pages_show(&screen->pages, pages_beside(&screen->pages, &screen->scene.stack, direction),
		   screen->clock(), hold);
}

static bool dismiss_notice(struct screen *screen)
{
	for (size_t i = screen->scene.stack.count; i-- > 0;) {
		const struct layer *layer = screen->scene.stack.layers[i];

		if (layer->content == CONTENT_NOTICE && layer->in_sight) {
			screen_remove_layer(screen, layer);
			return true;
		}
	}
	return false;
}

/* The wake button acts as it goes down, whatever the press becomes. */
static void take_key_down(struct service *service, enum key_id key, enum pressed where)
{
	struct screen *screen = service->screen;

	service->waking_keys &= ~(1U << key);
	if (is_idle_or_night(screen))
		service->waking_keys |= 1U << key;
	else if (key == KEY_ID_WAKE && can_see(screen, where) && !menus_take_presses(service))
		turn_page(screen, PAGE_NEXT, 0);
	if (key == KEY_ID_WAKE)
		events_announce_button(service);
}

/* Returns whether a menu or a notice took it. */
static bool act(struct service *service, const struct press *press)
{
	enum key_id key = press->key;
	/* A board with one button has no other way back to a menu that a notice has covered. */
	bool frees_menu = service->menus && key == KEY_ID_WAKE && press->type == PRESS_LONG;

	if (key == KEY_ID_A || key == KEY_ID_B || key == KEY_ID_C)
		return false;
	if (menus_take_presses(service)) {
		menus_press(service, press);
		return true;
	}
	if (key == KEY_ID_SELECT || key == KEY_ID_BACK || frees_menu)
		return dismiss_notice(service->screen);
	if (key_is_arrow(key))
		turn_page(service->screen,
			  key == KEY_ID_DOWN || key == KEY_ID_RIGHT ? PAGE_NEXT : PAGE_PREVIOUS,
			  PAGE_HOLD_TIME);
	return false;
}

static void take_press_type(struct service *service, const struct press *press, enum pressed where)
{
	if (is_idle_or_night(service->screen))
		service->waking_keys |= 1U << press->key;
	if (service->waking_keys >> press->key & 1)
		return;
	events_announce_key(service, EVENT_KEY, press);
	if (!can_see(service->screen, where) || !act(service, press))
		events_announce_key(service, EVENT_FREE_KEY, press);
}

void presses_take(struct service *service, const struct press *press, enum pressed where)
{
	screen_update(service->screen);
	menus_update(service);
	if (press->type == PRESS_DOWN)
		take_key_down(service, press->key, where);
	else
		take_press_type(service, press, where);
	screen_note_press(service->screen);
	menus_note_press(service);
}
