#include "protocol/events.h"

#include <stdarg.h>

#include "protocol/wire.h"

/* The arguments are those of json_pack(), which is spared if nobody listens. */
static void announce(struct service *service, enum event event, const char *format, ...)
{
	CLEANUP(buffer_release) struct buffer line = { 0 };
	CLEANUP(json_decrefp) json_t *object = NULL;
	va_list arguments;

	if (service->subscribers[event] == 0)
		return;
	va_start(arguments, format);
	object = json_vpack_ex(NULL, 0, format, arguments);
	va_end(arguments);
	if (wire_append_line(&line, object) == 0)
		service->broadcast(service->broadcast_context, event, &line);
}

void events_announce_layer(void *service, const struct layer *layer, enum layer_event event)
{
	static const char *const changes[] = { "created", "changed", "removed", "expired" };

	announce(service, EVENT_LAYER, "{s:s, s:s, s:s}", "event", "layer", "name", layer->name,
		 "change", changes[event]);
}

static bool is_same_visibility(const struct visibility *one, const struct visibility *other)
{
	return one->is_lit == other->is_lit && one->w == other->w && one->h == other->h &&
	       one->page == other->page && one->next == other->next &&
	       one->next_page_at == other->next_page_at;
}

static void announce_visibility(struct service *service)
{
	const struct screen *screen = service->screen;
	const struct layer *page = pages_current(&screen->pages, &screen->scene.stack);
	const struct layer *next = pages_upcoming(&screen->pages, &screen->scene.stack);
	struct visibility visibility = { .is_lit = screen_is_seen(screen),
					 .w = screen->scene.frame->w,
					 .h = screen->scene.frame->h };
	usec_t now = screen->clock();

	if (page && !page->in_sight)
		page = NULL;
	if (!page || next == page)
		next = NULL;
	visibility.page = page ? page->serial : 0;
	if (next) {
		visibility.next = next->serial;
		visibility.next_page_at = pages_earliest_change(&screen->pages, page);
	}
	if (service->announced.knows_visibility &&
	    is_same_visibility(&visibility, &service->announced.visibility))
		return;
	service->announced.visibility = visibility;
	service->announced.knows_visibility = true;
	announce(service, EVENT_PAGE, "{s:s, s:b, s:s?, s:s?, s:f, s:i, s:i}", "event", "page",
		 "lit", visibility.is_lit, "page", page ? page->name : NULL, "next",
		 next ? next->name : NULL, "seconds",
		 (double)(visibility.next_page_at - MIN(visibility.next_page_at, now)) / SEC, "w",
		 visibility.w, "h", visibility.h);
}

static void announce_settings(struct service *service)
{
	const struct screen *screen = service->screen;
	const struct settings *now = &screen->settings, *told = &service->announced.settings;
	const char *panel = screen->display->panel.name;
	struct box size = bitmap_box(screen->scene.frame);

	if (panel == service->announced.panel && size.w == service->announced.screen.w &&
	    size.h == service->announced.screen.h && now->contrast == told->contrast &&
	    now->rotation == told->rotation && now->mirror == told->mirror)
		return;
	service->announced.panel = panel;
	service->announced.screen = size;
	service->announced.settings = *now;
	announce(service, EVENT_SETTINGS, "{s:s, s:s, s:i, s:i, s:i, s:i, s:b}", "event",
		 "settings", "panel", panel, "w", size.w, "h", size.h, "contrast", now->contrast,
		 "rotation", now->rotation, "mirror", now->mirror);
}

void events_announce_changes(struct service *service)
{
	const struct screen *screen = service->screen;
	const struct display *display = screen->display;
	bool offline = !display_is_online(display);

	if (offline != service->announced.offline)
		announce(service, EVENT_ONLINE, "{s:s, s:b, s:s?}", "event", "online", "online",
			 !offline, "fault", offline ? display->fault.text : NULL);
	if (display->power != service->announced.power)
		announce(service, EVENT_POWER, "{s:s, s:s, s:s?}", "event", "power", "power",
			 power_names[display->power], "dark", screen_why_dark(screen));
	if (screen->frame_serial != service->announced.frame_serial &&
	    service->subscribers[EVENT_FRAME] > 0)
		service->broadcast(service->broadcast_context, EVENT_FRAME, NULL);
	if (service->subscribers[EVENT_PAGE] > 0)
		announce_visibility(service);
	if (service->subscribers[EVENT_SETTINGS] > 0)
		announce_settings(service);

	service->announced.offline = offline;
	service->announced.power = display->power;
	service->announced.frame_serial = screen->frame_serial;
}

void events_announce_button(struct service *service)
{
	announce(service, EVENT_BUTTON, "{s:s}", "event", "button");
}

void events_announce_key(struct service *service, enum event event, const struct press *press,
			 const struct layer *layer)
{
	announce(service, event, "{s:s, s:s, s:s, s:s?, s:o*}", "event",
		 fields[FIELD_EVENTS].choices[event], "key", fields[FIELD_KEY].choices[press->key],
		 "press", fields[FIELD_PRESS].choices[press->type], "layer",
		 layer ? layer->name : NULL, "knob", press->is_knob ? json_true() : NULL);
}

void events_announce_number(struct service *service, const struct layer *layer,
			    const struct number_picker *number)
{
	CLEANUP(json_decrefp) json_t *value = number_to_json(number);

	announce(service, EVENT_NUMBER, "{s:s, s:O, s:s}", "event", "number", "value", value,
		 "layer", layer->name);
}

void events_append_frame(const struct service *service, struct buffer *out)
{
	CLEANUP(json_decrefp) json_t *picture = wire_picture(service->screen->scene.frame);
	CLEANUP(json_decrefp) json_t *event = json_pack("{s:s}", "event", "frame");

	if (json_object_update(event, picture) == 0)
		wire_append_line(out, event);
}
