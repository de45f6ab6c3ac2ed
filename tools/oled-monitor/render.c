#include "oled-monitor/render.h"

#include <math.h>
#include <string.h>

#include "common/values.h"
#include "oled-monitor/sources/network.h"
#include "util/utf8.h"
#include "view/view.h"

#define ELLIPSIS "…"

static void visit_parts(const struct template_part *parts, void (*visit)(struct value *value))
{
	for (; parts; parts = parts->next) {
		if (parts->value)
			visit(parts->value);
	}
}

void page_visit_values(const struct page *page, void (*visit)(struct value *value))
{
	visit_parts(page->title, visit);
	for (const struct page_row *row = page->rows; row; row = row->next) {
		visit_parts(row->label, visit);
		visit_parts(row->value, visit);
	}
}

bool page_lists_disks(const struct page *page)
{
	for (const struct page_row *row = page->rows; row; row = row->next) {
		if (row->kind == ROW_DISKS)
			return true;
	}
	return false;
}

/* Whatever is absent is logged when it is first shown, so that an optional row stays quiet. */
static json_t *expand(const struct template_part *parts)
{
	CLEANUP(buffer_release) struct buffer text = { 0 };
	size_t size = VIEW_MAX_ROW_TEXT - strlen(ELLIPSIS);

	for (; parts; parts = parts->next) {
		buffer_append_text(&text, parts->text);
		if (!parts->value)
			continue;
		buffer_append_text(&text, parts->value->probe.reading.text);
		value_warn(parts->value);
	}
	if (text.size > VIEW_MAX_ROW_TEXT) {
		while (utf8_is_continuation(text.data[size]))
			size--;
		buffer_truncate(&text, size);
		buffer_append_text(&text, ELLIPSIS);
	}
	return value_from_bytes(buffer_text(&text), text.size);
}

static bool lacks_a_value(const struct template_part *parts)
{
	for (; parts; parts = parts->next) {
		if (parts->value && parts->value->probe.reading.state != READING_FAILED &&
		    !reading_says_something(&parts->value->probe.reading))
			return true;
	}
	return false;
}

/* Whole numbers are the cheapest to send, and over such a span no panel shows a fraction. */
static json_t *graph_number(double number, double span)
{
	if (span >= 100 && fabs(number) < INT32_MAX)
		return json_integer(round_to_int(number));
	return json_real(number);
}

static struct range graph_range(const struct page_row *row)
{
	const struct source *source = row->graphed->source;
	const struct history *history = &row->graphed->history;
	double least_span = source ? source->least_span : 0;
	struct range range = { 0 };

	for (size_t i = 0; i < history->count; i++) {
		range.min = i == 0 ? history->numbers[i] : MIN(range.min, history->numbers[i]);
		range.max = i == 0 ? history->numbers[i] : MAX(range.max, history->numbers[i]);
	}
	if (source && source->scale == SCALE_PERCENT) {
		range = (struct range){ 0, 100 };
	} else if (source && source->scale == SCALE_FROM_ZERO) {
		range = (struct range){ 0, MAX(range.max, least_span) };
	} else if (range.max - range.min < least_span) {
		range.min = (range.min + range.max - least_span) / 2;
		range.max = range.min + least_span;
	}
	if (row->min.is_given)
		range.min = limit_for(&row->min, &row->graphed->history.newest);
	if (row->max.is_given)
		range.max = limit_for(&row->max, &row->graphed->history.newest);
	return range;
}

static void add_graph(json_t *object, const struct page_row *row)
{
	const struct history *history = &row->graphed->history;
	struct range range = graph_range(row);
	json_t *numbers = json_array();

	for (size_t i = 0; i < history->count; i++)
		json_array_append_new(numbers,
				      graph_number(history->numbers[i], range.max - range.min));
	json_object_set_new(object, "graph", numbers);
	/* Limits in two different units may turn out to be the wrong way round. */
	if (row->min.is_given && row->max.is_given && range.min >= range.max)
		return;
	if (range.min < range.max || row->min.is_given)
		json_object_set_new(object, "min", json_real(range.min));
	if (range.min < range.max || row->max.is_given)
		json_object_set_new(object, "max", json_real(range.max));
	if (row->has_bars)
		json_object_set_new(object, "style", json_string("bars"));
}

/* A disk that stands alone in its row is labelled as it is in the list. */
static json_t *implied_label(const struct page_row *row)
{
	const struct template_part *part = row->value;
	char label[DISK_LABEL_SIZE];

	if (row->kind == ROW_GRAPH || !part || part->next || part->text[0] || !part->value)
		return NULL;
	if (!part->value->source || part->value->source->read != read_disk ||
	    !part->value->probe.argument[0])
		return NULL;
	disk_label(label, &(struct mounts){ 0 }, part->value->probe.argument);
	return value_from_bytes(label, strlen(label));
}

