/* rows and row. */
#include <string.h>

#include "protocol/handlers.h"
#include "util/base64.h"
#include "view/words.h"

static int read_aside(struct call *call, struct row *aside)
{
	const struct arg *arg = &call->args.values[FIELD_ASIDE];
	struct args args;
	int r;

	if (!json_is_object(arg->list)) {
		r = call_check_line_length(call, "it", arg->length);
		if (r < 0)
			return r;
		return call_check(call,
				  row_from_item(aside, arg->text, arg->length, &call->budget));
	}
	r = args_parse(&args, &aside_object, (json_t *)arg->list, &call->problem);
	if (r < 0)
		return r;
	r = call_read_line(call, &args, FIELD_ROW_TEXT, &aside->value);
	if (r < 0)
		return r;
	return args_icon(&args, FIELD_VIEW_ICON, &aside->icon, &call->problem);
}

static void unpack_bits(struct view_picture *picture, const uint8_t *rows)
{
	for (int y = 0; y < picture->h; y++, rows += bitmap_row_bytes(picture->w)) {
		for (int x = 0; x < picture->w; x++)
			picture->greys[y * picture->w + x] =
				rows[x / 8] << x % 8 & 0x80 ? UINT8_MAX : 0;
	}
}

static int read_picture(struct call *call, struct view *view)
{
	CLEANUP(buffer_release) struct buffer bytes = { 0 };
	struct args args;
	int r = args_parse(&args, &picture_object, (json_t *)call->args.values[FIELD_PICTURE].list,
			   &call->problem);
	int w, h, depth;
	size_t size;

	if (r < 0)
		return r;
	w = args_int(&args, FIELD_PICTURE_W, 0);
	h = args_int(&args, FIELD_PICTURE_H, 0);
	depth = args_int(&args, FIELD_PICTURE_DEPTH, 0) == 0 ? 1 : 8;
	size = bitmap_row_bytes(w * depth) * (size_t)h;
	r = base64_decode(&bytes, args.values[FIELD_DATA].text, args.values[FIELD_DATA].length);
	if (r == -EINVAL)
		return problem_set(&call->problem, r,
				   "\"data\" is not base64; encode it with base64(1)");
	if (r < 0)
		return call_check(call, r);
	if (bytes.size != size)
		return problem_set(&call->problem, -EINVAL,
				   "\"data\" has %zu bytes, and %dx%d at \"depth\" %d takes %zu; "
				   "correct one of them",
				   bytes.size, w, h, depth, size);
	view->picture = view_picture_new(w, h);
	if (!view->picture)
		return problem_no_memory(&call->problem);
	budget_spend(&call->budget, (int64_t)w * h * COST_OF_WORD);
	if (depth == 1)
		unpack_bits(view->picture, (const uint8_t *)bytes.data);
	else
		memcpy(view->picture->greys, bytes.data, size);
	return 0;
}

static int name_part(struct call *call, int r, const char *part)
{
	if (r < 0)
		problem_prefix(&call->problem, "\"%s\"", part);
	return r;
}

/* Replaces the title and the aside, if they were given; null takes one away. */
static int read_header(struct call *call, struct view *view)
{
	int r;

	if (call->args.given[FIELD_TITLE])
		characters_release(&view->text);
	if (call->args.given[FIELD_ASIDE])
		row_release(&view->aside);
	r = call_read_line(call, &call->args, FIELD_TITLE, &view->text);
	if (r < 0 || !args_has(&call->args, FIELD_ASIDE))
		return r;
	return name_part(call, read_aside(call, &view->aside), "aside");
}

