#include "screen/views.h"

#include "util/log.h"

/* The most layout for one update, past which clients get their turn. See struct budget. */
#define UPDATE_BUDGET 20000000
#define RETRY_AFTER SEC

struct safe_area screen_safe_area(const struct screen *screen, const struct settings *settings)
{
	int shift = screen->burn_in.config.shift_every > 0 ? BURN_IN_LARGEST_SHIFT : 0;

	return safe_area_of_screen(settings_screen(settings, &screen->display->panel),
				   settings->rotation, screen->band, shift);
}

static struct safe_area safe_area_of_layer(const struct screen *screen, const struct layer *layer,
					   const struct settings *settings)
{
	return safe_area_within(
		screen_safe_area(screen, settings),
		layer_box(layer, settings_screen(settings, &screen->display->panel)));
}

static size_t marquee_pixels_left(const struct scene *scene)
{
	return SCENE_MAX_MARQUEE_PIXELS -
	       MIN(scene_marquee_pixels(scene), SCENE_MAX_MARQUEE_PIXELS);
}

/* The font was there when the view was accepted, but may have been uninstalled since. */
static void find_typeface(struct screen *screen, struct layout *layout, struct budget *budget)
{
	const char *name = layout->view->font;
	struct problem problem;

	if (name[0] && font_library_typeface_at_leisure(&screen->fonts, name, screen->clock(),
							budget, &layout->typeface, &problem) >= 0) {
		layout->has_named_font = true;
		return;
	}
	if (name[0] && !screen->has_warned_of_font) {
		log_warning("a view is shown in the built-in type: %s", problem.text);
		screen->has_warned_of_font = true;
	}
	font_library_typeface(&screen->fonts, NULL, screen->clock(), budget, &layout->typeface,
			      &problem);
}

static struct layout prepare(struct screen *screen, const struct layer *layer,
			     const struct settings *settings, struct budget *budget)
{
	struct layout layout = {
		.view = view_of(layer->view),
		.area = safe_area_of_layer(screen, layer, settings),
		.subpage = layer->progress.subpage,
		.marked = layer->progress.marked,
		.marquee_pixels = marquee_pixels_left(&screen->scene),
	};

	find_typeface(screen, &layout, budget);
	return layout;
}

/* Lets text that was moving go on from where it is. */
struct redrawing {
	const struct scene *scene;
	struct layout *layout;
	struct layer *layer;
	usec_t now;
	size_t count;
	struct {
		uint64_t key;
		usec_t started;
	} old[LAYER_MARQUEE_SLOTS];
};

static int take_marquee(void *context, struct marquee *marquee)
{
	struct redrawing *redrawing = context;

	marquee->started = redrawing->now;
	for (size_t i = 0; i < redrawing->count; i++) {
		if (redrawing->old[i].key == marquee->key)
			marquee->started = redrawing->old[i].started;
	}
	return layer_add_marquee(redrawing->layer, marquee);
}

static void drop_marquees(void *context, struct box erased)
{
	struct redrawing *redrawing = context;

	layer_stop_marquees(redrawing->layer, erased);
	redrawing->layout->marquee_pixels = marquee_pixels_left(redrawing->scene);
}

static void note_drawn(struct layer *layer, struct layout *layout)
{
	struct view_progress *progress = &layer->progress;

	if (layout->subpages > progress->subpages)
		progress->has_shown_all = false;
	if (layout->subpages == 1 && layer->marquee_count == 0)
		progress->has_shown_all = true;
	progress->is_drawn = true;
	progress->plan = refcounted_ref(layout->plan);
	progress->zones[0] = layout->area.body;
	progress->zones[1] = layout->area.band;
	progress->subpage = layout->subpage;
	progress->subpages = layout->subpages;
	progress->subpage_duration = VIEW_SUBPAGE_TIME;
	for (size_t i = 0; i < layer->marquee_count; i++)
		progress->subpage_duration =
			MAX(progress->subpage_duration, layer->marquees[i]->reading_time);
}

static bool is_up_to_date(const struct screen *screen, const struct layer *layer,
			  const struct settings *settings)
{
	struct safe_area area = safe_area_of_layer(screen, layer, settings);

	return layer->progress.is_drawn && box_equals(layer->progress.zones[0], area.body) &&
	       box_equals(layer->progress.zones[1], area.band);
}

int views_draw_layer(struct screen *screen, struct layer *layer, const struct settings *settings,
		     struct budget *budget)
{
	struct box whole = settings_screen(settings, &screen->display->panel);
	struct layout layout;
	struct redrawing redrawing = {
		.scene = &screen->scene, .layout = &layout, .layer = layer, .now = screen->clock()
	};
	int r;

