#include "screen/screen.h"

#include <string.h>
#include <time.h>

#include "screen/activity.h"
#include "screen/content.h"
#include "screen/orient.h"
#include "screen/views.h"
#include "util/log.h"

#define LONGEST_FRAME (50 * MSEC) /* of a client that counts as animating */

static const struct panel *panel_of(const struct screen *screen)
{
	return &screen->display->panel;
}

struct screen *screen_new(const struct screen_config *config, clock_fn clock)
{
	CLEANUP(screen_freep) struct screen *screen = calloc(1, sizeof(*screen));

	if (!screen)
		return NULL;
	screen->clock = clock;
	screen->settings = screen->defaults = config->defaults;
	if (screen_configure(screen, config) < 0)
		return NULL;
	return TAKE(screen);
}

void screen_free(struct screen *screen)
{
	display_freep(&screen->display);
	font_library_release(&screen->fonts);
	scene_release(&screen->scene);
	free(screen->last_frame);
	free(screen->scratch);
	free(screen);
}

static bool same_panel(const struct panel *one, const struct panel *other)
{
	bool same_glass = one->name == other->name && one->width == other->width &&
			  one->height == other->height &&
			  one->column_offset == other->column_offset &&
			  one->row_offset == other->row_offset;
	bool same_drive = one->com_pins == other->com_pins && one->clock == other->clock &&
			  one->precharge == other->precharge && one->vcomh == other->vcomh &&
			  one->internal_iref == other->internal_iref;

	return same_glass && same_drive && one->external_vcc == other->external_vcc &&
	       one->page_only == other->page_only && one->is_guess == other->is_guess;
}

bool screen_needs_new_display(const struct screen *screen, const struct screen_config *config)
{
	return !screen->display || !same_panel(panel_of(screen), &config->panel) ||
	       !bus_config_equals(&screen->display->bus->config, &config->bus);
}

static void replace_bitmap(struct bitmap **old, struct bitmap *bitmap)
{
	free(*old);
	*old = bitmap;
}

/* Takes a new display, and frames of its size; or changes nothing. */
static int replace_display(struct screen *screen, const struct screen_config *config)
{
	const struct panel *panel = &config->panel;
	CLEANUP(display_freep) struct display *display =
		display_new(panel, &config->bus, screen->clock);
	CLEANUP(freep) struct bitmap *frame = bitmap_new(panel->width, panel->height);
	CLEANUP(freep) struct bitmap *last_frame = bitmap_new(panel->width, panel->height);
	CLEANUP(freep) struct bitmap *scratch = bitmap_new(panel->width, panel->height);

	if (!display || !frame || !last_frame || !scratch)
		return -ENOMEM;
	if (screen->display) {
		/* Those who wait for the old display now wait for the new one. */
		display->asked += screen->display->asked;
		display->counters = screen->display->counters;
		display_free(screen->display);
	}
	screen->display = TAKE(display);
	replace_bitmap(&screen->scene.frame, TAKE(frame));
	replace_bitmap(&screen->last_frame, TAKE(last_frame));
	replace_bitmap(&screen->scratch, TAKE(scratch));
	screen->frame_serial++;
	return 0;
}

static void take_fingerprint(struct screen *screen)
{
	screen->judged_version = screen->scene.version;
	if (!burn_in_watches_activity(&screen->burn_in.config))
		return;
	screen->judged_priority = pages_top_priority(&screen->scene.stack);
	screen->fingerprint =
		activity_fingerprint(&screen->scene, screen->judged_priority, screen->scratch);
}

int screen_configure(struct screen *screen, const struct screen_config *config)
{
	struct settings settings = screen->settings;

	if (screen_needs_new_display(screen, config) && replace_display(screen, config) < 0)
		return -ENOMEM;
	display_set_refresh(screen->display, config->refresh);
	font_library_configure(&screen->fonts, config->font_dirs, config->fallback_font,
			       screen->clock());
	settings_follow_defaults(&settings, &screen->defaults, &config->defaults);
	screen->defaults = config->defaults;
	screen->burn_in.config = config->burn_in;
	screen->band = config->band;
	screen->board = config->board;
	screen->wall_minute = NEVER;
	screen->glass_waits_until = 0;
	views_invalidate(screen);
	screen_set(screen, &settings);
	take_fingerprint(screen);
	screen_wake(screen);
	return 0;
}

void screen_set(struct screen *screen, const struct settings *settings)
{
	struct box box = settings_screen(settings, panel_of(screen));

	screen->settings = *settings;
	if (settings_drop_impossible(&screen->settings, panel_of(screen)))
		log_info("scrolling, fading or zoom has ended, as the %s cannot do it now",
			 panel_of(screen)->name);
	screen->settings_version++;
	screen->picture_is_stale = true;
	scene_reshape(&screen->scene, box.w, box.h);
	bitmap_reshape(screen->scratch, box.w, box.h);
	for (size_t i = 0; i < screen->scene.stack.count; i++)
		layer_place_notice(screen->scene.stack.layers[i],
				   screen_safe_area(screen, settings));
	screen->scene.damage = box;
}

