#include "protocol/menus.h"

#include "protocol/events.h"
#include "protocol/reply.h"

/* So long the glass keeps a menu that has ended, in case a script opens the next. */
#define TIME_FOR_NEXT_MENU (200 * MSEC)

void menu_open(struct service *service, struct session *session, const struct open_menu *menu)
{
	session->menu = (struct open_menu){
		.items = json_incref(menu->items),
		.number = menu->number,
		.view = refcounted_ref(menu->view),
		.serial = menu->serial,
		.timeout = menu->timeout,
		.last_press = service->screen->clock(),
		.seen_since = NEVER,
		.older = service->menus,
	};
	service->menus = session;
	service->waiting++;
	session->waiting = true;
}

void menu_abandon(struct session *session)
{
	session->menu.is_over = true;
}

/* Its index, or -1 if someone has removed the layer or put something else on it. */
static int find_layer(const struct service *service, const struct open_menu *menu)
{
	const struct layer_stack *stack = &service->screen->scene.stack;

	for (size_t i = 0; i < stack->count; i++) {
		if (stack->layers[i]->serial == menu->serial &&
		    stack->layers[i]->view == menu->view)
			return (int)i;
	}
	return -1;
}

static json_t *describe_answer(const struct open_menu *menu)
{
	if (!menu->items)
		return json_pack("{s:o}", "value",
				 menu->is_confirmed ? number_to_json(&menu->number) : json_null());
	if (!menu->is_confirmed)
		return json_pack("{s:n, s:n}", "index", "item");
	return json_pack("{s:i, s:O}", "index", (int)menu->choice, "item",
			 json_array_get(menu->items, menu->choice));
}

void menu_append_reply(const struct session *session, struct buffer *out)
{
	CLEANUP(json_decrefp) json_t *results = describe_answer(&session->menu);
	struct problem problem;

	if (results && reply_append_success(out, session->waiting_id, results) >= 0)
		return;
	(void)problem_no_memory(&problem);
	reply_append_failure(out, session->waiting_id, &problem, REPLY_NO_INDEX);
}

void menu_close(struct service *service, struct session *session)
{
	int index = find_layer(service, &session->menu);
	struct session **link = &service->menus;

	if (session->menu.seen_since != NEVER && index >= 0)
		service->screen->glass_waits_until = service->screen->clock() + TIME_FOR_NEXT_MENU;
	if (index >= 0)
		screen_remove_layer(service->screen, service->screen->scene.stack.layers[index]);
	while (*link != session)
		link = &(*link)->menu.older;
	*link = session->menu.older;
	json_decref(session->menu.items);
	refcounted_unref(session->menu.view);
	session->menu = (struct open_menu){ 0 };
}

/* A badge in a corner leaves a menu usable, and a notice across its middle does not. */
static bool is_in_sight(const struct screen *screen, size_t index)
{
	return screen->scene.stack.layers[index]->in_sight && screen_is_seen(screen) &&
	       !scene_covers_middle_of(&screen->scene, index);
}

static usec_t deadline_of(const struct open_menu *menu)
{
	if (menu->is_over)
		return 0;
	return menu->timeout > 0 ? menu->last_press + menu->timeout : NEVER;
}

void menus_update(struct service *service)
{
	usec_t now = service->screen->clock();
	bool has_taker = false;

	for (struct session *session = service->menus; session; session = session->menu.older) {
		struct open_menu *menu = &session->menu;
		int index = find_layer(service, menu);

		if (index < 0 ||
		    layer_is_foreign_to(service->screen->scene.stack.layers[index],
					session->user) ||
		    service->is_draining || now >= deadline_of(menu))
			menu_abandon(session);
		else if (!has_taker && is_in_sight(service->screen, (size_t)index))
			menu->seen_since = MIN(menu->seen_since, now);
		else
			menu->seen_since = NEVER;
		has_taker = has_taker || menu->seen_since != NEVER;
	}
}

