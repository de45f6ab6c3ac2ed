/* The keys that add a row to a page, and those that change the row above them. */
#include <string.h>

#include "oled-monitor/page_parser.h"
#include "oled-monitor/summary.h"
#include "protocol/schema.h"
#include "util/names.h"
#include "util/parse.h"

static int append_row(struct parser *parser, enum row_form form)
{
	struct page_row *row = page_config_allocate(parser->config, sizeof(*row));

	if (++parser->row_count > PAGE_MAX_ROWS)
		return refuse(parser, "a page may have %d rows; start another", PAGE_MAX_ROWS);
	row->form = form;
	if (parser->last_row)
		parser->last_row->next = row;
	else
		parser->page->rows = row;
	parser->last_row = row;
	return 0;
}

int row_add(struct parser *parser, const struct key *key, const char *text)
{
	int r = append_row(parser, key->kind);

	if (r >= 0)
		r = template_parse_row(parser->config, text, parser->last_row, parser->problem);
	if (r < 0 || key->kind != FORM_GRAPH)
		return r;
	parser->last_row->measured = template_only_value(parser->last_row->value);
	if (!parser->last_row->measured)
		return refuse(parser, "a graph takes one value in braces, such as {cpu}");
	return 0;
}

int row_add_optional(struct parser *parser, const struct key *key, const char *text)
{
	int r = row_add(parser, key, text);

	if (r >= 0)
		parser->last_row->is_optional = true;
	return r;
}

int row_add_list(struct parser *parser, const struct key *key, const char *text)
{
	struct template_part *part = page_config_allocate(parser->config, sizeof(*part));
	const struct summary *summary = summary_find(built_in_lists, text);
	int r = summary ? 0 : parser_read_value(parser, text, &part->value);

	if (summary)
		part->value = values_of_summary(&parser->config->values, summary);
	if (r >= 0 && !part->value)
		r = refuse(parser,
			   "%s cannot be \"%.64s\"; it takes disks, disk_sizes, addresses or just "
			   "one value in braces",
			   key->name, text);
	if (r >= 0)
		r = append_row(parser, key->kind);
	if (r < 0)
		return r;
	part->text = "";
	parser->last_row->value = part;
	parser->last_row->is_list = true;
	value_set_listed(part->value);
	return 0;
}

static int refuse_place(struct parser *parser, const struct key *key, const char *place)
{
	return refuse(parser, "%s is for %s; put it straight after one", key->name, place);
}

int row_set_limit(struct parser *parser, const struct key *key, const char *text)
{
	struct page_row *row = parser->last_row;

	if (row && !row->measured && !row->is_list)
		row->measured = template_only_value(row->value);
	if (!row || !row->measured)
		return refuse_place(parser, key, "a graph, or a row or tile with one value");
	if (!limit_parse(names_match(key->name, "min") ? &row->min : &row->max, text))
		return refuse(parser, "%s cannot be \"%.64s\"; it takes a number, such as 21.5",
			      key->name, text);
	if (row->min.is_given && row->max.is_given &&
	    strcmp(row->min.number.unit, row->max.number.unit) == 0 &&
	    row->min.number.written >= row->max.number.written)
		return refuse(parser, "min must be less than max; change one");
	return 0;
}

int row_set_bar(struct parser *parser, const struct key *key, const char *text)
{
	struct page_row *row = parser->last_row;
	bool has_bar = true;
	int r;

	if (!row || row->form == FORM_GRAPH)
		return refuse_place(parser, key, "a row or a tile");
	row->declines_bar =
		names_match(text, "none") || (parse_boolean(text, &has_bar) && !has_bar);
	if (row->declines_bar)
		return 0;
	r = row->is_list ? 0 : parser_read_value(parser, text, &row->measured);
	if (r < 0 || row->measured)
		return r;
	return refuse(
		parser,
		"bar cannot be \"%.64s\"; it takes none, or for one row a value such as {memory}",
		text);
}

int row_set_style(struct parser *parser, const struct key *key, const char *text)
{
	static const char *const forms[] = {
		[FORM_LINE] = "rows", [FORM_LARGE] = "large", [FORM_TILE] = "tiles", NULL
	};
	struct page_row *row = parser->last_row;
	int index;

	if (!row || (row->form != FORM_GRAPH && !row->is_list))
		return refuse_place(parser, key, "a graph or a list");
	index = parser_read_choice(parser, key, text,
				   row->is_list ? forms : fields[FIELD_STYLE].choices);
	if (index >= 0 && row->is_list)
		row->form = index;
	else
		row->has_bars = index == GRAPH_BARS;
	return index;
}

int row_set_align(struct parser *parser, const struct key *key, const char *text)
{
	const char *const *names = fields[FIELD_ROW_ALIGN].choices;
	struct page_row *row = parser->last_row;
	int index;

	if (!row || row->label || row->form == FORM_TILE || row->form == FORM_GRAPH)
		return refuse_place(parser, key, "a row with no label");
	index = parser_read_choice(parser, key, text, names);
	if (index >= 0)
		row->align = names[index];
	return index;
}

int row_set_bold(struct parser *parser, const struct key *key, const char *text)
{
	bool is_bold;

	if (!parser->last_row)
		return refuse_place(parser, key, "a row or a tile");
	if (parser_read_flag(parser, key, text, &is_bold) < 0)
		return -EINVAL;
	parser->last_row->weight = is_bold ? WEIGHT_BOLD : WEIGHT_REGULAR;
	return 0;
}

int row_set_size(struct parser *parser, const struct key *key, const char *text)
{
	int most = (int)fields[FIELD_ROW_SIZE].max;

	if (!parser->last_row)
		return refuse_place(parser, key, "a row or a tile");
	if (parse_integer(text, 1, most, &parser->last_row->size))
		return 0;
	return refuse(parser,
		      "size cannot be \"%.64s\"; it takes the height of a line, from 1 to %d", text,
		      most);
}
