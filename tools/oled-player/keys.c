#include "oled-player/keys.h"

#include <string.h>

#include "common/run.h"

#define VOLUME_STEP 2
#define TIME_TO_OBEY (2 * SEC)

/* A knob is faster than a player's answer, so each step starts from what the last one asked for. */
static void step_volume(struct keys *keys, struct source *source, int step, usec_t now)
{
	bool is_turning = keys->player == source->track.player && now < keys->volume_counts_until;
	int start = is_turning ? keys->volume : source->track.volume;

	if (!source->track.has_volume_control || source->track.volume == UNKNOWN)
		return;
	keys->player = source->track.player;
	keys->volume = CLAMP(start + step, 0, 100);
	keys->volume_counts_until = now + TIME_TO_OBEY;
	source->ops->control(source, CONTROL_VOLUME, keys->volume);
}

void keys_take_event(struct keys *keys, const json_t *event, struct source *source, usec_t now)
{
	const char *key = member_text(event, "key");
	bool is_up = strcmp(key, "up") == 0, is_knob = json_is_true(json_object_get(event, "knob"));

	if (is_up || strcmp(key, "down") == 0) {
		step_volume(keys, source, is_up != is_knob ? VOLUME_STEP : -VOLUME_STEP, now);
		return;
	}
	if (!source->track.has_controls)
		return;
	if (strcmp(key, "select") != 0) {
		source->ops->control(
			source, strcmp(key, "right") == 0 ? CONTROL_NEXT : CONTROL_PREVIOUS, 0);
		return;
	}
	if (source->track.state == STATE_PLAYING) {
		keys->paused_at = now;
		keys->pause_is_expected_until = now + TIME_TO_OBEY;
	}
	source->ops->control(source, CONTROL_TOGGLE, 0);
}

bool keys_have_paused(struct keys *keys, const struct track *track, usec_t now)
{
	if (track->state != STATE_PAUSED || now >= keys->pause_is_expected_until)
		return false;
	keys->pause_is_expected_until = 0;
	return true;
}
