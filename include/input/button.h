/* The wake button: a line that is low while pressed. Its faults never harm the display. */
#pragma once

#include <systemd/sd-event.h>

#include "bus/gpio.h"
#include "util/clock.h"

struct button {
	struct gpio_spec spec;
	sd_event *loop;
	sd_event_source *edges;
	struct gpio *gpio;
	usec_t deadline; /* for the contacts to settle, or for another try at the line */
	bool pressed;
	int last_error;
};

/* A spec with no line makes a button that does nothing. */
void button_init(struct button *button, sd_event *loop, const struct gpio_spec *spec);
void button_release(struct button *button);

/* Call once the deadline has come. True for a new press. */
bool button_update(struct button *button, usec_t now);
