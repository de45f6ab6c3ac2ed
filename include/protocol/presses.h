/* Who gets a press of a key, and what it then does. */
#pragma once

#include "input/keys.h"
#include "protocol/session.h"

enum pressed {
	PRESSED_ON_BOARD,
	PRESSED_BY_CLIENT, /* who may be watching the frames while the panel is dark */
};

/* Outside a transaction. */
void presses_take(struct service *service, const struct press *press, enum pressed where);
