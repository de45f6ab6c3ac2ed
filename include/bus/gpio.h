/*
 * GPIO lines, by the names that survive a change of kernel. Levels are those at the far end
 * of the wire: a line that the board inverts is corrected here.
 */
#pragma once

#include "util/clock.h"
#include "util/problem.h"

#define GPIO_NAME_SIZE 48
#define GPIO_MAX_LINES 8
#define GPIO_MAX_EDGES 16 /* that the kernel keeps for a line */

/* Either a line's name, or a chip and an offset. All zeroes is no line. */
struct gpio_spec {
	char name[GPIO_NAME_SIZE];
	char chip[GPIO_NAME_SIZE]; /* gpiochip0, its number, its path or its label */
	int offset;
	bool inverted;
};

struct gpio_place {
	char path[64];
	unsigned offset;
};

enum gpio_mode {
	GPIO_LOW,
	GPIO_HIGH,
	GPIO_KEEP,   /* an output at the level that the line has now */
	GPIO_BUTTON, /* an input that reports both edges; pulled up, or down if inverted */
};

struct gpio_edge {
	usec_t when; /* by the kernel */
	bool level;  /* after it */
};

struct gpio;

/* Reads "GPIO25" or "gpiochip0:25", and then perhaps "inverted". */
bool gpio_spec_parse(struct gpio_spec *spec, const char *text);
bool gpio_spec_is_set(const struct gpio_spec *spec);
bool gpio_spec_same_line(const struct gpio_spec *one, const struct gpio_spec *other);

int gpio_locate(const struct gpio_spec *spec, struct gpio_place *place, struct problem *problem);

/* Takes lines of one chip, which then change together. Only GPIO_LOW takes more than one. */
int gpio_claim(struct gpio **ret, const struct gpio_spec *specs, size_t count, enum gpio_mode mode,
	       struct problem *problem);
void gpio_release(struct gpio *gpio);
DEFINE_CLEANUP(struct gpio *, gpio_release)

/* Bit n is line n. Setting the levels that the lines have already costs nothing. */
int gpio_set(struct gpio *gpio, unsigned levels, struct problem *problem);
unsigned gpio_levels(const struct gpio *gpio);

/* For a button: a descriptor that is readable after an edge. */
int gpio_edge_fd(const struct gpio *gpio);
bool gpio_has_edges(const struct gpio *gpio);

/* Waits for one if there is none. Returns how many there are, or negative errno. */
int gpio_take_edges(struct gpio *gpio, struct gpio_edge edges[GPIO_MAX_EDGES]);

/* The level of a button's line now, or negative errno. */
int gpio_read(struct gpio *gpio);
