/* The buttons and the encoder that are on GPIO lines. */
#pragma once

#include <poll.h>

#include "input/button.h"
#include "input/encoder.h"

#define CONTACT_COUNT (KEY_ID_COUNT + 2) /* the last two are the encoder's */

struct contact {
	struct gpio_spec spec;
	struct gpio *gpio; /* NULL while it cannot be had */
	int last_error;
};

struct contacts {
	struct contact each[CONTACT_COUNT];
	struct button buttons[KEY_ID_COUNT];
	struct encoder encoder;
	struct press_sink sink;
};

void contacts_init(struct contacts *contacts, const struct input_config *config,
		   struct press_sink sink);
void contacts_release(struct contacts *contacts);

/* Takes the lines that it lacks, and logs once why it cannot. */
void contacts_claim(struct contacts *contacts);

/* A bit for each contact whose line cannot be had. */
unsigned contacts_lacking(const struct contacts *contacts);

void contacts_watch(const struct contacts *contacts, struct pollfd watched[CONTACT_COUNT]);

/* Decodes the edges that the kernel holds, and what time alone brings. */
void contacts_read(struct contacts *contacts);
usec_t contacts_deadline(const struct contacts *contacts);
