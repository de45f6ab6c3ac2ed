#include "build_facts.h"
#include "input/input.h"
#include "protocol/handlers.h"
#include "protocol/wire.h"
#include "sim/bus.h"

/* Keeps a reply small, whatever is installed. */
#define MAX_FONTS_LISTED 1000

int handle_sync(struct call *call)
{
	call->screen->glass_waits_until = 0;
	call_catch_up(call, false);
	session_wait_for_panel(call->service, call->session);
	return 0;
}

int handle_subscribe(struct call *call)
{
	/* Scripts that take the usual events expect no others, so those have to be named. */
	int usual = 1 << EVENT_FRAME | 1 << EVENT_POWER | 1 << EVENT_ONLINE | 1 << EVENT_LAYER |
		    1 << EVENT_BUTTON | 1 << EVENT_KEY;

	session_subscribe(call->service, call->session,
			  (unsigned)args_int(&call->args, FIELD_EVENTS, usual));
	if (session_is_subscribed(call->session, EVENT_PAGE))
		call->service->announced.knows_visibility = false;
	if (session_is_subscribed(call->session, EVENT_SETTINGS))
		call->service->announced.panel = NULL;
	return 0;
}

int handle_screenshot(struct call *call)
{
	const struct sim_bus *sim = sim_bus_of(call->screen->display->bus);
	CLEANUP(freep) struct bitmap *glass = NULL;

	call_catch_up(call, true);
	if (args_int(&call->args, FIELD_SOURCE, SOURCE_FRAME) == SOURCE_FRAME)
		return call_reply(call, wire_picture(call->screen->scene.frame));
	if (!sim)
		return problem_set(
			&call->problem, -EOPNOTSUPP,
			"\"source\":\"sim\" needs bus = sim; leave it out to get the frame");
	glass = sim_glass_picture(&sim->chip);
	return call_reply(call, glass ? wire_picture(glass) : NULL);
}

/* These two drop the whole of a result if memory runs out for a part. */
static void set(json_t **object, const char *key, json_t *value)
{
	if (json_object_set_new(*object, key, value) < 0)
		json_decref(TAKE(*object));
}

static void append(json_t **array, json_t *value)
{
	if (json_array_append_new(*array, value) < 0)
		json_decref(TAKE(*array));
}

static json_t *seconds_or_null(usec_t duration)
{
	if (duration > 0)
		return json_real((double)duration / SEC);
	return json_null();
}

static json_t *text_or_null(const char *text)
{
	if (text)
		return json_string(text);
	return json_null();
}

static json_t *describe_keys(unsigned keys)
{
	json_t *array = json_array();

	for (enum key_id key = 0; key < KEY_ID_COUNT; key++) {
		if (keys >> key & 1)
			append(&array, json_string(fields[FIELD_KEYS].choices[key]));
	}
	return array;
}

static json_t *describe_layer(const struct layer *layer, struct box screen)
{
	static const char *const contents[] = { NULL, "picture", "screen", "notice", "menu" };
	struct box box = layer_box(layer, screen);
	json_t *object = json_pack("{s:s, s:i, s:i, s:i, s:i, s:i}", "name", layer->name, "x",
				   box.x, "y", box.y, "w", box.w, "h", box.h, "z", layer->z);

	set(&object, "opaque", json_boolean(layer->opaque));
	set(&object, "visible", json_boolean(layer->visible));
	set(&object, "transient", json_boolean(layer->owner != 0));
	set(&object, "passive", json_boolean(layer->passive));
	set(&object, "ttl", seconds_or_null(layer->ttl));
	set(&object, "blink", seconds_or_null(layer->blink));
	set(&object, "page", seconds_or_null(layer->page));
	set(&object, "priority", json_string(fields[FIELD_PRIORITY].choices[layer->priority]));
	set(&object, "acknowledged", json_boolean(layer->is_acknowledged));
	set(&object, "keys", describe_keys(layer->keys));
	set(&object, "contrast",
	    layer->contrast == LAYER_NO_CONTRAST ? json_null() : json_integer(layer->contrast));
	set(&object, "holds", text_or_null(contents[layer->content]));
	return object;
}

static json_t *describe_layers(const struct call *call)
{
	const struct layer_stack *stack = &call->screen->scene.stack;
	json_t *array = json_array();

	for (size_t i = 0; i < stack->count; i++)
		append(&array, describe_layer(stack->layers[i], call_screen(call)));
	return array;
}