	if (is_up_to_date(screen, layer, settings))
		return 0;
	r = layer_fit_bitmap(layer, whole);
	if (r < 0)
		return r;
	for (; redrawing.count < layer->marquee_count; redrawing.count++) {
		redrawing.old[redrawing.count].key = layer->marquees[redrawing.count]->key;
		redrawing.old[redrawing.count].started = layer->marquees[redrawing.count]->started;
	}
	/* Only a whole layout counts the marquees, and so keeps to their limit. */
	if (layer->marquee_count > LAYER_MARQUEE_SLOTS / 2)
		layer_forget_plan(layer);

	layout = prepare(screen, layer, settings, budget);
	layout.bitmap = layer->bitmap;
	layout.old_plan = layer->progress.plan;
	layout.take_marquee = take_marquee;
	layout.drop_marquees = drop_marquees;
	layout.context = &redrawing;
	r = view_lay_out(&layout);
	budget_spend(budget, layout.cost);
	screen->scene.damage = box_union(screen->scene.damage, layer_box(layer, whole));
	screen->layouts++;
	layer_forget_plan(layer);
	if (r >= 0)
		note_drawn(layer, &layout);
	refcounted_unref(layout.plan);
	return r;
}

int views_read_layer(struct screen *screen, const struct layer *layer,
		     void (*take_text)(void *context, const struct placed_text *text),
		     void *context, struct budget *budget)
{
	CLEANUP(freep) struct bitmap *nothing = bitmap_new(0, 0);
	struct layout layout = prepare(screen, layer, &screen->settings, budget);
	int r;

	if (!nothing)
		return -ENOMEM;
	for (size_t i = 0; i < layer->marquee_count; i++)
		layout.marquee_pixels +=
			(size_t)layer->marquees[i]->strip->w * (size_t)layer->marquees[i]->strip->h;
	layout.bitmap = nothing;
	layout.take_text = take_text;
	layout.context = context;
	r = view_lay_out(&layout);
	budget_spend(budget, layout.cost);
	refcounted_unref(layout.plan);
	return r;
}

static usec_t end_of_subpage(const struct layer *layer)
{
	const struct view_progress *progress = &layer->progress;

	if (!layer->view || progress->subpage_since == NEVER || progress->subpages == 0)
		return NEVER;
	if (progress->subpages == 1 && progress->has_shown_all)
		return NEVER;
	return progress->subpage_since + progress->subpage_duration;
}

void views_advance(struct screen *screen, usec_t now)
{
	for (size_t i = 0; i < screen->scene.stack.count; i++) {
		struct layer *layer = screen->scene.stack.layers[i];
		struct view_progress *progress = &layer->progress;

		if (now < end_of_subpage(layer))
			continue;
		progress->subpage = (progress->subpage + 1) % progress->subpages;
		progress->subpage_since = now;
		if (progress->subpage == 0)
			progress->has_shown_all = true;
		if (progress->subpages > 1)
			progress->is_drawn = false;
	}
}

/* Moving text starts again when it is next seen. So does a page, from its first rows,
 * unless it was interrupted. */
static void put_away(struct layer *layer, bool is_waiting_page)
{
	struct view_progress *progress = &layer->progress;
	bool is_still = progress->subpages == 1 && layer->marquee_count == 0;

	if (is_waiting_page && !(is_still && progress->is_drawn)) {
		progress->subpage = 0;
		progress->has_shown_all = false;
	}
	if (!is_still)
		layer_forget_plan(layer);
	progress->subpage_since = NEVER;
	layer_stop_all_marquees(layer);
}

usec_t views_update(struct screen *screen, usec_t now, bool draws)
{
	struct budget budget = { .left = UPDATE_BUDGET };
	usec_t next = NEVER;

	for (size_t i = screen->scene.stack.count; i-- > 0;) {
		struct layer *layer = screen->scene.stack.layers[i];

		if (!layer->view)
			continue;
		if (!layer->in_sight) {
			put_away(layer, layer->page > 0 && !layer->showing &&
						layer->serial != screen->pages.interrupted);
			continue;
		}
		if (layer->progress.subpage_since == NEVER)
			layer->progress.subpage_since = now;
		if (!draws)
			continue;
		if (budget.left < 0 && !is_up_to_date(screen, layer, &screen->settings))
			next = now;
		else if (views_draw_layer(screen, layer, &screen->settings, &budget) < 0)
			next = MIN(next, now + RETRY_AFTER);
		next = MIN(next, end_of_subpage(layer));
	}
	return next;
}

void views_invalidate(struct screen *screen)
{
	screen->has_warned_of_font = false;
	for (size_t i = 0; i < screen->scene.stack.count; i++)
		layer_forget_plan(screen->scene.stack.layers[i]);
}
