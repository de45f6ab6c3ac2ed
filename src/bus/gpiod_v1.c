#include "bus/gpiod_compat.h"

#include <gpiod.h>
#include <string.h>

struct lines {
	struct gpiod_chip *chip; /* closing it releases the lines */
	struct gpiod_line_bulk bulk;
};

DEFINE_CLEANUP(struct gpiod_chip *, gpiod_chip_close)

int lines_inspect_chip(const char *path, const char *line_name, char label[GPIO_NAME_SIZE])
{
	CLEANUP(gpiod_chip_closep) struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_line *line;

	if (!chip)
		return negative_errno();
	snprintf(label, GPIO_NAME_SIZE, "%s", gpiod_chip_label(chip));
	if (!line_name[0])
		return -ENOENT;
	line = gpiod_chip_find_line(chip, line_name);
	if (!line)
		return -ENOENT;
	return (int)gpiod_line_offset(line);
}

int lines_is_output(const char *path, unsigned offset)
{
	CLEANUP(gpiod_chip_closep) struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_line *line = chip ? gpiod_chip_get_line(chip, offset) : NULL;

	if (!line)
		return negative_errno();
	return gpiod_line_direction(line) == GPIOD_LINE_DIRECTION_OUTPUT;
}

static void spread(int values[GPIO_MAX_LINES], unsigned levels)
{
	for (int i = 0; i < GPIO_MAX_LINES; i++)
		values[i] = (int)(levels >> i & 1);
}

int lines_request(struct lines **ret, const char *path, const unsigned *offsets, size_t count,
		  enum lines_direction direction, unsigned levels)
{
	static const struct gpiod_line_request_config configs[] = {
		[LINES_OUTPUT] = { GPIO_CONSUMER, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0 },
		[LINES_AS_IS] = { GPIO_CONSUMER, GPIOD_LINE_REQUEST_DIRECTION_AS_IS, 0 },
		[LINES_INPUT] = { GPIO_CONSUMER, GPIOD_LINE_REQUEST_DIRECTION_INPUT, 0 },
		[LINES_PULLED_UP] = { GPIO_CONSUMER, GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES,
				      GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP },
		[LINES_PULLED_DOWN] = { GPIO_CONSUMER, GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES,
					GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN },
	};
	CLEANUP(lines_releasep) struct lines *lines = calloc(1, sizeof(*lines));
	int values[GPIO_MAX_LINES];

	if (!lines)
		return -ENOMEM;
	lines->chip = gpiod_chip_open(path);
	if (!lines->chip)
		return negative_errno();
	for (size_t i = 0; i < count; i++) {
		struct gpiod_line *line = gpiod_chip_get_line(lines->chip, offsets[i]);

		if (!line)
			return negative_errno();
		gpiod_line_bulk_add(&lines->bulk, line);
	}
	spread(values, levels);
	if (gpiod_line_request_bulk(&lines->bulk, &configs[direction], values) < 0)
		return negative_errno();
	*ret = TAKE(lines);
	return 0;
}

void lines_release(struct lines *lines)
{
	gpiod_chip_closep(&lines->chip);
	free(lines);
}

static int checked(int result)
{
	if (result < 0)
		return negative_errno();
	return result;
}

int lines_set(struct lines *lines, unsigned levels)
{
	int values[GPIO_MAX_LINES];

	spread(values, levels);
	return checked(gpiod_line_set_value_bulk(&lines->bulk, values));
}

int lines_get(struct lines *lines)
{
	return checked(gpiod_line_get_value(lines->bulk.lines[0]));
}

int lines_make_output(struct lines *lines, bool level)
{
	return checked(gpiod_line_set_direction_output(lines->bulk.lines[0], level));
}

int lines_edge_fd(struct lines *lines)
{
	return checked(gpiod_line_event_get_fd(lines->bulk.lines[0]));
}

int lines_take_edges(struct lines *lines, struct gpio_edge edges[GPIO_MAX_EDGES])
{
	struct gpiod_line_event events[GPIO_MAX_EDGES];
	int count = checked(
		gpiod_line_event_read_multiple(lines->bulk.lines[0], events, GPIO_MAX_EDGES));

	for (int i = 0; i < count; i++) {
		edges[i].when =
			(usec_t)events[i].ts.tv_sec * SEC + (usec_t)events[i].ts.tv_nsec / 1000;
		edges[i].level = events[i].event_type == GPIOD_LINE_EVENT_RISING_EDGE;
	}
	return count;
}