static json_t *describe_fonts(const struct call *call)
{
	struct catalog *catalog = &call->screen->fonts.catalog;
	json_t *array = json_array();

	for (size_t i = 0; i < BUILTIN_FONT_COUNT; i++)
		append(&array, json_string(builtin_fonts[i].name));
	if (HAVE_FREETYPE)
		catalog_scan(catalog, call->now, CATALOG_FRESH);
	for (size_t i = 0; HAVE_FREETYPE && i < MIN(catalog->count, MAX_FONTS_LISTED); i++) {
		if (!builtin_font_find(catalog->files[i].name))
			append(&array, json_string(catalog->files[i].name));
	}
	return array;
}

static void count(json_t **counters, const char *key, uint64_t value)
{
	set(counters, key, json_integer((json_int_t)value));
}

static json_t *describe_counters(const struct call *call)
{
	const struct display *display = call->screen->display;
	const struct sim_bus *sim = sim_bus_of(display->bus);
	json_t *counters = json_object();

	count(&counters, "requests", call->service->requests);
	count(&counters, "refused", call->service->refused);
	count(&counters, "layouts", call->screen->layouts);
	count(&counters, "frames", display->counters.frames);
	count(&counters, "dropped_frames", display->counters.dropped_frames);
	count(&counters, "bytes_sent", display->bus->bytes_sent);
	count(&counters, "refreshes", display->counters.refreshes);
	count(&counters, "bus_errors", display->counters.bus_errors);
	if (sim) {
		count(&counters, "sim_clocks", sim_bus_clocks(sim));
		count(&counters, "sim_breaches", sim->chip.breaches);
	}
	return counters;
}

static const char *scroll_name(const struct viewed_scroll *scroll)
{
	enum direction direction = scroll->right > 0 ? DIRECTION_RIGHT : DIRECTION_LEFT;

	if (scroll->down != 0)
		direction = scroll->right > 0 ? DIRECTION_UP_RIGHT : DIRECTION_UP_LEFT;
	return fields[FIELD_DIRECTION].choices[scroll->right == 0 ? DIRECTION_STOP : direction];
}

static void describe_settings(json_t **status, const struct settings *settings)
{
	set(status, "contrast", json_integer(settings->contrast));
	set(status, "invert", json_boolean(settings->invert));
	set(status, "rotation", json_integer(settings->rotation));
	set(status, "mirror", json_boolean(settings->mirror));
	set(status, "scroll", json_string(scroll_name(&settings->scroll)));
	set(status, "fade", json_boolean((settings->fade & FADE_BLINK) == FADE_OUT));
	set(status, "blink", json_boolean((settings->fade & FADE_BLINK) == FADE_BLINK));
	set(status, "zoom", json_boolean(settings->zoom));
}

static json_t *describe_key_fault(const struct input *input)
{
	struct problem problem;

	if (input && input_check(input, &problem) < 0)
		return json_string(problem.text);
	return json_null();
}

int handle_status(struct call *call)
{
	const struct screen *screen = call->screen;
	const struct display *display = screen->display;
	const struct layer *page;
	json_t *status =
		json_pack("{s:i, s:s}", "protocol", PROTOCOL_VERSION, "version", PROJECT_VERSION);

	call_catch_up(call, false);
	set(&status, "board", text_or_null(screen->board));
	set(&status, "panel", json_string(display->panel.name));
	set(&status, "controller", json_string(display->panel.controller->name));
	set(&status, "bus", json_string(bus_names[display->bus->config.kind]));
	set(&status, "w", json_integer(screen->scene.frame->w));
	set(&status, "h", json_integer(screen->scene.frame->h));
	set(&status, "online", json_boolean(display_is_online(display)));
	set(&status, "fault",
	    text_or_null(display_is_online(display) ? NULL : display->fault.text));
	set(&status, "hint", text_or_null(display->hint));
	set(&status, "key_fault", describe_key_fault(call->service->input));
	set(&status, "power", json_string(power_names[display->power]));
	set(&status, "dark", text_or_null(screen_why_dark(screen)));
	set(&status, "dimmed", json_boolean(screen->verdict.dim));
	describe_settings(&status, &screen->settings);
	page = pages_current(&screen->pages, &screen->scene.stack);
	set(&status, "page", text_or_null(page ? page->name : NULL));
	set(&status, "layers", describe_layers(call));
	set(&status, "fonts", describe_fonts(call));
	if (screen->fonts.catalog.count > MAX_FONTS_LISTED)
		set(&status, "more_fonts",
		    json_integer((json_int_t)(screen->fonts.catalog.count - MAX_FONTS_LISTED)));
	set(&status, "clients", json_integer((json_int_t)call->service->clients));
	set(&status, "counters", describe_counters(call));
	return call_reply(call, status);
}