void screen_wake(struct screen *screen)
{
	burn_in_note_activity(&screen->burn_in, screen->clock());
}

void screen_note_press(struct screen *screen)
{
	burn_in_note_button(&screen->burn_in, screen->clock());
}

static void wake_if_changed(struct screen *screen)
{
	enum page_priority least = screen->judged_priority;
	uint64_t before = screen->fingerprint, after;

	if (screen->judged_version == screen->scene.version)
		return;
	take_fingerprint(screen);
	after = screen->fingerprint;
	/* Pages that lose their turns to a passive one have not changed. */
	if (screen->judged_priority != least)
		after = activity_fingerprint(&screen->scene, least, screen->scratch);
	if (after != before)
		screen_wake(screen);
}

/* A layer that expires is not a change by a client, and must not wake the panel. */
static void ignore_changes_as_activity(struct screen *screen)
{
	if (screen->judged_version != screen->scene.version)
		take_fingerprint(screen);
}

void screen_remove_layer(struct screen *screen, const struct layer *layer)
{
	wake_if_changed(screen);
	scene_begin(&screen->scene);
	scene_remove(&screen->scene, layer->name);
	scene_commit(&screen->scene);
	ignore_changes_as_activity(screen);
}

int screen_acknowledge(struct screen *screen, const struct layer *page)
{
	struct layer *edited;
	int r;

	scene_begin(&screen->scene);
	r = scene_edit(&screen->scene, page->name, &edited);
	if (r < 0) {
		scene_roll_back(&screen->scene);
		return r;
	}
	edited->is_acknowledged = true;
	scene_commit(&screen->scene);
	pages_end_turn(&screen->pages, &screen->scene.stack, screen->clock());
	return 0;
}

void screen_drop_owner(struct screen *screen, uint64_t owner)
{
	wake_if_changed(screen);
	scene_drop_owner(&screen->scene, owner);
	ignore_changes_as_activity(screen);
}

/* Looking again each minute follows daylight saving, a new time zone and a clock that is set. */
static usec_t read_local_time(struct screen *screen, usec_t now)
{
	usec_t wall = clock_wall();
	time_t seconds = (time_t)(wall / SEC);
	struct tm local;

	if (wall / MINUTE != screen->wall_minute) {
		screen->wall_minute = wall / MINUTE;
		tzset();
		if (localtime_r(&seconds, &local))
			screen->minute_of_day = local.tm_hour * 60 + local.tm_min;
	}
	return now + MINUTE - wall % MINUTE;
}

static usec_t update_burn_in(struct screen *screen, usec_t now)
{
	usec_t next_minute =
		burn_in_has_night(&screen->burn_in.config) ? read_local_time(screen, now) : NEVER;

	screen->verdict = burn_in_evaluate(&screen->burn_in, now, screen->minute_of_day);
	return MIN(screen->verdict.holds_until, next_minute);
}

/* Once the frame is composed. Zooming hides the lower half, so no row is known to be spare. */
static usec_t update_auto_shift(struct screen *screen, usec_t now)
{
	int rotation = screen->settings.rotation, edge = 0;
	usec_t next;

	if (!screen->burn_in.config.shift_is_auto || screen->settings.zoom)
		return NEVER;
	if (screen->band > 0 && rotation % 180 == 0)
		edge = rotation == 0 ? screen->band : screen->scene.frame->h - screen->band;
	next = auto_shift_update(&screen->auto_shift, &screen->scene, screen->pages.serial, edge,
				 now);
	screen->verdict.shift_x = screen->auto_shift.x;
	screen->verdict.shift_y = screen->auto_shift.y;
	return next;
}

static enum power wanted_power(const struct screen *screen)
{
	if (screen->hold == HOLD_OFF)
		return POWER_OFF;
	if (screen->settings.power == POWER_ON && screen->verdict.dark != DARK_NOT)
		return POWER_SLEEP;
	return screen->settings.power;
}

static void compose(struct screen *screen)
{
	const struct bitmap *frame = screen->scene.frame;

	if (!scene_compose(&screen->scene) || bitmap_equals(frame, screen->last_frame))
		return;
	bitmap_reshape(screen->last_frame, frame->w, frame->h);
	bitmap_blit(screen->last_frame, bitmap_box(frame), frame, 0, 0, INK_ON);
	screen->frame_serial++;
	screen->picture_is_stale = true;
}

static int wanted_contrast(const struct screen *screen)
{
	const struct layer_stack *stack = &screen->scene.stack;
	int contrast = screen->settings.contrast;

	for (size_t i = 0; i < stack->count; i++) {
		if (stack->layers[i]->in_sight && stack->layers[i]->contrast != LAYER_NO_CONTRAST)
			contrast = stack->layers[i]->contrast;
	}
	return screen->verdict.dim ? burn_in_dimmed(contrast) : contrast;
}

