/* Menus and numbers that wait for a person. Only a press on one that is in sight answers it. */
#pragma once

#include "input/keys.h"
#include "protocol/session.h"
#include "util/buffer.h"

/* Makes the session wait for the menu, whose layer has been committed. Takes references. */
void menu_open(struct service *service, struct session *session, const struct open_menu *menu);

/* Ends it with no choice, unless it is over already. */
void menu_abandon(struct session *session);

/* For session.c, once it is over. Closing removes its layer. */
void menu_append_reply(const struct session *session, struct buffer *out);
void menu_close(struct service *service, struct session *session);

/* After the screen was updated: notes which are in sight, and ends those whose time is up. */
void menus_update(struct service *service);
usec_t menus_deadline(const struct service *service);

/* Ends the menus whose users cannot trust that one. */
void menus_abandon_those_of_others(struct service *service, uint32_t user);

/* Any press shows that somebody is there. */
void menus_note_press(struct service *service);

/* Whether one is in sight, and so takes the presses. Of several, the newest does. */
bool menus_take_presses(const struct service *service);
void menus_press(struct service *service, const struct press *press);
