/* Reads one row of a dashboard. */
#include "protocol/handlers.h"
#include "view/words.h"

int call_check_line_length(struct call *call, const char *what, size_t length)
{
	if (length <= VIEW_MAX_ROW_TEXT)
		return 0;
	return problem_set(&call->problem, -E2BIG, "%s may have %d bytes, and has %zu; shorten it",
			   what, VIEW_MAX_ROW_TEXT, length);
}

int call_read_line(struct call *call, const struct args *args, enum field_id id,
		   struct characters *line)
{
	const struct arg *text = &args->values[id];
	char what[32];
	int r;

	if (!args_has(args, id))
		return 0;
	snprintf(what, sizeof(what), "\"%s\"", fields[id].name);
	r = call_check_line_length(call, what, text->length);
	if (r < 0)
		return r;
	return call_check(call, words_as_line(line, text->text, text->length, &call->budget));
}

static int add_row(struct call *call, struct view *view, struct row **row)
{
	if (view->row_count == VIEW_MAX_ROWS)
		return problem_set(&call->problem, -E2BIG, "there may be %d rows; send fewer",
				   VIEW_MAX_ROWS);
	*row = &view->rows[view->row_count++];
	return 0;
}

static int read_graph(struct call *call, const struct args *args, struct row *row)
{
	if (!args_has(args, FIELD_ROW_GRAPH)) {
		if (args_has(args, FIELD_MIN) || args_has(args, FIELD_MAX) ||
		    args_has(args, FIELD_STYLE))
			return problem_set(&call->problem, -EINVAL,
					   "\"min\", \"max\" and \"style\" are for a \"graph\"; "
					   "add one, or leave them out");
		return 0;
	}
	if (args->values[FIELD_ROW_GRAPH].length > VIEW_MAX_GRAPH_VALUES)
		return problem_set(&call->problem, -E2BIG,
				   "\"graph\" may have %d values; send the newest",
				   VIEW_MAX_GRAPH_VALUES);
	row->graph_count = args->values[FIELD_ROW_GRAPH].length;
	row->style = args_int(args, FIELD_STYLE, GRAPH_LINE);
	return args_graph(args, FIELD_ROW_GRAPH, &row->graph, &row->range, &call->problem);
}

static int read_ornaments(struct call *call, const struct args *args, struct row *row)
{
	int r = args_icon(args, FIELD_ROW_ICON, &row->icon, &call->problem);

	if (row->icon)
		row->has_icon = GIVEN;
	else if (!args_declines(args, FIELD_ROW_ICON))
		row_guess_icon(row);

	if (args_has(args, FIELD_ROW_BAR)) {
		row->has_bar = GIVEN;
		row->bar = args_number(args, FIELD_ROW_BAR, 0);
	} else if (args_has(args, FIELD_ROW_VALUE) && !args_declines(args, FIELD_ROW_BAR)) {
		row_guess_bar(row);
	}
	row->declines_bar = args_declines(args, FIELD_ROW_BAR);
	row->is_large = args_int(args, FIELD_ROW_LARGE, false);
	if (r < 0)
		return r;
	return read_graph(call, args, row);
}

static int refuse(struct call *call, const char *why)
{
	return problem_set(&call->problem, -EINVAL, "%s; leave one of them out", why);
}

static int read_style(struct call *call, const struct args *args, struct row *row)
{
	row->is_tile = args_int(args, FIELD_ROW_TILE, false);
	row->has_align = args_has(args, FIELD_ROW_ALIGN);
	row->align = args_int(args, FIELD_ROW_ALIGN, ALIGN_START);
	row->size = args_int(args, FIELD_ROW_SIZE, 0);
	if (args_has(args, FIELD_ROW_BOLD))
		row->weight = args_int(args, FIELD_ROW_BOLD, false) ? WEIGHT_BOLD : WEIGHT_REGULAR;
	if (row->is_tile && (row->graph || row->is_large || row->has_align))
		return refuse(call,
			      "a \"tile\" cannot also have \"graph\", \"large\" or \"align\"");
	if (row->has_align && row->label.count > 0 && row->value.count > 0)
		return refuse(
			call,
			"\"align\" is for plain text, and not for a \"label\" with its value");
	return args_icon(args, FIELD_ROW_VALUE_ICON, &row->value_icon, &call->problem);
}

/* Text stands in for a missing value or label. Beside both, it gets a line of its own. */
static int read_plain_text(struct call *call, const struct args *args, struct view *view,
			   struct row *row)
{
	int r;

	if (!args_has(args, FIELD_ROW_TEXT))
		return 0;
	if (!args_has(args, FIELD_ROW_VALUE))
		return call_read_line(call, args, FIELD_ROW_TEXT, &row->value);
	if (!args_has(args, FIELD_ROW_LABEL))
		return call_read_line(call, args, FIELD_ROW_TEXT, &row->label);
	r = add_row(call, view, &row);
	if (r < 0)
		return r;
	return call_read_line(call, args, FIELD_ROW_TEXT, &row->value);
}

static int read_object(struct call *call, json_t *object, struct view *view, struct row *row)
{
	struct args args;
	int r = args_parse(&args, &row_object, object, &call->problem);

	if (r >= 0)
		r = args_resolve_percentages(&args, &row_object, (struct box){ 0 }, &call->problem);
	if (r >= 0)
		r = call_read_line(call, &args, FIELD_ROW_LABEL, &row->label);
	if (r >= 0)
		r = call_read_line(call, &args, FIELD_ROW_VALUE, &row->value);
	if (r >= 0)
		r = read_plain_text(call, &args, view, row);
	if (r >= 0)
		r = read_ornaments(call, &args, row);
	if (r < 0)
		return r;
	return read_style(call, &args, row);
}

int call_read_row(struct call *call, const json_t *json, struct view *view)
{
	struct row *row;
	struct arg text;
	int r = add_row(call, view, &row);

	if (r < 0)
		return r;
	if (json_is_object(json)) {
		r = read_object(call, (json_t *)json, view, row);
	} else if (arg_read_text(json, &text)) {
		r = call_check_line_length(call, "a row", text.length);
		if (r >= 0)
			r = call_check(call,
				       row_from_string(row, text.text, text.length, &call->budget));
	} else {
		r = problem_set(&call->problem, -EINVAL,
				"it must be a string such as \"CPU: 12%%\", or an object such as "
				"{\"label\":\"CPU\",\"value\":\"12%%\"}");
	}
	return r;
}