int handle_rows(struct call *call)
{
	const struct arg *list = &call->args.values[FIELD_ROWS];
	/* An object can make two rows. */
	CLEANUP(view_unrefp) struct view *view =
		view_new(VIEW_ROWS, MIN(2 * list->length, VIEW_MAX_ROWS));
	int r;

	if (!view)
		return problem_no_memory(&call->problem);
	r = read_header(call, view);
	if (r >= 0)
		r = args_icon(&call->args, FIELD_VIEW_ICON, &view->icon, &call->problem);
	if (r >= 0 && args_has(&call->args, FIELD_PICTURE))
		r = name_part(call, read_picture(call, view), "picture");
	for (size_t i = 0; r >= 0 && i < list->length; i++) {
		r = call_read_row(call, json_array_get(list->list, i), view);
		if (r < 0)
			problem_prefix(&call->problem, "the row at index %zu", i);
	}
	if (r < 0)
		return r;
	return call_put_view(call, view, (struct layer_options){ 0 });
}

/* With no label, only graphs are taken for the same; plain text is added. */
static bool replaces(const struct row *row, const struct row *old)
{
	return characters_equal(&row->label, &old->label) &&
	       (row->label.count > 0 || (row->graph && old->graph));
}

/* Where the row goes: over an old one, or after the last. */
static int find_place(struct call *call, const struct view *old, const struct row *row,
		      size_t *index)
{
	if (args_has(&call->args, FIELD_ROW_INDEX)) {
		*index = (size_t)args_int(&call->args, FIELD_ROW_INDEX, 0);
		if (*index < MAX(old->row_count, 1))
			return 0;
		return problem_set(
			&call->problem, -EINVAL,
			"\"index\" is %zu, and may be at most %zu; leave it out to add a row",
			*index, MAX(old->row_count, 1) - 1);
	}
	for (*index = 0; *index < old->row_count; ++*index) {
		if (replaces(row, &old->rows[*index]))
			return 0;
	}
	if (*index == VIEW_MAX_ROWS)
		return problem_set(&call->problem, -E2BIG,
				   "there may be %d rows; replace one, by its label or \"index\"",
				   VIEW_MAX_ROWS);
	return 0;
}

static int put_row(struct call *call, struct view *view)
{
	CLEANUP(view_unrefp) struct view *given = view_new(VIEW_ROWS, 2);
	size_t index;
	int r;

	if (!given)
		return problem_no_memory(&call->problem);
	r = name_part(call, call_read_row(call, call->args.values[FIELD_ROW].list, given), "row");
	if (r < 0)
		return r;
	if (given->row_count > 1)
		return problem_set(&call->problem, -EINVAL,
				   "\"text\" beside both \"label\" and \"value\" makes two rows; "
				   "send them one at a time");
	r = find_place(call, view, given->rows, &index);
	if (r < 0)
		return r;
	row_release(&view->rows[index]);
	view->rows[index] = given->rows[--given->row_count];
	view->row_count = MAX(view->row_count, index + 1);
	return 0;
}

int handle_row(struct call *call)
{
	const struct args *args = &call->args;
	const struct layer *layer = layer_stack_find(&call->screen->scene.stack,
						     args_text(args, FIELD_LAYER, LAYER_DEFAULT));
	bool has_dashboard = layer && layer->view && view_of(layer->view)->kind == VIEW_ROWS;
	CLEANUP(view_unrefp) struct view *view =
		has_dashboard ? view_copy_dashboard(view_of(layer->view)) : view_new(VIEW_ROWS, 1);
	bool changes_header = args->given[FIELD_TITLE] || args->given[FIELD_ASIDE];
	int r;

	if (!view)
		return problem_no_memory(&call->problem);
	if (!args_has(args, FIELD_ROW) && (!changes_header || args_has(args, FIELD_ROW_INDEX)))
		return problem_set(&call->problem, -EINVAL,
				   "\"row\" is missing; add one such as \"CPU: 12%%\"");
	if (has_dashboard)
		budget_spend(&call->budget, (int64_t)layer->view->size);
	r = read_header(call, view);
	if (r >= 0 && args_has(args, FIELD_ROW))
		r = put_row(call, view);
	if (r < 0)
		return r;
	return call_put_view(call, view,
			     has_dashboard ? layer->content_options : (struct layer_options){ 0 });
}
