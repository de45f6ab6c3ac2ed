#include "input/button.h"

#include "util/log.h"

#define SETTLE_TIME (20 * MSEC)
#define RETRY_INTERVAL (2 * SEC)

void button_init(struct button *button, sd_event *loop, const struct gpio_spec *spec)
{
	*button = (struct button){ .spec = *spec,
				   .loop = loop,
				   .deadline = gpio_spec_is_set(spec) ? 0 : NEVER };
}

void button_release(struct button *button)
{
	button->edges = sd_event_source_disable_unref(button->edges);
	gpio_releasep(&button->gpio);
	button->gpio = NULL;
}

static int on_edge(sd_event_source *source, int fd, uint32_t revents, void *userdata)
{
	struct button *button = userdata;

	(void)source;
	(void)fd;
	button->deadline = clock_monotonic() + SETTLE_TIME;
	if (revents != EPOLLIN || gpio_take_edge(button->gpio) < 0)
		button_release(button);
	return 0;
}

static void claim(struct button *button, usec_t now)
{
	struct problem problem;
	int r = gpio_claim(&button->gpio, &button->spec, 1, GPIO_BUTTON, &problem);

	if (r >= 0 && sd_event_add_io(button->loop, &button->edges, gpio_edge_fd(button->gpio),
				      EPOLLIN, on_edge, button) < 0)
		r = problem_set(&problem, -EIO, "cannot watch the line for edges; use another");
	if (r < 0 && r != button->last_error)
		log_warning("wake_gpio: %s", problem.text);
	button->last_error = r;
	if (r < 0) {
		button_release(button);
		button->deadline = now + RETRY_INTERVAL;
	}
}

bool button_update(struct button *button, usec_t now)
{
	bool was_pressed = button->pressed;

	button->deadline = NEVER;
	if (!button->gpio) {
		claim(button, now);
		return false;
	}
	button->pressed = gpio_read(button->gpio) == 0;
	return button->pressed && !was_pressed;
}
