#include "protocol/args.h"

#include <float.h>
#include <string.h>

#include "util/names.h"
#include "util/parse.h"
#include "util/utf8.h"

#define MAX_PERCENTAGE 10000

static bool read_number(const json_t *json, double *number)
{
	if (json_is_number(json)) {
		*number = json_number_value(json);
		return true;
	}
	return json_is_string(json) &&
	       strlen(json_string_value(json)) == json_string_length(json) &&
	       parse_number(json_string_value(json), number);
}

static bool read_in_range(const struct field *field, const json_t *json, double *number)
{
	return read_number(json, number) && *number >= field->min && *number <= field->max;
}

static bool read_percentage(const json_t *json, double *percent)
{
	static const struct unit units[] = { { "%", 1 }, { NULL, 0 } };

	return json_is_string(json) &&
	       strlen(json_string_value(json)) == json_string_length(json) &&
	       parse_with_unit(json_string_value(json), units, percent) &&
	       *percent >= -MAX_PERCENTAGE && *percent <= MAX_PERCENTAGE;
}

bool arg_read_text(const json_t *json, struct arg *arg)
{
	if (json_is_string(json)) {
		arg->text = json_string_value(json);
		arg->length = json_string_length(json);
		return true;
	}
	if (json_is_integer(json))
		snprintf(arg->digits, sizeof(arg->digits), "%" JSON_INTEGER_FORMAT,
			 json_integer_value(json));
	else if (json_is_real(json))
		snprintf(arg->digits, sizeof(arg->digits), "%.15g", json_real_value(json));
	else
		return false;
	arg->text = arg->digits;
	arg->length = strlen(arg->digits);
	return true;
}

static bool read_name(const json_t *json, struct arg *arg)
{
	char printable[NAME_MAX_BYTES + 1];

	if (!arg_read_text(json, arg))
		return false;
	utf8_copy_printable(printable, sizeof(printable), arg->text);
	return arg->length > 0 && strlen(printable) == arg->length &&
	       strcmp(printable, arg->text) == 0;
}

static bool read_boolean(const json_t *json, struct arg *arg)
{
	bool flag = json_is_true(json);

	if (!json_is_boolean(json) && !(read_name(json, arg) && parse_boolean(arg->text, &flag)))
		return false;
	arg->number = flag;
	return true;
}

static bool read_seconds(const struct field *field, const json_t *json, struct arg *arg)
{
	usec_t duration;

	if (!read_number(json, &arg->number)) {
		if (!read_name(json, arg) || !parse_duration(arg->text, &duration))
			return false;
		arg->number = (double)duration / SEC;
	}
	return arg->number == 0 || (arg->number >= field->min && arg->number <= field->max);
}

static int read_choice(const struct field *field, const json_t *json)
{
	struct arg word;
	double number;

	if (!read_name(json, &word))
		return -1;
	if (parse_number(word.text, &number)) {
		snprintf(word.digits, sizeof(word.digits), "%.15g", number);
		word.text = word.digits;
	}
	return names_find(field->choices, word.text);
}

static bool read_choices(const struct field *field, const json_t *json, struct arg *arg)
{
	size_t count = json_is_array(json) ? json_array_size(json) : 1;
	unsigned chosen = 0;

	for (size_t i = 0; i < count; i++) {
		int index =
			read_choice(field, json_is_array(json) ? json_array_get(json, i) : json);

		if (index < 0)
			return false;
		chosen |= 1U << index;
	}
	arg->number = chosen;
	return true;
}

static bool is_list_of_numbers(const struct field *field, const json_t *json)
{
	double number;

	for (size_t i = 0; i < json_array_size(json); i++) {
		const json_t *element = json_array_get(json, i);

		if (field->percent_of != PERCENT_NONE && read_percentage(element, &number))
			continue;
		if (!read_in_range(field, element, &number))
			return false;
	}
	return json_is_array(json);
}

static bool is_list_of_points(const struct field *field, const json_t *json)
{
	for (size_t i = 0; i < json_array_size(json); i++) {
		const json_t *point = json_array_get(json, i);

		if (json_array_size(point) != 2 || !is_list_of_numbers(field, point))
			return false;
	}
	return json_array_size(json) > 0;
}

