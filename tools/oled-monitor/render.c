#include "oled-monitor/render.h"

#include <math.h>
#include <string.h>

#include "common/output.h"
#include "common/run.h"
#include "common/values.h"
#include "oled-monitor/sources/disk_list.h"
#include "util/utf8.h"

#define ELLIPSIS "…"
#define MAX_TEXT_OF_PAGE (24 * KIB) /* which keeps it well within a request and a view */

static void append_value(struct buffer *text, struct value *value, const struct page *page)
{
	const struct reading *reading = &value->probe.reading;
	char size[32];

	if (reading->is_size && page->has_long_units)
		buffer_printf(text, "%s%s",
			      format_bytes_in_full(size, sizeof(size), reading->number),
			      reading->unit + 1);
	else
		buffer_append_text(text, reading->text);
	/* Whatever is absent is logged when it is first shown, so that an optional row stays quiet.
	 */
	value_warn(value);
}

static json_t *expand(const struct template_part *parts, const struct page *page)
{
	CLEANUP(buffer_release) struct buffer text = { 0 };
	size_t size = VIEW_MAX_ROW_TEXT - strlen(ELLIPSIS);

	for (; parts; parts = parts->next) {
		buffer_append_text(&text, parts->text);
		if (parts->value)
			append_value(&text, parts->value, page);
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

/* A value that names no icon gives none, and keeps the daemon from guessing one. */
static void set_icon(json_t *object, struct icon_choice choice)
{
	const struct icon *icon = choice.value ? icon_find(choice.value->probe.reading.text) : NULL;
	const char *name = icon ? icon->name : choice.name;

	if (name || choice.value)
		json_object_set_new(object, "icon", name ? json_string(name) : json_null());
}

/* A disk that stands alone in its row is labelled as it is in the list. */
static json_t *implied_label(const struct page_row *row)
{
	const struct template_part *part = row->value;
	char label[DISK_LABEL_SIZE];

	if (row->form == FORM_GRAPH || !part || part->next || part->text[0] || !part->value)
		return NULL;
	if (!part->value->source || part->value->source->read != read_disk ||
	    !part->value->probe.argument[0])
		return NULL;
	disk_label(label, &(struct mounts){ 0 }, part->value->probe.argument);
	return value_from_bytes(label, strlen(label));
}

/* Whether its text is a percentage whenever its value has been read. */
static bool is_percentage(const struct page_row *row)
{
	const struct template_part *part = row->value;

	if (!part || part->text[0] || !part->value)
		return false;
	if (part->next)
		return !part->next->value &&
		       strcmp(part->next->text + strspn(part->next->text, " "), "%") == 0;
	return part->value->was_percentage ||
	       (part->value->source && part->value->source->scale == SCALE_PERCENT);
}

static int share_of_range(const struct page_row *row)
{
	const struct reading *reading = &row->measured->probe.reading;
	double min = row->min.is_given ? limit_for(&row->min, reading) : 0;
	double max = row->max.is_given ? limit_for(&row->max, reading) : 100;
	double share = 100 * (reading->number - min) / (max - min);

	if (!reading_says_something(reading) || min >= max || isnan(share))
		return 0;
	/* Whole percents spare requests, but what is above the start keeps its one pixel. */
	return share > 0 && share < 1 ? 1 : round_to_int(CLAMP(share, 0, 100));
}

/* A tile or a large row keeps an empty bar while it has no figure, or the layout would change. */
static void set_bar(json_t *object, const struct page_row *row)
{
	if (row->declines_bar)
		json_object_set_new(object, "bar", json_null());
	else if (row->measured)
		json_object_set_new(object, "bar", json_integer(share_of_range(row)));
	else if (row->form != FORM_LINE && !row->is_list && is_percentage(row) &&
		 (row->label || row->form == FORM_TILE) &&
		 isnan(row->value->value->probe.reading.number))
		json_object_set_new(object, "bar", json_integer(0));
}

static void set_style(json_t *object, const struct page_row *row)
{
	if (row->form == FORM_LARGE || row->form == FORM_TILE)
		json_object_set_new(object, row->form == FORM_LARGE ? "large" : "tile",
				    json_true());
	if (row->align && row->form != FORM_TILE && !json_object_get(object, "label"))
		json_object_set_new(object, "align", json_string(row->align));
	if (row->weight != WEIGHT_USUAL)
		json_object_set_new(object, "bold", json_boolean(row->weight == WEIGHT_BOLD));
	if (row->size > 0)
		json_object_set_new(object, "size", json_integer(row->size));
	if (row->form == FORM_GRAPH)
		render_graph(object, row);
	else
		set_bar(object, row);
}

static json_t *render_row(const struct page_row *row, const struct page *page)
{
	json_t *object = json_object();
	json_t *label = row->label ? expand(row->label, page) : implied_label(row);

	if (label)
		json_object_set_new(object, "label", label);
	if (label || row->form == FORM_TILE)
		json_object_set_new(object, "value", expand(row->value, page));
	else if (row->form != FORM_GRAPH || row->measured->probe.reading.state == READING_FAILED)
		json_object_set_new(object, "text", expand(row->value, page));
	set_icon(object, row->icon);
	set_style(object, row);
	return object;
}

/* A value that has failed, or has no lines of its own, is one row. */
static void add_list(json_t *rows, const struct page_row *row, const struct page *page)
{
	const struct value *value = row->value->value;
	json_t *each;
	size_t i;

	if (json_array_size(value->rows) == 0 && value->probe.reading.text[0])
		json_array_append_new(rows, render_row(row, page));
	json_array_foreach (value->rows, i, each) {
		json_t *object = json_copy(each);

		if (row->form != FORM_LINE && value->was_percentage &&
		    !strchr(member_text(object, "value"), '%'))
			json_object_set_new(object, "bar", json_integer(0));
		set_style(object, row);
		json_array_append_new(rows, object);
	}
}

static size_t length_of(const json_t *row, const char *key)
{
	return json_string_length(json_object_get(row, key));
}

static void cut_to_limits(json_t *rows, const struct page *page)
{
	static bool has_warned;
	size_t count = 0, bytes = 0;

	for (; count < json_array_size(rows) && count < VIEW_MAX_ROWS && bytes <= MAX_TEXT_OF_PAGE;
	     count++) {
		const json_t *row = json_array_get(rows, count);

		bytes += length_of(row, "label") + length_of(row, "value") + length_of(row, "text");
	}
	if (count == json_array_size(rows))
		return;
	while (json_array_size(rows) >= count)
		json_array_remove(rows, json_array_size(rows) - 1);
	json_array_append_new(rows, json_string("… and more"));
	if (!has_warned)
		output_warning("the page \"%s\" is cut after %zu rows; spread them over several",
			       page->name, count - 1);
	has_warned = true;
}

static json_t *render_rows(const struct page *page)
{
	json_t *rows = json_array();

	for (const struct page_row *row = page->rows; row; row = row->next) {
		if (row->is_list)
			add_list(rows, row, page);
		else if (!row->is_optional ||
			 !(lacks_a_value(row->label) || lacks_a_value(row->value)))
			json_array_append_new(rows, render_row(row, page));
	}
	cut_to_limits(rows, page);
	return rows;
}

/* It is left out as an optional row is. */
static json_t *render_aside(const struct page *page)
{
	json_t *aside;

	if (lacks_a_value(page->aside) ||
	    (!page->aside && !page->aside_icon.name && !page->aside_icon.value))
		return NULL;
	aside = json_pack("{s:o}", "text", expand(page->aside, page));
	set_icon(aside, page->aside_icon);
	return aside;
}

static bool says_something(const json_t *view)
{
	const json_t *row;
	size_t i;

	json_array_foreach (json_object_get(view, "rows"), i, row) {
		if (json_object_size(row) != 1 || !json_object_get(row, "text") ||
		    length_of(row, "text") > 0)
			return true;
	}
	return length_of(view, "title") > 0 || json_object_get(view, "picture");
}

json_t *page_render(const struct page *section)
{
	CLEANUP(json_decrefp) json_t *view = json_pack(
		"{s:o, s:o*, s:o*, s:O*, s:s*}", "rows", render_rows(section), "title",
		section->title ? expand(section->title, section) : NULL, "aside",
		render_aside(section), "picture", section->picture, "priority", section->priority);

	set_icon(view, section->icon);
	return says_something(view) ? TAKE(view) : NULL;
}
