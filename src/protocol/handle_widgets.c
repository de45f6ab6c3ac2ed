#include <string.h>

#include "draw/icons.h"
#include "draw/widgets.h"
#include "protocol/handlers.h"
#include "util/names.h"

#define BAR_HEIGHT 10

static int read_range(const struct args *args, struct range *range, bool may_be_flat,
		      struct problem *problem)
{
	range->min = args_number(args, FIELD_MIN, range->min);
	range->max = args_number(args, FIELD_MAX, range->max);
	if (range->min < range->max || may_be_flat)
		return 0;
	return problem_set(problem, -EINVAL, "\"min\" (%g) must be less than \"max\" (%g)",
			   range->min, range->max);
}

int handle_bar(struct call *call)
{
	struct range range = { 0, 100 };
	struct target target;
	int r = read_range(&call->args, &range, false, &call->problem);

	if (r >= 0)
		r = call_target(call, &target);
	if (r < 0)
		return r;
	if (!args_has(&call->args, FIELD_H))
		target.box.h = BAR_HEIGHT;
	target_erase(&target, target.box);
	draw_bar(&target.canvas, target.box, args_number(&call->args, FIELD_VALUE, 0), range);
	return 0;
}

int args_graph(const struct args *args, enum field_id id, double **values, struct range *range,
	       struct problem *problem)
{
	const struct arg *list = &args->values[id];
	bool has_both_ends = args_has(args, FIELD_MIN) && args_has(args, FIELD_MAX);
	int r;

	*range = (struct range){ 0 };
	*values = calloc(list->length + 1, sizeof(**values));
	if (!*values)
		return problem_no_memory(problem);
	for (size_t i = 0; i < list->length; i++) {
		double value = args_element(list->list, i);

		(*values)[i] = value;
		range->min = i == 0 ? value : MIN(range->min, value);
		range->max = i == 0 ? value : MAX(range->max, value);
	}
	r = read_range(args, range, !has_both_ends, problem);
	/* Values that all lie at or beyond the one end that was given are drawn at that end. */
	if (range->min >= range->max && args_has(args, FIELD_MIN))
		range->max = range->min + 1;
	else if (range->min >= range->max && args_has(args, FIELD_MAX))
		range->min = range->max - 1;
	return r;
}

int handle_graph(struct call *call)
{
	CLEANUP(freep) double *values = NULL;
	struct target target;
	struct range range;
	int r = args_graph(&call->args, FIELD_VALUES, &values, &range, &call->problem);

	if (r >= 0)
		r = call_target(call, &target);
	if (r < 0)
		return r;
	target_erase(&target, target.box);
	return call_check(call, draw_graph(&target.canvas, target.box, values,
					   call->args.values[FIELD_VALUES].length, range,
					   args_int(&call->args, FIELD_STYLE, GRAPH_LINE)));
}

int args_icon(const struct args *args, enum field_id id, const struct icon **icon,
	      struct problem *problem)
{
	const char *name = args_text(args, id, NULL);
	struct suggestion suggestion = { .wrong = name };

	if (name)
		*icon = icon_find(name);
	else
		*icon = NULL;
	if (*icon || !name)
		return 0;
	for (const struct icon *each = icons; each->name[0]; each++)
		suggestion_offer(&suggestion, each->name);
	return problem_set(problem, -ENOENT, "there is no icon \"%s\"; %s", name,
			   suggestion.closest ? suggestion_text(&suggestion)
					      : "oledctl icons lists them");
}

int handle_icon(struct call *call)
{
	const struct icon *icon;
	int size = args_int(&call->args, FIELD_ICON_SIZE, ICON_LARGE);
	struct target target;
	int r = args_icon(&call->args, FIELD_ICON, &icon, &call->problem);

	if (r >= 0)
		r = call_target(call, &target);
	if (r < 0)
		return r;
	target_erase(&target, (struct box){ target.box.x, target.box.y, size, size });
	return call_check(call, draw_icon(&target.canvas, icon, target.box.x, target.box.y, size));
}

static int make_qr_code(struct call *call, struct qr_code *qr, int size)
{
	const struct arg *text = &call->args.values[FIELD_TEXT];
	int r;

	if (text->length == 0 || strlen(text->text) != text->length)
		return problem_set(&call->problem, -EINVAL,
				   "\"text\" must not be empty or hold a NUL");
	r = qr_code_make(qr, text->text, size, &call->budget);
	if (r == -ERANGE)
		return problem_set(&call->problem, -EINVAL,
				   "\"text\" is too long for a QR code on a panel; shorten it");
	if (r == -ENOSPC)
		return problem_set(&call->problem, -EINVAL,
				   "the code needs a \"size\" of %d pixels and has %d; shorten "
				   "\"text\" or give it more room",
				   qr->side, size);
	return call_check(call, r);
}

int handle_qr(struct call *call)
{
	CLEANUP(qr_code_release) struct qr_code qr = { 0 };
	struct target target;
	int size, margin, r = call_target(call, &target);

	if (r < 0)
		return r;
	size = args_int(&call->args, FIELD_QR_SIZE, MIN(target.box.w, target.box.h));
	r = make_qr_code(call, &qr, size);
	if (r < 0)
		return r;
	margin = (size - qr.side) / 2;
	target_erase(&target, (struct box){ target.box.x, target.box.y, size, size });
	draw_qr_code(&target.canvas, &qr, target.box.x + margin, target.box.y + margin);
	return 0;
}
