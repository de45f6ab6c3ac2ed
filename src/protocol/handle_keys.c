/* menu, number and press. They only take effect once their request has been committed. */
#include <string.h>

#include "protocol/handlers.h"
#include "view/words.h"

#define MENU_LAYER "menu"
#define MENU_TIMEOUT (30 * SEC)

static int read_item(struct call *call, const json_t *json, struct row *item)
{
	struct arg text;
	int r;

	if (!arg_read_text(json, &text))
		return problem_set(&call->problem, -EINVAL,
				   "it must be a string, such as \"Reboot\"");
	r = call_check_line_length(call, "an item", text.length);
	if (r < 0)
		return r;
	return call_check(call, row_from_item(item, text.text, text.length, &call->budget));
}

static int check_items(struct call *call, size_t count)
{
	int index = args_int(&call->args, FIELD_INDEX, 0);

	if (count == 0)
		return problem_set(&call->problem, -EINVAL,
				   "\"items\" is empty; give at least one");
	if (count > VIEW_MAX_ROWS)
		return problem_set(&call->problem, -E2BIG, "there may be %d items; send fewer",
				   VIEW_MAX_ROWS);
	if ((size_t)index >= count)
		return problem_set(&call->problem, -EINVAL,
				   "\"index\" is %d, and must be from 0 to %zu", index, count - 1);
	return 0;
}

static int open_menu(struct call *call, struct view *view)
{
	const struct layer_stack *stack = &call->screen->scene.stack;
	char free_name[LAYER_NAME_SIZE] = MENU_LAYER;
	const char *name = args_text(&call->args, FIELD_MENU_LAYER, free_name);
	const struct layer *old;
	struct layer *layer;
	int r;

	for (int number = 2; layer_stack_find(stack, free_name); number++)
		snprintf(free_name, sizeof(free_name), MENU_LAYER "-%d", number);
	/* Another user may have prepared the layer so that the menu would hardly be seen. */
	old = layer_stack_find(stack, name);
	if (old && layer_is_foreign_to(old, call->session->user))
		scene_remove(&call->screen->scene, name);
	r = call_put_in_front(call, name, CONTENT_MENU, FIELD_VIEW_TTL, view, &layer);
	if (r < 0)
		return r;
	layer->progress.marked = (size_t)args_int(&call->args, FIELD_INDEX, 0);
	call->menu.view = layer->view;
	call->menu.serial = layer->serial;
	call->menu.timeout = args_duration(&call->args, FIELD_TIMEOUT, MENU_TIMEOUT);
	return 0;
}

static int read_header(struct call *call, struct view *view)
{
	int r = call_read_line(call, &call->args, FIELD_TITLE, &view->text);

	if (r < 0)
		return r;
	return args_icon(&call->args, FIELD_VIEW_ICON, &view->icon, &call->problem);
}

int handle_menu(struct call *call)
{
	const struct arg *items = &call->args.values[FIELD_ITEMS];
	CLEANUP(view_unrefp) struct view *view = NULL;
	int r = check_items(call, items->length);

	if (r < 0)
		return r;
	view = view_new(VIEW_MENU, items->length);
	if (!view)
		return problem_no_memory(&call->problem);
	r = read_header(call, view);
	for (size_t i = 0; r >= 0 && i < items->length; i++) {
		r = read_item(call, json_array_get(items->list, i), &view->rows[view->row_count++]);
		if (r < 0)
			problem_prefix(&call->problem, "the item at index %zu", i);
	}
	if (r < 0)
		return r;
	call->menu.items = json_incref((json_t *)items->list);
	return open_menu(call, view);
}

static int read_number(struct call *call, struct number_picker *number)
{
	const struct args *args = &call->args;
	const char *unit = args_text(args, FIELD_UNIT, "");
	double min = args_number(args, FIELD_NUMBER_MIN, 0);
	int r = number_init(number, args_number(args, FIELD_NUMBER_VALUE, min), min,
			    args_number(args, FIELD_NUMBER_MAX, 100),
			    args_number(args, FIELD_STEP, 1), &call->problem);

	if (r < 0)
		return r;
	if (strlen(unit) >= sizeof(number->unit))
		return problem_set(&call->problem, -E2BIG,
				   "\"unit\" may have %zu bytes; put the rest in the \"title\"",
				   sizeof(number->unit) - 1);
	snprintf(number->unit, sizeof(number->unit), "%s", unit);
	return 0;
}

int handle_number(struct call *call)
{
	CLEANUP(view_unrefp) struct view *header = view_new(VIEW_NUMBER, 0);
	CLEANUP(view_unrefp) struct view *view = NULL;
	int r = header ? read_header(call, header) : problem_no_memory(&call->problem);

	if (r >= 0)
		r = read_number(call, &call->menu.number);
	if (r < 0)
		return r;
	view = number_to_view(&call->menu.number, header);
	if (!view)
		return problem_no_memory(&call->problem);
	return open_menu(call, view);
}

int handle_press(struct call *call)
{
	if (call->session->user != USER_TRUSTED)
		return problem_set(&call->problem, -EPERM,
				   "only root and the daemon's user may press keys, as menus act "
				   "with root's rights; use sudo");
	call->presses = true;
	call->press = (struct press){ .key = args_int(&call->args, FIELD_KEY, 0),
				      .type = args_int(&call->args, FIELD_PRESS, PRESS_SHORT),
				      .is_knob = args_int(&call->args, FIELD_KNOB, false) };
	if (call->press.is_knob && call->press.key != KEY_ID_UP && call->press.key != KEY_ID_DOWN)
		return problem_set(&call->problem, -EINVAL,
				   "a knob only turns \"up\" or \"down\"; leave \"knob\" out");
	return 0;
}
