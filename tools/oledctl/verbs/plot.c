/* plot: numbers on standard input as a live graph. */
#include <math.h>
#include <string.h>

#include "common/numbers.h"
#include "common/options.h"
#include "common/output.h"
#include "common/values.h"
#include "util/parse.h"
#include "verb.h"
#include "verbs/follow.h"
#include "view/view.h"

#define HISTORY_VALUES 128 /* one for each column of the usual panel */
#define MAX_LINE_LENGTH MIB
#define LAST_COLUMN 9999

struct series {
	double values[VIEW_MAX_GRAPH_VALUES]; /* a ring */
	size_t count;			      /* since it was last emptied */
	struct number latest;

	struct number_reader reader;
	struct buffer line;
	bool has_input, is_stale;
	bool has_news; /* other lines must not renew the ttl of a graph that has stopped */
	unsigned ambiguities_told; /* a bit for each */
};

static const struct field label_option = {
	"label", TYPE_TEXT,
	.help = "Put this caption above the graph (default: the range of the values)."
};
static const struct field field_option = {
	"field", TYPE_TEXT,
	.help = "Take the column with this number or heading, or the number after this word.",
	.placeholder = "N|NAME"
};
static const struct field replace_option = {
	"replace", TYPE_BOOLEAN, .help = "Take each line as the whole graph, as for a spectrum."
};

static void series_release(struct series *series)
{
	buffer_release(&series->line);
}

static void add(void *context, const struct number *number)
{
	struct series *series = context;

	if (series->is_stale)
		series->count = 0;
	series->is_stale = false;
	series->has_news = true;
	series->values[series->count++ % ARRAY_SIZE(series->values)] =
		number->written * number->scale;
	series->latest = *number;
}

static void tell_ambiguity(struct series *series)
{
	static const char *const readings[] = {
		[AMBIGUITY_DECIMAL_COMMA] =
			"has a decimal comma; for thousands, remove it with tr -d ,",
		[AMBIGUITY_THOUSANDS] =
			"has commas between thousands; for a list, put blanks between",
		[AMBIGUITY_BRACKETS] = "has a negative number in brackets; if not, remove them",
		[AMBIGUITY_EPOCH] = "starts with a time in seconds; to plot that, add --field 1",
	};
	enum ambiguity ambiguity = series->reader.ambiguity;

	if (ambiguity == AMBIGUITY_NONE || series->ambiguities_told >> ambiguity & 1)
		return;
	series->ambiguities_told |= 1U << ambiguity;
	output_warning("plot: \"%.40s\" was read as if it %s", buffer_text(&series->line),
		       readings[ambiguity]);
}

static void take_line(struct lines *lines, enum line_end end)
{
	struct series *series = lines->context;

	buffer_append(&series->line, lines->text, lines->length);
	/* A line that never ends is taken in parts, between two words. */
	if (end == LINE_CUT &&
	    (series->line.size < MAX_LINE_LENGTH ||
	     !strchr(" ,;", lines->text[lines->length - 1])) &&
	    series->line.size < 2 * MAX_LINE_LENGTH)
		return;
	series->has_input |= series->line.size > 0;
	series->is_stale = series->reader.wants_all;
	numbers_read_line(&series->reader, buffer_text(&series->line));
	tell_ambiguity(series);
	buffer_clear(&series->line);
}

/* At most four digits, and never an exponent within the range of the prefixes. */
static void format_value(char *out, size_t size, double value, const char *unit)
{
	static const char *const prefixes[] = { "n", "µ", "m", "", "k", "M", "G", "T", "P", "E" };
	size_t prefix = 3;

	for (double limit = 9999.5; fabs(value) >= limit && prefix + 1 < ARRAY_SIZE(prefixes);
	     prefix++) {
		value /= 1000;
		limit = 999.95;
	}
	for (; value != 0 && fabs(value) < 0.001 && prefix > 0; prefix--)
		value *= 1000;
	snprintf(out, size, "%.4g%s%s", value, prefixes[prefix], unit);
}

