#include "protocol/number.h"

#include <jansson.h>
#include <string.h>

#include "view/words.h"

#define MAX_DECIMALS 6

static double scale_of(int decimals)
{
	double scale = 1;

	while (decimals-- > 0)
		scale *= 10;
	return scale;
}

static int64_t to_units(double figure, int decimals)
{
	return (int64_t)(figure * scale_of(decimals) + (figure < 0 ? -0.5 : 0.5));
}

static double from_units(int64_t units, int decimals)
{
	return (double)units / scale_of(decimals);
}

static int count_decimals(double figure)
{
	int decimals = MAX_DECIMALS;

	for (int64_t units = to_units(figure, decimals); decimals > 0 && units % 10 == 0;
	     units /= 10)
		decimals--;
	return decimals;
}

int number_init(struct number_picker *number, double value, double min, double max, double step,
		struct problem *problem)
{
	const double figures[] = { value, min, max, step };
	int decimals = 0;

	for (size_t i = 0; i < ARRAY_SIZE(figures); i++)
		decimals = MAX(decimals, count_decimals(figures[i]));
	*number = (struct number_picker){ .value = to_units(value, decimals),
					  .min = to_units(min, decimals),
					  .max = to_units(max, decimals),
					  .step = to_units(step, decimals),
					  .decimals = decimals };
	if (number->min >= number->max)
		return problem_set(problem, -EINVAL,
				   "\"max\" is %.15g, and must be above \"min\", which is %.15g",
				   max, min);
	if (number->value < number->min || number->value > number->max)
		return problem_set(problem, -EINVAL,
				   "\"value\" is %.15g, and must be from %.15g to %.15g; change "
				   "it, or \"min\" and \"max\"",
				   value, min, max);
	return 0;
}

void number_step(struct number_picker *number, int steps)
{
	number->value = CLAMP(number->value + steps * number->step, number->min, number->max);
}

void number_step_round(struct number_picker *number)
{
	if (number->value == number->max)
		number->value = number->min;
	else
		number_step(number, 1);
}

json_t *number_to_json(const struct number_picker *number)
{
	if (number->decimals == 0)
		return json_integer(number->value);
	return json_real(from_units(number->value, number->decimals));
}

struct view *number_to_view(const struct number_picker *number, const struct view *model)
{
	CLEANUP(view_unrefp) struct view *view = view_new(VIEW_NUMBER, 1);
	struct budget budget = { .left = INT64_MAX };
	char text[32 + NUMBER_UNIT_SIZE];
	struct row *row;

	if (!view || characters_copy(&view->text, &model->text) < 0)
		return NULL;
	view->icon = model->icon;
	row = &view->rows[view->row_count++];
	row->is_large = true;
	row->has_bar = GIVEN;
	row->bar =
		100 * (double)(number->value - number->min) / (double)(number->max - number->min);
	snprintf(text, sizeof(text), "%.*f%s", number->decimals,
		 from_units(number->value, number->decimals), number->unit);
	if (words_as_line(&row->value, text, strlen(text), &budget) < 0)
		return NULL;
	view_seal(view);
	return TAKE(view);
}