static json_t *render_row(const struct page_row *row)
{
	json_t *object = json_object();
	json_t *label = row->label ? expand(row->label) : implied_label(row);

	if (label) {
		json_object_set_new(object, "label", label);
		json_object_set_new(object, "value", expand(row->value));
	} else if (row->kind != ROW_GRAPH || row->graphed->probe.reading.state == READING_FAILED) {
		json_object_set_new(object, "text", expand(row->value));
	}
	if (row->icon)
		json_object_set_new(object, "icon", json_string(row->icon));
	if (row->kind == ROW_LARGE)
		json_object_set_new(object, "large", json_true());
	if (row->kind == ROW_GRAPH)
		add_graph(object, row);
	return object;
}

static json_t *render_disk(const struct disk_row *disk, bool has_size)
{
	const struct probe *probe = &disk->value->probe;
	json_t *row = json_pack("{s:o, s:s, s:n}", "label",
				value_from_bytes(disk->label, strlen(disk->label)), "value",
				probe->reading.text, "icon");
	char size[32];

	if (has_size && probe->reading.state == READING_GOOD) {
		format_bytes(size, sizeof(size), probe->counts[0]);
		json_object_set_new(row, "value",
				    json_sprintf("%s of %s", probe->reading.text, size));
		json_object_set_new(row, "bar", json_integer(round_to_int(probe->reading.number)));
	}
	return row;
}

static void add_disks(json_t *rows, const struct disk_rows *disks, bool has_sizes,
		      const struct machine *machine)
{
	for (const struct disk_row *disk = disks->rows; disk < disks->rows + disks->count; disk++) {
		/* One that we found ourselves may yet turn out to be no disk. */
		if (!disk->value->probe.reading.text[0] && !machine->disks)
			continue;
		value_warn(disk->value);
		json_array_append_new(rows, render_disk(disk, has_sizes));
	}
}

/* All but the first, which is what {address} gives. */
static void add_other_addresses(json_t *rows, const struct machine *machine)
{
	const struct network *network = network_get();
	bool is_first = true;

	for (size_t i = 0; i < network->count; i++) {
		const struct address *address = &network->addresses[i];

		if (!address_is_wanted(address, machine->interface))
			continue;
		if (!is_first)
			json_array_append_new(
				rows,
				json_pack("{s:o, s:s, s:n}", "label",
					  value_from_bytes(address->link, strlen(address->link)),
					  "value", address->text, "icon"));
		is_first = false;
	}
}

/* A value that has failed, or has no lines of its own, is one row. */
static void add_list(json_t *rows, const struct page_row *row)
{
	const struct value *value = row->value->value;

	if (value->rows)
		json_array_extend(rows, value->rows);
	else if (value->probe.reading.text[0])
		json_array_append_new(rows, json_pack("{s:o}", "text", expand(row->value)));
}

static bool is_blank(const json_t *row)
{
	return json_object_size(row) == 1 && json_is_string(json_object_get(row, "text")) &&
	       json_string_length(json_object_get(row, "text")) == 0;
}

static json_t *render_rows(const struct page *page, const struct disk_rows *disks,
			   const struct machine *machine)
{
	json_t *rows = json_array();

	for (const struct page_row *row = page->rows; row; row = row->next) {
		if (row->kind == ROW_DISKS)
			add_disks(rows, disks, row->has_sizes, machine);
		else if (row->kind == ROW_LIST)
			add_list(rows, row);
		else if (row->kind == ROW_ADDRESSES)
			add_other_addresses(rows, machine);
		else if (row->kind != ROW_OPTIONAL ||
			 !(lacks_a_value(row->label) || lacks_a_value(row->value)))
			json_array_append_new(rows, render_row(row));
	}
	if (json_array_size(rows) > VIEW_MAX_ROWS) {
		while (json_array_size(rows) >= VIEW_MAX_ROWS)
			json_array_remove(rows, json_array_size(rows) - 1);
		json_array_append_new(rows, json_string("… and more"));
	}
	return rows;
}

json_t *page_render(const struct page *page, const struct disk_rows *disks,
		    const struct machine *machine)
{
	CLEANUP(json_decrefp) json_t *view = NULL;
	bool says_something;
	json_t *rows, *title;

	if (!page_is_due(page))
		return NULL;
	rows = render_rows(page, disks, machine);
	if (page->title)
		title = expand(page->title);
	else
		title = NULL;
	view = json_pack("{s:o, s:o*, s:s*}", "rows", rows, "title", title, "icon", page->icon);

	says_something = json_string_length(title) > 0;
	for (size_t i = 0; i < json_array_size(rows); i++)
		says_something = says_something || !is_blank(json_array_get(rows, i));
	return says_something ? TAKE(view) : NULL;
}