/* In its own unit while that is short. Else it gets one prefix in place of the one that it had. */
static void format_latest(char *out, size_t size, const struct number *number)
{
	if (fabs(number->written) < 9999.5 &&
	    (number->written == 0 || fabs(number->written) >= 0.001))
		format_value(out, size, number->written, number->unit);
	else
		format_value(out, size, number->written * number->scale,
			     number->unit + number->prefix_length);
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
	size_t most = series->reader.wants_all ? ARRAY_SIZE(series->values) : HISTORY_VALUES;
	const char *label = option_text(run, &label_option, NULL);
	json_t *values = json_array();
	char latest[32], range[64];

	for (size_t i = series->count - MIN(series->count, most); i < series->count; i++)
		json_array_append_new(values,
				      json_real(series->values[i % ARRAY_SIZE(series->values)]));
	if (label && !label[0] && series->reader.wants_all)
		return json_pack("{s:o}", "graph", values);
	format_latest(latest, sizeof(latest), &series->latest);
	format_range(range, sizeof(range), values);
	return json_pack("{s:s, s:o, s:o}", "label", label ? label : range, "value",
			 value_from_bytes(latest, strlen(latest)), "graph", values);
}

static int explain_no_number(struct run *run)
{
	const char *field = option_text(run, &field_option, NULL);

	if (field)
		return problem_set(&run->problem, -EINVAL,
				   "plot: no line has a number for --field %s; give a column from "
				   "1, a heading, or the word before the number",
				   field);
	return problem_set(&run->problem, -EINVAL,
			   "plot: the input holds no number; give one on each line, such as 21.5");
}

static int draw_plot(struct run *run, struct lines *lines, enum moment moment, json_t **request)
{
	static const char *const of_the_row[] = { "min", "max", "style" };
	struct series *series = lines->context;
	json_t *command, *row;

	if (series->count == 0 && moment == MOMENT_END && series->has_input)
		return explain_no_number(run);
	if (!series->has_news)
		return 0;
	series->has_news = false;
	command = run_command_of_options(run, "rows");
	row = make_row(run, series);
	for (size_t i = 0; i < ARRAY_SIZE(of_the_row); i++) {
		json_object_set(row, of_the_row[i], json_object_get(command, of_the_row[i]));
		json_object_del(command, of_the_row[i]);
	}
	json_object_del(command, label_option.name);
	json_object_del(command, field_option.name);
	json_object_del(command, replace_option.name);
	json_object_set_new(command, "rows", json_pack("[o]", row));
	*request = command;
	return 0;
}

static int read_field_option(struct run *run, struct number_reader *reader)
{
	const char *field = option_text(run, &field_option, NULL);

	if (!field)
		return 0;
	if (reader->wants_all)
		return problem_set(
			&run->problem, ERROR_USAGE,
			"plot: --replace takes all of a line's numbers; leave --field out");
	if (field[strspn(field, "-0123456789")]) {
		reader->name = field;
		return 0;
	}
	if (parse_integer(field, 1, LAST_COLUMN, &reader->column.number))
		return 0;
	return problem_set(&run->problem, ERROR_USAGE,
			   "plot: --field cannot be \"%s\"; give a column from 1, or a word",
			   field);
}

static int plot(struct run *run)
{
	CLEANUP(series_release) struct series series = { 0 };
	struct lines lines = { .take = take_line, .context = &series };
	int r;

	series.reader = (struct number_reader){ .wants_all = option_flag(run, &replace_option),
						.take = add,
						.context = &series };
	r = read_field_option(run, &series.reader);
	if (r < 0)
		return r;
	return follow_input(run, &lines, draw_plot);
}

const struct verb plot_verb = {
	.name = "plot",
	.help = "Show the numbers on standard input as a live graph.",
	.run = plot,
	.options = { VIEW_OPTIONS, &label_option, &fields[FIELD_MIN], &fields[FIELD_MAX],
		     &fields[FIELD_STYLE], &field_option, &replace_option },
};
