#include "screen/burn_in.h"

#define NIGHT_LIGHT_TIME (30 * SEC)

/* Only right and down, a pixel at a time: pictures start at the top left and must keep that. */
static const struct {
	int x, y;
} orbit[] = { { 0, 0 }, { 1, 0 }, { 2, 0 }, { 2, 1 }, { 2, 2 }, { 1, 2 }, { 0, 2 }, { 0, 1 } };

bool care_has_night(const struct care_config *config)
{
	return config->night_start != config->night_end;
}

bool care_watches_activity(const struct care_config *config)
{
	return config->dim_after > 0 || config->sleep_after > 0;
}

void care_note_activity(struct care *care, usec_t now)
{
	care->last_activity = now;
}

void care_note_button(struct care *care, usec_t now)
{
	care->last_activity = now;
	care->night_light_until = now + NIGHT_LIGHT_TIME;
}

static bool is_night(const struct care_config *config, int minute)
{
	int length = (config->night_end - config->night_start + MINUTES_A_DAY) % MINUTES_A_DAY;

	return (minute - config->night_start + MINUTES_A_DAY) % MINUTES_A_DAY < length;
}

/* Whether a moment has come. If not, the verdict holds no longer than until then. */
static bool has_come(struct care_verdict *verdict, usec_t moment, usec_t now)
{
	if (moment > now)
		verdict->holds_until = MIN(verdict->holds_until, moment);
	return moment <= now;
}

struct care_verdict care_judge(const struct care *care, usec_t now, int minute_of_day)
{
	const struct care_config *config = &care->config;
	struct care_verdict verdict = { .holds_until = NEVER };

	if (config->dim_after > 0)
		verdict.dim = has_come(&verdict, care->last_activity + config->dim_after, now);
	if (config->sleep_after > 0 &&
	    has_come(&verdict, care->last_activity + config->sleep_after, now))
		verdict.dark = DARK_IDLE;
	if (is_night(config, minute_of_day) && has_come(&verdict, care->night_light_until, now))
		verdict.dark = DARK_NIGHT;

	if (config->shift_every > 0 && verdict.dark == DARK_NOT) {
		usec_t steps = now / config->shift_every;

		verdict.shift_x = orbit[steps % ARRAY_SIZE(orbit)].x;
		verdict.shift_y = orbit[steps % ARRAY_SIZE(orbit)].y;
		has_come(&verdict, (steps + 1) * config->shift_every, now);
	}
	return verdict;
}

int care_dimmed(int contrast)
{
	return DIV_ROUND_UP(contrast, 8);
}
