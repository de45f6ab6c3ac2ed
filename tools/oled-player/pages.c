#include "oled-player/pages.h"

#include <string.h>

#include "common/run.h"
#include "common/view_change.h"

#define VOLUME_LAYER "player-volume"
#define VOLUME_SECONDS 1.5

/* A key that could do nothing is left free to turn the page. */
static json_t *keys_to_claim(const struct pages *pages, const struct track *track)
{
	json_t *keys = json_array();

	if (pages->claims_keys && track->has_controls)
		json_array_append_new(keys, json_string("select"));
	if (pages->claims_keys && track->has_controls && track->state >= STATE_PAUSED) {
		json_array_append_new(keys, json_string("left"));
		json_array_append_new(keys, json_string("right"));
	}
	if (pages->claims_keys && track->has_volume_control && track->volume != UNKNOWN) {
		json_array_append_new(keys, json_string("up"));
		json_array_append_new(keys, json_string("down"));
	}
	return keys;
}

static void add_volume_notice(struct pages *pages, const struct track *track, json_t *batch)
{
	if (track->player == pages->player && track->volume != pages->volume &&
	    track->volume != UNKNOWN && pages->volume != UNKNOWN)
		batch_add(batch, VOLUME_LAYER, "{s:s, s:o, s:i, s:f, s:b}", "cmd", "notify", "text",
			  json_sprintf("Volume: %d%%", track->volume), "bar", track->volume, "ttl",
			  VOLUME_SECONDS, "transient", true);
	pages->player = track->player;
	pages->volume = track->volume;
}

void pages_add_changes(struct pages *pages, const struct scene *scene, json_t *batch)
{
	static const char *const priorities[] = { [STATE_ABSENT] = "low",
						  [STATE_STOPPED] = "low",
						  [STATE_PAUSED] = "normal",
						  [STATE_PLAYING] = "high" };
	const struct track *track = scene->track;
	bool has_track = track->state >= STATE_PAUSED;
	const char *layer = has_track ? TRACK_LAYER : CLOCK_LAYER;
	json_t *view;

	pages->bars = 0;
	view = has_track ? layout_track(scene, &pages->bars)
			 : layout_clock(scene->w, scene->h, pages->hours);
	json_object_update_new(view, json_pack("{s:b, s:b, s:s, s:o}", "transient", true, "passive",
					       track->state != STATE_PLAYING, "priority",
					       priorities[track->state], "keys",
					       keys_to_claim(pages, track)));
	if (pages->layer && strcmp(pages->layer, layer) != 0) {
		/* Somebody may have removed it, and removing what is not there is an error. */
		batch_add(batch, NULL, "{s:s, s:s}", "cmd", "layer", "name", pages->layer);
		batch_add(batch, pages->layer, "{s:s}", "cmd", "remove");
		pages_forget_sent(pages);
	}
	view_change_append(batch, layer, pages->sent, view);
	json_decref(pages->sent);
	pages->sent = view;
	pages->layer = layer;
	add_volume_notice(pages, track, batch);
}

void pages_forget_sent(struct pages *pages)
{
	json_decref(TAKE(pages->sent));
}
