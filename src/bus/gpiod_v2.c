#include "bus/gpiod_compat.h"

#include <gpiod.h>
#include <string.h>

struct lines {
	struct gpiod_line_request *request;
	unsigned offsets[GPIO_MAX_LINES];
	size_t count;
};

DEFINE_CLEANUP(struct gpiod_chip *, gpiod_chip_close)
DEFINE_CLEANUP(struct gpiod_chip_info *, gpiod_chip_info_free)
DEFINE_CLEANUP(struct gpiod_line_info *, gpiod_line_info_free)
DEFINE_CLEANUP(struct gpiod_line_settings *, gpiod_line_settings_free)
DEFINE_CLEANUP(struct gpiod_line_config *, gpiod_line_config_free)
DEFINE_CLEANUP(struct gpiod_request_config *, gpiod_request_config_free)
DEFINE_CLEANUP(struct gpiod_edge_event_buffer *, gpiod_edge_event_buffer_free)

static int checked(int result)
{
	if (result < 0)
		return negative_errno();
	return result;
}

int lines_inspect_chip(const char *path, const char *line_name, char label[GPIO_NAME_SIZE])
{
	CLEANUP(gpiod_chip_closep) struct gpiod_chip *chip = gpiod_chip_open(path);
	CLEANUP(gpiod_chip_info_freep) struct gpiod_chip_info *info =
		chip ? gpiod_chip_get_info(chip) : NULL;

	if (!info)
		return negative_errno();
	snprintf(label, GPIO_NAME_SIZE, "%s", gpiod_chip_info_get_label(info));
	if (!line_name[0])
		return -ENOENT;
	return checked(gpiod_chip_get_line_offset_from_name(chip, line_name));
}

int lines_is_output(const char *path, unsigned offset)
{
	CLEANUP(gpiod_chip_closep) struct gpiod_chip *chip = gpiod_chip_open(path);
	CLEANUP(gpiod_line_info_freep) struct gpiod_line_info *info =
		chip ? gpiod_chip_get_line_info(chip, offset) : NULL;

	if (!info)
		return negative_errno();
	return gpiod_line_info_get_direction(info) == GPIOD_LINE_DIRECTION_OUTPUT;
}

static enum gpiod_line_value value_of(unsigned levels, size_t line)
{
	return levels >> line & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

static struct gpiod_line_config *config_new(const struct lines *lines,
					    enum lines_direction direction, unsigned levels)
{
	CLEANUP(gpiod_line_settings_freep) struct gpiod_line_settings *settings =
		gpiod_line_settings_new();
	CLEANUP(gpiod_line_config_freep) struct gpiod_line_config *config = gpiod_line_config_new();

	if (!settings || !config)
		return NULL;
	if (direction == LINES_OUTPUT) {
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
	} else if (direction == LINES_INPUT) {
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT);
	} else if (direction != LINES_AS_IS) {
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT);
		gpiod_line_settings_set_edge_detection(settings, GPIOD_LINE_EDGE_BOTH);
		gpiod_line_settings_set_bias(settings, direction == LINES_PULLED_UP
							       ? GPIOD_LINE_BIAS_PULL_UP
							       : GPIOD_LINE_BIAS_PULL_DOWN);
	}
	for (size_t i = 0; i < lines->count; i++) {
		gpiod_line_settings_set_output_value(settings, value_of(levels, i));
		if (gpiod_line_config_add_line_settings(config, &lines->offsets[i], 1, settings) <
		    0)
			return NULL;
	}
	return TAKE(config);
}

int lines_request(struct lines **ret, const char *path, const unsigned *offsets, size_t count,
		  enum lines_direction direction, unsigned levels)
{
	CLEANUP(gpiod_request_config_freep) struct gpiod_request_config *request =
		gpiod_request_config_new();
	CLEANUP(lines_releasep) struct lines *lines = calloc(1, sizeof(*lines));
	CLEANUP(gpiod_line_config_freep) struct gpiod_line_config *config = NULL;
	CLEANUP(gpiod_chip_closep) struct gpiod_chip *chip = NULL;

	if (!lines || !request)
		return -ENOMEM;
	memcpy(lines->offsets, offsets, count * sizeof(*offsets));
	lines->count = count;
	config = config_new(lines, direction, levels);
	if (!config)
		return -ENOMEM;
	chip = gpiod_chip_open(path);
	if (!chip)
		return negative_errno();
	gpiod_request_config_set_consumer(request, GPIO_CONSUMER);
	lines->request = gpiod_chip_request_lines(chip, request, config);
	if (!lines->request)
		return negative_errno();
	*ret = TAKE(lines);
	return 0;
}

void lines_release(struct lines *lines)
{
	if (lines->request)
		gpiod_line_request_release(lines->request);
	free(lines);
}

int lines_set(struct lines *lines, unsigned levels)
{
	enum gpiod_line_value values[GPIO_MAX_LINES];

	for (size_t i = 0; i < GPIO_MAX_LINES; i++)
		values[i] = value_of(levels, i);
	return checked(gpiod_line_request_set_values(lines->request, values));
}

int lines_get(struct lines *lines)
{
	return checked(gpiod_line_request_get_value(lines->request, lines->offsets[0]));
}

int lines_make_output(struct lines *lines, bool level)
{
	CLEANUP(gpiod_line_config_freep) struct gpiod_line_config *config =
		config_new(lines, LINES_OUTPUT, level);

	if (!config)
		return -ENOMEM;
	return checked(gpiod_line_request_reconfigure_lines(lines->request, config));
}

int lines_edge_fd(struct lines *lines)
{
	return gpiod_line_request_get_fd(lines->request);
}

int lines_take_edges(struct lines *lines, struct gpio_edge edges[GPIO_MAX_EDGES])
{
	CLEANUP(gpiod_edge_event_buffer_freep) struct gpiod_edge_event_buffer *events =
		gpiod_edge_event_buffer_new(GPIO_MAX_EDGES);
	int count;

	if (!events)
		return -ENOMEM;
	count = checked(
		gpiod_line_request_read_edge_events(lines->request, events, GPIO_MAX_EDGES));
	for (int i = 0; i < count; i++) {
		struct gpiod_edge_event *event =
			gpiod_edge_event_buffer_get_event(events, (unsigned long)i);

		edges[i].when = gpiod_edge_event_get_timestamp_ns(event) / 1000;
		edges[i].level =
			gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE;
	}
	return count;
}
