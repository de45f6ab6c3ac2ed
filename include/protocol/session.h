/* What requests know of their connection, and what all connections share. */
#pragma once

#include "input/keys.h"
#include "protocol/number.h"
#include "protocol/schema.h"
#include "screen/screen.h"
#include "util/buffer.h"

struct input;
struct json_t;
struct session;

/* What a client needs to know to draw only what is seen. */
struct visibility {
	bool is_lit;
	int w, h;
	uint64_t page, next; /* serials; 0 for none */
	usec_t next_page_at; /* the earliest that the next page comes */
};

/* What is known of a key since it last went down. */
struct held_key {
	bool has_woken; /* it has lit the panel, and so does nothing else */
	uint64_t page;	/* the serial of the page that it was meant for, or 0 */
};

struct service {
	struct screen *screen;
	const struct input *input; /* NULL if there are no keys */
	size_t clients;
	uint64_t requests, refused;
	bool is_draining; /* it is about to stop, so no menu can wait for a person */
	bool is_stopping; /* what is drawn now will not reach the panel */

	/* How many sessions wait or listen, so that the others need not be looked at. */
	size_t waiting;
	size_t subscribers[EVENT_COUNT];

	/*
	 * Passes a line to an event's subscribers. A frame has no line yet: each subscriber gets
	 * the newest from events_append_frame() once it has room.
	 */
	void (*broadcast)(void *context, enum event event, const struct buffer *line);
	void *broadcast_context;

	struct session *menus; /* those that have one open, the newest first */
	struct held_key held_keys[KEY_ID_COUNT];

	/* What subscribers were last told. */
	struct {
		uint64_t frame_serial;
		enum power power;
		bool offline;
		bool knows_visibility;
		struct visibility visibility;
		const char *panel; /* its name; NULL if the settings are yet to be told */
		struct box screen;
		struct settings settings;
	} announced;
};

/* A menu or a number. */
struct open_menu {
	struct refcounted *view; /* NULL if the session has none open */
	struct json_t *items;	 /* NULL for a number */
	struct number_picker number;
	uint64_t serial; /* of its layer */
	usec_t timeout, last_press;
	usec_t seen_since; /* NEVER while it is out of sight */
	bool is_over, is_confirmed;
	size_t choice; /* of the items */
	struct session *older;
};

struct session {
	uint64_t id;	 /* not 0 */
	unsigned events; /* a bit for each enum event */
	bool owns_layers;
	uint32_t user; /* the peer's id, or USER_TRUSTED */

	bool waiting;	 /* a reply is owed, and no other request may run before it is given */
	uint64_t ticket; /* the display's number for the change that it waits for */
	struct json_t *waiting_id;
	struct open_menu menu; /* if that is what it waits for */
};

void session_subscribe(struct service *service, struct session *session, unsigned events);
bool session_is_subscribed(const struct session *session, enum event event);

/* Holds the reply back until the panel shows all that has been accepted. */
void session_wait_for_panel(struct service *service, struct session *session);
bool session_wait_is_over(const struct service *service, const struct session *session);

/* Appends the reply that was owed, once the wait is over. */
void session_finish_wait(struct service *service, struct session *session, struct buffer *out);

/* Ends a wait with no reply. */
void session_cancel_wait(struct service *service, struct session *session);

/* Also removes its transient layers. */
void session_end(struct service *service, struct session *session);
