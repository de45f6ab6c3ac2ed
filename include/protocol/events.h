/* The lines that subscribers get. They go out through the service's broadcast(). */
#pragma once

#include "input/keys.h"
#include "protocol/session.h"

/* Whatever differs from when this was last called: the frame, power, the page, and so on. */
void events_announce_changes(struct service *service);

/* An observer for the scene, whose context is the service. */
void events_announce_layer(void *service, const struct layer *layer, enum layer_event event);

void events_announce_button(struct service *service);

/* As EVENT_KEY or EVENT_FREE_KEY. The layer is the one that has claimed it, or NULL. */
void events_announce_key(struct service *service, enum event event, const struct press *press,
			 const struct layer *layer);

void events_announce_number(struct service *service, const struct layer *layer,
			    const struct number_picker *number);

/* Appends the event of the present frame. */
void events_append_frame(const struct service *service, struct buffer *out);
