/* plot: numbers on standard input as a live graph. */
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "options.h"
#include "values.h"
#include "verbs/follow.h"

#define MAX_VALUES 1024
#define BLANKS " \t;"
#define LEAST_HEIGHT_FOR_CAPTION 24

struct series {
	double values[MAX_VALUES]; /* a ring */
	size_t count;		   /* ever */
	char unit[8];
	bool has_input, in_long_line;
};

struct caption {
	int height;
	const char *value_font, *label_font;
	int value_width, label_width; /* of a character */
	int label_top;		      /* so that the baselines meet */
};

static const struct caption roomy = { 16, "6x13", "6x10", 6, 6, 3 };
static const struct caption cramped = { 8, "5x8", "4x6", 5, 4, 2 };

static const struct field label_option = { "label", TYPE_TEXT,
					   .help = "above the graph (the range of the values)" };

static void add(struct series *series, double value)
{
	series->values[series->count++ % MAX_VALUES] = value;
}

static bool holds_only_numbers(const char *text)
{
	double number;

	for (text += strspn(text, BLANKS); *text; text += strspn(text, BLANKS)) {
		text = value_read_number(text, &number);
		if (!text)
			return false;
		text += strspn(text, "%,");
		if (*text && !strchr(BLANKS, *text))
			return false;
	}
	return true;
}

/* Digits in a name, as in eth0, are no value. */
static const char *next_number(const char *text, double *number)
{
	for (const char *at = text; *at; at++) {
		bool starts_word = at == text || !(isalnum((unsigned char)at[-1]) || at[-1] == '.');
		const char *end = starts_word && *at != ',' ? value_read_number(at, number) : NULL;

		if (end)
			return end;
	}
	return NULL;
}

/* A line of nothing but numbers gives them all, and any other its first. */
static void take_line(struct lines *lines, enum line_end end)
{
	struct series *series = lines->context;
	bool takes_all = holds_only_numbers(lines->text);
	const char *rest = series->in_long_line && !takes_all ? "" : lines->text;
	double number;

	series->has_input |= lines->length > 0;
	series->in_long_line = end == LINE_CUT;
	while ((rest = next_number(rest, &number))) {
		size_t unit = strcspn(rest, BLANKS ",");

		add(series, number);
		snprintf(series->unit, sizeof(series->unit), "%.*s",
			 unit < sizeof(series->unit) ? (int)unit : 0, rest);
		if (!takes_all)
			break;
	}
}

static void format_value(char *out, size_t size, double value, const char *unit)
{
	static const char *const prefixes[] = { "", "k", "M", "G", "T" };
	size_t prefix = 0;

	for (; fabs(value) >= 1e4 && prefix + 1 < ARRAY_SIZE(prefixes); prefix++)
		value /= 1000;
	snprintf(out, size, "%.4g%s%s", value, prefixes[prefix], unit);
}

static void format_range(char *out, size_t size, const json_t *values)
{
	double low = INFINITY, high = -INFINITY;
	char least[24], most[24];

	for (size_t i = 0; i < json_array_size(values); i++) {
		low = MIN(low, json_number_value(json_array_get(values, i)));
		high = MAX(high, json_number_value(json_array_get(values, i)));
	}
	format_value(least, sizeof(least), low, "");
	format_value(most, sizeof(most), high, "");
	snprintf(out, size, "%s…%s", least, most);
}

static json_t *add_text(const struct run *run, json_t *batch, const char *text, const char *font,
			struct box box)
{
	json_t *command = batch_add(batch, run_layer(run), "{s:s}", "cmd", "text");

	json_object_set_new(command, "text", value_from_bytes(text, strlen(text)));
	command_set_text(command, "font", font);
	command_set_text(command, "overflow", "ellipsis");
	return command_set_box(command, box);
}

/* Returns the caption's height. */
static int add_caption(const struct run *run, json_t *batch, const struct series *series,
		       const json_t *values, struct box room)
{
	const struct caption *caption = room.w >= 96 && room.h >= 48 ? &roomy : &cramped;
	const char *label = option_text(run, &label_option, NULL);
	struct box box = { 0, 0, room.w, caption->height };
	char latest[32], range[64];
	int shortest;

	format_value(latest, sizeof(latest), series->values[(series->count - 1) % MAX_VALUES],
		     series->unit);
	command_set_text(add_text(run, batch, latest, caption->value_font, box), "align", "right");

	format_range(range, sizeof(range), values);
	box.y = caption->label_top;
	box.h -= caption->label_top;
	box.w -= (int)(strlen(latest) + 1) * caption->value_width;
	/* Half a label is better than none, but half a range is not. */
	shortest = label ? 3 : (int)(strlen(range) - strlen("…")) + 1;
	if (box.w >= shortest * caption->label_width)
		add_text(run, batch, label ? label : range, caption->label_font, box);
	return caption->height;
}

static int draw_plot(struct run *run, struct lines *lines, struct box room, bool is_last)
{
	const struct series *series = lines->context;
	size_t shown = MIN(series->count, MIN((size_t)room.w, MAX_VALUES));
	json_t *values, *batch;
	int top = 0;

	if (series->count == 0 && is_last && series->has_input)
		return problem_set(
			&run->problem, -EINVAL,
			"plot: the input holds no number; give one on each line, such as 21.5");
	if (series->count == 0)
		return 0;
	values = json_array();
	for (size_t i = series->count - shown; i < series->count; i++)
		json_array_append_new(values, json_real(series->values[i % MAX_VALUES]));
	batch = run_replace_layer(run);
	if (room.h >= LEAST_HEIGHT_FOR_CAPTION)
		top = add_caption(run, batch, series, values, room);
	batch_add(batch, run_layer(run), "{s:s, s:o, s:i, s:O*, s:O*, s:O*}", "cmd", "graph",
		  "values", values, "y", top, "min", option_get(run, &fields[FIELD_MIN]), "max",
		  option_get(run, &fields[FIELD_MAX]), "style",
		  option_get(run, &fields[FIELD_STYLE]));
	return run_do(run, batch);
}

static int plot(struct run *run)
{
	struct series series = { 0 };
	struct lines lines = { .take = take_line, .context = &series };

	return follow_input(run, &lines, draw_plot);
}

const struct verb plot_verb = {
	.name = "plot",
	.help = "show the numbers on standard input as a live graph",
	.run = plot,
	.options = { &fields[FIELD_LAYER], &fields[FIELD_TTL], &fields[FIELD_PAGE], &label_option,
		     &fields[FIELD_MIN], &fields[FIELD_MAX], &fields[FIELD_STYLE] },
};
