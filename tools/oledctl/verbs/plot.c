/* plot: numbers on standard input as a live graph. */
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "options.h"
#include "values.h"
#include "verbs/follow.h"

#define MAX_VALUES 128 /* one for each column of the usual panel */
#define BLANKS " \t;"

struct series {
	double values[MAX_VALUES]; /* a ring */
	size_t count;		   /* ever */
	char unit[8];
	bool has_input, in_long_line;
};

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

static json_t *make_row(const struct run *run, const struct series *series)
{
	json_t *label = option_get(run, &label_option), *values = json_array();
	char latest[32], range[64];

	for (size_t i = series->count - MIN(series->count, MAX_VALUES); i < series->count; i++)
		json_array_append_new(values, json_real(series->values[i % MAX_VALUES]));
	format_value(latest, sizeof(latest), series->values[(series->count - 1) % MAX_VALUES],
		     series->unit);
	format_range(range, sizeof(range), values);
	return json_pack("{s:o, s:o, s:o}", "label",
			 label ? json_incref(label) : json_string(range), "value",
			 value_from_bytes(latest, strlen(latest)), "graph", values);
}

static int draw_plot(struct run *run, struct lines *lines, enum moment moment)
{
	static const char *const of_the_row[] = { "min", "max", "style" };
	const struct series *series = lines->context;
	json_t *command, *row;

	if (series->count == 0 && moment == MOMENT_END && series->has_input)
		return problem_set(
			&run->problem, -EINVAL,
			"plot: the input holds no number; give one on each line, such as 21.5");
	if (series->count == 0)
		return 0;
	command = run_command_of_options(run, "rows");
	row = make_row(run, series);
	for (size_t i = 0; i < ARRAY_SIZE(of_the_row); i++) {
		json_object_set(row, of_the_row[i], json_object_get(command, of_the_row[i]));
		json_object_del(command, of_the_row[i]);
	}
	json_object_del(command, "label");
	json_object_set_new(command, "rows", json_pack("[o]", row));
	return run_do(run, command);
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
	.options = { VIEW_OPTIONS, &label_option, &fields[FIELD_MIN], &fields[FIELD_MAX],
		     &fields[FIELD_STYLE] },
};