static bool read_value(const struct field *field, const json_t *json, struct arg *arg)
{
	if (field->object) {
		arg->list = json;
		return json_is_object(json) ||
		       (field->type == TYPE_TEXT && arg_read_text(json, arg));
	}
	if (field->percent_of != PERCENT_NONE && field->type != TYPE_POINTS &&
	    read_percentage(json, &arg->number)) {
		arg->is_percent = true;
		return true;
	}
	switch (field->type) {
	case TYPE_SIZE:
		arg->number = ARG_FIT;
		return (read_name(json, arg) && names_match(arg->text, "fit")) ||
		       read_in_range(field, json, &arg->number);
	case TYPE_SECONDS:
		return read_seconds(field, json, arg);
	case TYPE_BOOLEAN:
		return read_boolean(json, arg);
	case TYPE_TEXT:
		return arg_read_text(json, arg);
	case TYPE_NAME:
		return read_name(json, arg);
	case TYPE_CHOICE:
		arg->number = read_choice(field, json);
		return arg->number >= 0;
	case TYPE_CHOICES:
		return read_choices(field, json, arg);
	case TYPE_TEXTS:
	case TYPE_ROWS:
		arg->list = json;
		arg->length = json_array_size(json);
		return json_is_array(json);
	case TYPE_NUMBERS:
	case TYPE_POINTS:
		arg->list = json;
		arg->length = json_array_size(json);
		if (field->type == TYPE_POINTS)
			return is_list_of_points(field, json);
		return is_list_of_numbers(field, json);
	default:
		return read_in_range(field, json, &arg->number);
	}
}

static int explain_value(const struct field *field, struct problem *problem)
{
	char choices[128];

	if (field->type == TYPE_NUMBER && field->max == DBL_MAX)
		return problem_set(problem, -EINVAL, "\"%s\" must be a number, such as 21.5",
				   field->name);
	switch (field->type) {
	case TYPE_TEXTS:
		return problem_set(problem, -EINVAL,
				   "\"%s\" must be a list, such as [\"No\",\"Yes\"]", field->name);
	case TYPE_ROWS:
		return problem_set(problem, -EINVAL,
				   "\"%s\" must be a list, such as [\"CPU: 12%%\",\"Up: 3 days\"]",
				   field->name);
	case TYPE_SECONDS:
		return problem_set(problem, -EINVAL,
				   "\"%s\" must be from %g to %.0f seconds, or 0 for none",
				   field->name, field->min, field->max);
	case TYPE_BOOLEAN:
		return problem_set(problem, -EINVAL, "\"%s\" must be true or false", field->name);
	case TYPE_TEXT:
		return problem_set(problem, -EINVAL, "\"%s\" must be a string%s", field->name,
				   field->object ? " or an object" : "");
	case TYPE_OBJECT:
		return problem_set(problem, -EINVAL,
				   "\"%s\" must be an object with \"w\", \"h\" and \"data\"",
				   field->name);
	case TYPE_NAME:
		return problem_set(
			problem, -EINVAL,
			"\"%s\" must be a name of 1 to %d bytes, with no control characters",
			field->name, NAME_MAX_BYTES);
	case TYPE_CHOICE:
	case TYPE_CHOICES:
		return problem_set(problem, -EINVAL, "\"%s\" must be %s%s", field->name,
				   field->type == TYPE_CHOICES ? "a list of " : "",
				   names_join(field->choices, choices, sizeof(choices)));
	case TYPE_NUMBERS:
		return problem_set(problem, -EINVAL,
				   "\"%s\" must be a list of numbers, such as [3,1,4]",
				   field->name);
	case TYPE_POINTS:
		return problem_set(
			problem, -EINVAL,
			"\"%s\" must be a list of pairs from %g to %g, such as [[0,0],[9,0],[4,7]]",
			field->name, field->min, field->max);
	default:
		return problem_set(problem, -EINVAL, "\"%s\" must be a number from %g to %g%s%s",
				   field->name, field->min, field->max,
				   field->percent_of != PERCENT_NONE
					   ? ", or a percentage such as \"50%\""
					   : "",
				   field->type == TYPE_SIZE ? ", or \"fit\"" : "");
	}
}

static int explain_unknown(const struct command *command, const char *name, struct problem *problem)
{
	struct suggestion suggestion = { .wrong = name };

	for (const uint8_t *id = command->fields; *id != FIELD_NONE; id++)
		suggestion_offer(&suggestion, fields[*id].name);
	return problem_set(problem, -EINVAL, "unknown field \"%.64s\"; %s", name,
			   suggestion_text(&suggestion));
}

