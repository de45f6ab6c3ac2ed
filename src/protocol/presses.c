#include "protocol/presses.h"

#include "protocol/events.h"
#include "protocol/menus.h"
#include "util/log.h"

/* Who can get a press, in the order in which they are asked. */
enum taker_kind {
	TAKER_DARK_PANEL, /* which only lights up */
	TAKER_MENU,
	TAKER_NOTICE,
	TAKER_URGENT_PAGE,
	TAKER_CLAIM, /* a layer's "keys" */
	TAKER_PAGES, /* which turn; scripts hear of it too */
	TAKER_SCRIPTS,
};

struct press_taker {
	enum taker_kind kind;
	const struct layer *layer; /* of a notice or a page */
};

static bool is_idle_or_night(const struct screen *screen)
{
	return screen->settings.power == POWER_ON && screen->verdict.dark != DARK_NOT;
}

static bool can_see(const struct screen *screen, enum pressed where)
{
	return !screen_why_dark(screen) || (where == PRESSED_BY_CLIENT && screen->watched);
}

static const struct layer *notice_that_takes(const struct service *service,
					     const struct press *press)
{
	const struct layer_stack *stack = &service->screen->scene.stack;
	/* A board with one button has no other way back to a menu that a notice has covered. */
	bool frees_menu = service->menus && press->key == KEY_ID_WAKE && press->type == PRESS_LONG;

	if (press->key != KEY_ID_SELECT && press->key != KEY_ID_BACK && !frees_menu)
		return NULL;
	for (size_t i = stack->count; i-- > 0;) {
		if (stack->layers[i]->content == CONTENT_NOTICE && stack->layers[i]->in_sight)
			return stack->layers[i];
	}
	return NULL;
}

/* A notice leaves the band alone, so a page behind one may still count as in sight. */
static const struct layer *urgent_page_that_takes(const struct screen *screen, enum key_id key)
{
	const struct layer_stack *stack = &screen->scene.stack;

	if (key != KEY_ID_SELECT && key != KEY_ID_BACK && key != KEY_ID_WAKE)
		return NULL;
	for (size_t i = 0; i < stack->count; i++) {
		const struct layer *layer = stack->layers[i];

		if (layer->page > 0 && layer->in_sight && page_priority(layer) == PRIORITY_URGENT &&
		    !scene_covers_middle_of(&screen->scene, i))
			return layer;
	}
	return NULL;
}

/* A claim only counts while somebody listens, so that a script that has died holds no key. */
static const struct layer *layer_that_claims(const struct service *service,
					     const struct press *press)
{
	const struct layer_stack *stack = &service->screen->scene.stack;

	if (press->type == PRESS_LONG || service->subscribers[EVENT_KEY] == 0)
		return NULL;
	for (size_t i = stack->count; i-- > 0;) {
		if (stack->layers[i]->claims_keys && stack->layers[i]->keys >> press->key & 1)
			return stack->layers[i];
	}
	return NULL;
}

/* A page only takes a key that went down while it was there, as a menu does. */
static bool was_there(const struct service *service, const struct press *press,
		      const struct layer *page)
{
	return page &&
	       (press->type == PRESS_DOWN || service->held_keys[press->key].page == page->serial);
}

static bool is_for_scripts(enum key_id key)
{
	return key == KEY_ID_A || key == KEY_ID_B || key == KEY_ID_C;
}

static struct press_taker find_taker(const struct service *service, const struct press *press,
				     enum pressed where)
{
	const struct screen *screen = service->screen;
	const struct layer *notice = notice_that_takes(service, press);
	const struct layer *urgent = urgent_page_that_takes(screen, press->key);
	const struct layer *claimant = layer_that_claims(service, press);

	if (is_idle_or_night(screen) || service->held_keys[press->key].has_woken)
		return (struct press_taker){ TAKER_DARK_PANEL, NULL };
	if (!can_see(screen, where))
		return (struct press_taker){ TAKER_SCRIPTS, NULL };
	if (menus_take_presses(service) && !is_for_scripts(press->key))
		return (struct press_taker){ TAKER_MENU, NULL };
	if (notice)
		return (struct press_taker){ TAKER_NOTICE, notice };
	if (was_there(service, press, urgent))
		return (struct press_taker){ TAKER_URGENT_PAGE, urgent };
	if (was_there(service, press, claimant))
		return (struct press_taker){ TAKER_CLAIM, claimant };
	if (key_is_arrow(press->key) || press->key == KEY_ID_WAKE)
		return (struct press_taker){ TAKER_PAGES, NULL };
	return (struct press_taker){ TAKER_SCRIPTS, NULL };
}

static void turn_page(struct screen *screen, enum key_id key)
{
	const struct layer_stack *stack = &screen->scene.stack;
	enum page_direction direction =
		key == KEY_ID_UP || key == KEY_ID_LEFT ? PAGE_PREVIOUS : PAGE_NEXT;

	pages_turn_to(&screen->pages, stack, pages_beside(&screen->pages, stack, direction),
		      screen->clock(), key == KEY_ID_WAKE ? 0 : PAGE_HOLD_TIME);
}

/* The wake button turns the page as it goes down, whatever the press becomes. */
static void take_key_down(struct service *service, const struct press *press,
			  struct press_taker taker)
{
	service->held_keys[press->key].page = taker.layer ? taker.layer->serial : 0;
	if (press->key != KEY_ID_WAKE)
		return;
	if (taker.kind == TAKER_PAGES)
		turn_page(service->screen, press->key);
	events_announce_button(service);
}

static void take_press(struct service *service, const struct press *press, struct press_taker taker)
{
	if (taker.kind == TAKER_DARK_PANEL)
		return;
	events_announce_key(service, EVENT_KEY, press,
			    taker.kind == TAKER_CLAIM ? taker.layer : NULL);
	switch (taker.kind) {
	case TAKER_MENU:
		menus_press(service, press);
		break;
	case TAKER_NOTICE:
		screen_remove_layer(service->screen, taker.layer);
		break;
	case TAKER_URGENT_PAGE:
		if (screen_acknowledge(service->screen, taker.layer) < 0)
			log_warning("out of memory, so an urgent page stays; press the key again");
		break;
	case TAKER_CLAIM:
		pages_renew_turn(&service->screen->pages, taker.layer, service->screen->clock());
		break;
	default:
		if (taker.kind == TAKER_PAGES && key_is_arrow(press->key))
			turn_page(service->screen, press->key);
		events_announce_key(service, EVENT_FREE_KEY, press, NULL);
	}
}

void presses_take(struct service *service, const struct press *press, enum pressed where)
{
	struct held_key *held = &service->held_keys[press->key];
	struct press_taker taker;

	screen_update(service->screen);
	menus_update(service);
	if (press->type == PRESS_DOWN)
		*held = (struct held_key){ 0 };
	taker = find_taker(service, press, where);
	held->has_woken = taker.kind == TAKER_DARK_PANEL;
	if (press->type == PRESS_DOWN)
		take_key_down(service, press, taker);
	else
		take_press(service, press, taker);
	screen_note_press(service->screen);
	menus_note_press(service);
}
