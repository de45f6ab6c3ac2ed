#include "screen/burn_in.h"

#define NIGHT_LIGHT_TIME (30 * SEC)

/* Only right and down, a pixel at a time: pictures start at the top left and must keep that. */
static const struct {
	int x, y;
} orbit[] = { { 0, 0 }, { 1, 0 }, { 2, 0 }, { 2, 1 }, { 2, 2 }, { 1, 2 }, { 0, 2 }, { 0, 1 } };

void burn_in_place_at(uint64_t steps, int *x, int *y)
{
	*x = orbit[steps % ARRAY_SIZE(orbit)].x;
	*y = orbit[steps % ARRAY_SIZE(orbit)].y;
}

bool burn_in_has_night(const struct burn_in_config *config)
{
	return config->night.count > 0;
}

bool burn_in_watches_activity(const struct burn_in_config *config)
{
	return config->dim_after > 0 || config->sleep_after > 0;
}

void burn_in_note_activity(struct burn_in *burn_in, usec_t now)
{
	burn_in->last_activity = now;
}

void burn_in_note_button(struct burn_in *burn_in, usec_t now)
{
	burn_in->last_activity = now;
	burn_in->night_light_until = now + NIGHT_LIGHT_TIME;
}

static int minutes_between(int start, int end)
{
	return (end - start + MINUTES_A_DAY) % MINUTES_A_DAY;
}

static bool is_night(const struct night *night, int minute)
{
	for (const struct time_span *span = night->spans; span < night->spans + night->count;
	     span++) {
		if (minutes_between(span->start, minute) < minutes_between(span->start, span->end))
			return true;
	}
	return false;
}

/* Whether a moment has come. If not, the verdict holds no longer than until then. */
static bool is_due(struct burn_in_status *verdict, usec_t moment, usec_t now)
{
	if (moment > now)
		verdict->holds_until = MIN(verdict->holds_until, moment);
	return moment <= now;
}

struct burn_in_status burn_in_evaluate(const struct burn_in *burn_in, usec_t now, int minute_of_day)
{
	const struct burn_in_config *config = &burn_in->config;
	struct burn_in_status verdict = { .holds_until = NEVER };

	if (config->dim_after > 0)
		verdict.dim = is_due(&verdict, burn_in->last_activity + config->dim_after, now);
	if (config->sleep_after > 0 &&
	    is_due(&verdict, burn_in->last_activity + config->sleep_after, now))
		verdict.dark = DARK_IDLE;
	if (is_night(&config->night, minute_of_day) &&
	    is_due(&verdict, burn_in->night_light_until, now))
		verdict.dark = DARK_NIGHT;

	if (config->shift_every > 0 && verdict.dark == DARK_NOT) {
		usec_t steps = now / config->shift_every;

		burn_in_place_at(steps, &verdict.shift_x, &verdict.shift_y);
		is_due(&verdict, (steps + 1) * config->shift_every, now);
	}
	return verdict;
}

int burn_in_dimmed(int contrast)
{
	return DIV_ROUND_UP(contrast, 8);
}
