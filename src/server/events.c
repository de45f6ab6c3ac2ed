#include "server/events.h"

#include "server/client.h"

static bool is_subscribed(const struct client *client, enum event event)
{
	return client->session.events >> event & 1;
}

bool events_are_wanted(const struct server *server, enum event event)
{
	for (size_t i = 0; server->service.subscribed > 0 && i < server->service.clients; i++) {
		if (is_subscribed(server->clients[i], event))
			return true;
	}
	return false;
}

/* Takes the line. */
static void announce(struct server *server, enum event event, json_t *line)
{
	for (size_t i = 0; line && i < server->service.clients; i++) {
		if (is_subscribed(server->clients[i], event))
			client_send_event(server->clients[i], line);
	}
	json_decref(line);
}

void events_announce_layer(void *server, const struct layer *layer, enum layer_event event)
{
	static const char *const changes[] = { "created", "changed", "removed", "expired" };

	if (events_are_wanted(server, EVENT_LAYER))
		announce(server, EVENT_LAYER,
			 json_pack("{s:s, s:s, s:s}", "event", "layer", "name", layer->name,
				   "change", changes[event]));
}

void events_announce_changes(struct server *server)
{
	const struct screen *screen = server->service.screen;
	const struct display *display = screen->display;
	bool has_new_frame = screen->watched && screen->frame_serial != server->frame_serial;
	bool online = display_is_online(display);

	if (online != server->online)
		announce(server, EVENT_ONLINE,
			 json_pack("{s:s, s:b, s:s?}", "event", "online", "online", online, "fault",
				   online ? NULL : display->fault.text));
	if (display->power != server->power)
		announce(server, EVENT_POWER,
			 json_pack("{s:s, s:s, s:s?}", "event", "power", "power",
				   power_names[display->power], "dark", screen_why_dark(screen)));
	for (size_t i = 0; has_new_frame && i < server->service.clients; i++) {
		if (is_subscribed(server->clients[i], EVENT_FRAME))
			client_send_frame(server->clients[i]);
	}
	server->online = online;
	server->power = display->power;
	server->frame_serial = screen->frame_serial;
}

void events_announce_button(struct server *server)
{
	announce(server, EVENT_BUTTON, json_pack("{s:s}", "event", "button"));
}
