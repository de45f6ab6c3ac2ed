/* Tells the clients that have subscribed. */
#pragma once

#include "server/server.h"

bool events_are_wanted(const struct server *server, enum event event);

/* Whatever differs from when this was last called: the frame, the power, being online. */
void events_announce_changes(struct server *server);

/* An observer for the scene, whose context is the server. */
void events_announce_layer(void *server, const struct layer *layer, enum layer_event event);

void events_announce_button(struct server *server);