void menus_abandon_those_of_others(struct service *service, uint32_t user)
{
	for (struct session *session = service->menus; session; session = session->menu.older) {
		if (user != USER_TRUSTED && user != session->user)
			menu_abandon(session);
	}
}

usec_t menus_deadline(const struct service *service)
{
	usec_t first = NEVER;

	for (const struct session *session = service->menus; session; session = session->menu.older)
		first = MIN(first, deadline_of(&session->menu));
	return first;
}

void menus_note_press(struct service *service)
{
	for (struct session *session = service->menus; session; session = session->menu.older)
		session->menu.last_press = service->screen->clock();
}

static struct open_menu *menu_in_sight(const struct service *service)
{
	for (struct session *session = service->menus; session; session = session->menu.older) {
		if (session->menu.seen_since != NEVER)
			return &session->menu;
	}
	return NULL;
}

bool menus_take_presses(const struct service *service)
{
	return menu_in_sight(service) != NULL;
}

enum action {
	ACTION_NONE,
	ACTION_BACKWARDS,
	ACTION_FORWARDS,
	ACTION_ROUND, /* forwards, for a board with one button */
	ACTION_CONFIRM,
	ACTION_LEAVE,
};

static enum action action_of(const struct press *press, bool is_number)
{
	bool is_long = press->type == PRESS_LONG;
	/* The key "up" goes back in a list, but makes a number larger. A knob does neither. */
	bool up_is_forwards = is_number && !press->is_knob;

	switch (press->key) {
	case KEY_ID_UP:
		return up_is_forwards ? ACTION_FORWARDS : ACTION_BACKWARDS;
	case KEY_ID_DOWN:
		return up_is_forwards ? ACTION_BACKWARDS : ACTION_FORWARDS;
	case KEY_ID_RIGHT:
		return is_number ? ACTION_FORWARDS : ACTION_CONFIRM;
	case KEY_ID_LEFT:
		return is_number ? ACTION_BACKWARDS : ACTION_LEAVE;
	case KEY_ID_BACK:
		return ACTION_LEAVE;
	case KEY_ID_SELECT:
		return is_long ? ACTION_LEAVE : ACTION_CONFIRM;
	case KEY_ID_WAKE:
		return is_long ? ACTION_CONFIRM : ACTION_ROUND;
	default:
		return ACTION_NONE;
	}
}

static void move_mark(const struct open_menu *menu, struct layer *layer, enum action action)
{
	size_t count = json_array_size(menu->items),
	       steps = action == ACTION_BACKWARDS ? count - 1 : 1;

	layer->progress.marked = (layer->progress.marked + steps) % count;
	layer->progress.is_drawn = false;
}

/* If memory runs out for the new picture, the number stays the one that is shown. */
static void change_number(struct service *service, struct open_menu *menu, struct layer *layer,
			  enum action action)
{
	struct number_picker number = menu->number;
	struct view *view;

	if (action == ACTION_ROUND)
		number_step_round(&number);
	else
		number_step(&number, action == ACTION_FORWARDS ? 1 : -1);
	view = number.value != menu->number.value ? number_to_view(&number, view_of(menu->view))
						  : NULL;
	if (!view)
		return;
	refcounted_unref(menu->view);
	menu->view = &view->refcounted;
	menu->number = number;
	layer_set_view(layer, menu->view);
	events_announce_number(service, layer, &number);
}

void menus_press(struct service *service, const struct press *press)
{
	struct open_menu *menu = menu_in_sight(service);
	enum action action = action_of(press, !menu->items);
	struct layer *layer;

	/* A key that went down before the menu was there was meant for something else. */
	if (menu->is_over || press->began < menu->seen_since || action == ACTION_NONE)
		return;
	layer = service->screen->scene.stack.layers[find_layer(service, menu)];
	if (action == ACTION_CONFIRM || action == ACTION_LEAVE) {
		menu->is_over = true;
		menu->is_confirmed = action == ACTION_CONFIRM;
		menu->choice = layer->progress.marked;
	} else if (menu->items) {
		move_mark(menu, layer, action);
	} else {
		change_number(service, menu, layer, action);
	}
}
