/* A graph's numbers and its range. */
#include <math.h>

#include "oled-monitor/render.h"

/* Whole numbers are the cheapest to send, and over such a span no panel shows a fraction. */
static json_t *graph_number(double number, double span)
{
	if (span >= 100 && fabs(number) < INT32_MAX)
		return json_integer(round_to_int(number));
	return json_real(number);
}

static struct range graph_range(const struct page_row *row)
{
	const struct source *source = row->measured->source;
	const struct history *history = &row->measured->history;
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
		range.min = limit_for(&row->min, &row->measured->history.newest);
	if (row->max.is_given)
		range.max = limit_for(&row->max, &row->measured->history.newest);
	return range;
}

void render_graph(json_t *object, const struct page_row *row)
{
	const struct history *history = &row->measured->history;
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