static int check_required(const struct args *args, const struct command *command,
			  struct problem *problem)
{
	for (size_t i = 0; i < COMMAND_MAX_REQUIRED; i++) {
		enum field_id id = command->required[i];

		if (id != FIELD_NONE && !args->given[id])
			return problem_set(problem, -EINVAL, "\"%s\" is missing, so add it. %s",
					   fields[id].name, fields[id].help);
	}
	return 0;
}

int args_parse(struct args *args, const struct command *command, json_t *request,
	       struct problem *problem)
{
	const char *name;
	json_t *json;

	memset(args->given, 0, sizeof(args->given));
	args->has_percentages = false;
	json_object_foreach (request, name, json) {
		enum field_id id = command_field(command, name);
		const struct field *field = &fields[id];

		if (id == FIELD_NONE && command->name &&
		    (strcmp(name, "cmd") == 0 || strcmp(name, "id") == 0))
			continue;
		if (id == FIELD_NONE)
			return explain_unknown(command, name, problem);
		args->values[id].is_percent = false;
		args->values[id].is_null = json_is_null(json) && field->may_be_null;
		if (json_is_null(json) && (field->type == TYPE_SECONDS ||
					   field->type == TYPE_EXTENT || field->may_be_null))
			args->values[id].number = 0;
		else if (!read_value(field, json, &args->values[id]))
			return explain_value(field, problem);
		args->given[id] = true;
		if (args->values[id].is_percent || field->percent_of == PERCENT_OF_POINT)
			args->has_percentages = true;
	}
	return check_required(args, command, problem);
}

static double whole_of(const struct field *field, struct box area)
{
	switch (field->percent_of) {
	case PERCENT_OF_WIDTH:
		return area.w;
	case PERCENT_OF_HEIGHT:
		return area.h;
	case PERCENT_OF_SHORTER_SIDE:
		return MIN(area.w, area.h);
	default:
		return field->max;
	}
}

int args_resolve_percentages(struct args *args, const struct command *command, struct box area,
			     struct problem *problem)
{
	args->area = area;
	for (const uint8_t *id = command->fields; *id != FIELD_NONE; id++) {
		const struct field *field = &fields[*id];
		struct arg *arg = &args->values[*id];
		double percent;

		if (!args->given[*id] || !arg->is_percent)
			continue;
		percent = arg->number;
		arg->number = percent * whole_of(field, area) / 100;
		/* A share that serves on a large panel should not be refused on a small one. */
		if (percent > 0)
			arg->number = MAX(arg->number, field->min);
		if (arg->number < field->min || arg->number > field->max)
			return problem_set(problem, -EINVAL,
					   "\"%s\" of %g%% comes to %g; it must be from %g to %g",
					   field->name, percent, arg->number, field->min,
					   field->max);
	}
	return 0;
}

double args_number(const struct args *args, enum field_id id, double otherwise)
{
	return args_has(args, id) ? args->values[id].number : otherwise;
}

int args_int(const struct args *args, enum field_id id, int otherwise)
{
	if (!args_has(args, id))
		return otherwise;
	return round_to_int(args->values[id].number);
}

usec_t args_duration(const struct args *args, enum field_id id, usec_t otherwise)
{
	return args_has(args, id) ? (usec_t)(args->values[id].number * SEC + 0.5) : otherwise;
}

const char *args_text(const struct args *args, enum field_id id, const char *otherwise)
{
	return args_has(args, id) ? args->values[id].text : otherwise;
}

double args_element(const json_t *list, size_t index)
{
	double number = 0;

	read_number(json_array_get(list, index), &number);
	return number;
}

static int coordinate(const json_t *pair, size_t index, int whole)
{
	double percent;

	if (!read_percentage(json_array_get(pair, index), &percent))
		return round_to_int(args_element(pair, index));
	return round_to_int(CLAMP(percent * whole / 100, -COORDINATE_LIMIT, COORDINATE_LIMIT));
}

struct point args_point(const struct args *args, const json_t *pair)
{
	return (struct point){ coordinate(pair, 0, args->area.w),
			       coordinate(pair, 1, args->area.h) };
}
