/*
 * The little of libgpiod that we need, the same for 1.6 and 2.x. Levels are electrical.
 * Functions that return int return negative errno on failure.
 */
#pragma once

#include "bus/gpio.h"

#define GPIO_CONSUMER "oleddisplayd"

enum lines_direction {
	LINES_OUTPUT,
	LINES_AS_IS,
	LINES_INPUT,
	LINES_PULLED_UP,
	LINES_PULLED_DOWN,
};

struct lines;

/* Gives a chip's label, and returns the offset of the line of that name, or -ENOENT. */
int lines_inspect_chip(const char *path, const char *line_name, char label[GPIO_NAME_SIZE]);

/* 1 if the line is an output now, else 0. */
int lines_is_output(const char *path, unsigned offset);

/* Bit n of levels is offsets[n]. */
int lines_request(struct lines **ret, const char *path, const unsigned *offsets, size_t count,
		  enum lines_direction direction, unsigned levels);
void lines_release(struct lines *lines);
DEFINE_CLEANUP(struct lines *, lines_release)

int lines_set(struct lines *lines, unsigned levels);

/* These are for a request of one line. */
int lines_get(struct lines *lines);
int lines_make_output(struct lines *lines, bool level);
int lines_edge_fd(struct lines *lines);
int lines_take_edges(struct lines *lines, struct gpio_edge edges[GPIO_MAX_EDGES]);
