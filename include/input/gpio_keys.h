/* The buttons and the encoder that are on GPIO lines. */
#pragma once

#include <poll.h>

#include "input/button.h"
#include "input/encoder.h"

#define GPIO_KEY_COUNT (KEY_ID_COUNT + 2) /* the last two are the encoder's */

struct gpio_key {
	struct gpio_spec spec;
	struct gpio *gpio; /* NULL while it cannot be had */
	int last_error;
};

struct gpio_keys {
	struct gpio_key each[GPIO_KEY_COUNT];
	struct button buttons[KEY_ID_COUNT];
	struct encoder encoder;
	struct press_sink sink;
};

void gpio_keys_init(struct gpio_keys *gpio_keys, const struct input_config *config,
		    struct press_sink sink);
void gpio_keys_release(struct gpio_keys *gpio_keys);

/* Takes the lines that it lacks, and logs once why it cannot. */
void gpio_keys_claim(struct gpio_keys *gpio_keys);

/* A bit for each line that cannot be had. */
unsigned gpio_keys_lacking(const struct gpio_keys *gpio_keys);

void gpio_keys_watch(const struct gpio_keys *gpio_keys, struct pollfd watched[GPIO_KEY_COUNT]);

/* Decodes the edges that the kernel holds, and what time alone brings. */
void gpio_keys_read(struct gpio_keys *gpio_keys);
usec_t gpio_keys_deadline(const struct gpio_keys *gpio_keys);