static void hand_over_picture(struct screen *screen)
{
	const struct settings *settings = &screen->settings;
	const struct burn_in_status *verdict = &screen->verdict;
	const struct bitmap *viewed = screen->scene.frame;
	struct appearance appearance = { .settings = { wanted_contrast(screen), settings->invert,
						       settings->fade, settings->zoom } };
	struct problem ignored;

	if (verdict->shift_x > 0 || verdict->shift_y > 0) {
		bitmap_reshape(screen->scratch, viewed->w, viewed->h);
		bitmap_blit(screen->scratch, bitmap_box(viewed), viewed, verdict->shift_x,
			    verdict->shift_y, INK_ON);
		viewed = screen->scratch;
	}
	orient_frame(settings, panel_of(screen), viewed, &appearance.frame);
	settings_scroll(settings, panel_of(screen), &appearance.scroll, &ignored);
	display_want_appearance(screen->display, &appearance);
	screen->picture_is_stale = false;
}

static bool has_menu_in_sight(const struct layer_stack *stack)
{
	for (size_t i = 0; i < stack->count; i++) {
		if (stack->layers[i]->content == CONTENT_MENU && stack->layers[i]->in_sight)
			return true;
	}
	return false;
}

/* Returns when it has to be called again. A menu never waits, as it takes presses at once. */
static usec_t update_glass(struct screen *screen, usec_t now)
{
	if (now < screen->glass_waits_until && !has_menu_in_sight(&screen->scene.stack))
		return screen->glass_waits_until;
	screen->glass_waits_until = 0;
	if (screen->picture_is_stale ||
	    wanted_contrast(screen) != screen->display->appearance.settings.contrast)
		hand_over_picture(screen);
	return NEVER;
}

/* An offline panel may be back at any moment, and should then get the right picture. */
bool screen_is_seen(const struct screen *screen)
{
	return screen->watched || wanted_power(screen) == POWER_ON;
}

/* While a client sends frame after frame, moving text steps with those, which spares the bus. */
static usec_t move_marquees(struct screen *screen, usec_t now)
{
	bool has_change = screen->animated_version != screen->scene.version;

	if (has_change) {
		screen->next_change_due =
			now - screen->last_change <= LONGEST_FRAME ? now + LONGEST_FRAME : 0;
		screen->last_change = now;
		screen->animated_version = screen->scene.version;
	}
	return scene_move_marquees(&screen->scene, now, screen->next_change_due, has_change);
}

/* Brings pages, views, blinking and marquees up to now. Returns when something next moves. */
static usec_t animate(struct screen *screen, usec_t now, bool draws_views)
{
	struct scene *scene = &screen->scene;
	usec_t blink, view, marquee, page;

	views_advance(screen, now);
	pages_advance(&screen->pages, &scene->stack, now);
	blink = scene_update_visibility(scene, pages_shown(&screen->pages, &scene->stack), now);
	view = views_update(screen, now, draws_views);
	marquee = move_marquees(screen, now);
	if (scene_has_uncovered_page(scene))
		page = pages_next_change(&screen->pages, &scene->stack);
	else
		page = NEVER;
	return MIN(MIN(blink, view), MIN(marquee, page));
}

static void update(struct screen *screen, bool is_looked_at)
{
	struct burn_in_status old = screen->verdict;
	usec_t now, expiry, burn_in, animation, shift, glass;

	screen->deadline = NEVER;
	if (screen->hold == HOLD_PICTURE)
		return;
	wake_if_changed(screen);
	now = screen->clock();
	expiry = scene_expire(&screen->scene, now);
	ignore_changes_as_activity(screen);
	burn_in = update_burn_in(screen, now);
	animation = animate(screen, now, is_looked_at || screen_is_seen(screen));
	compose(screen);
	shift = update_auto_shift(screen, now);
	if (screen->verdict.shift_x != old.shift_x || screen->verdict.shift_y != old.shift_y)
		screen->picture_is_stale = true;
	glass = update_glass(screen, now);
	display_want_power(screen->display, wanted_power(screen));

	if (screen->settings.power == POWER_ON)
		screen->deadline = burn_in;
	if (screen->watched || !screen_why_dark(screen))
		screen->deadline = MIN(screen->deadline, animation);
	if (!screen_why_dark(screen))
		screen->deadline = MIN(screen->deadline, shift);
	screen->deadline = MIN(screen->deadline, MIN(expiry, glass));
}

void screen_update(struct screen *screen)
{
	update(screen, false);
}

void screen_update_for_looking(struct screen *screen)
{
	update(screen, true);
}

/* The layers are counted twice, since a batch or a save holds a copy of each. */
size_t screen_memory(const struct screen *screen)
{
	return 2 * scene_memory(&screen->scene) + font_set_memory(&screen->fonts.fonts);
}

const char *screen_why_dark(const struct screen *screen)
{
	if (!display_is_online(screen->display))
		return "offline";
	if (screen->settings.power != POWER_ON)
		return "power";
	if (screen->verdict.dark == DARK_NOT)
		return NULL;
	return screen->verdict.dark == DARK_NIGHT ? "night" : "idle";
}
