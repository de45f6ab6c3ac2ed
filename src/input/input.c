#include "input/input.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

#include "input/evdev.h"
#include "input/gpio_keys.h"
#include "util/host.h"

#define RETRY_INTERVAL (2 * SEC)
#define LACKS_DEVICE (1U << GPIO_KEY_COUNT)
#define LACKS_ENCODER (3U << KEY_ID_COUNT)
#define STACK_SIZE (256 * KIB)

struct input {
	pthread_t thread;
	bool has_thread;
	int presses[2], stop[2]; /* pipes */
	atomic_uint lacking;	 /* a bit for each GPIO line, and LACKS_DEVICE */

	/* Once the thread runs, only it may touch what follows. */
	struct gpio_keys gpio_keys;
	struct evdev evdev;
	usec_t next_try;
};

const char *key_setting_name(enum key_id key)
{
	static const char *const names[] = { "key_up",	   "key_down", "key_left", "key_right",
					     "key_select", "key_back", "key_a",	   "key_b",
					     "key_c",	   "wake_gpio" };

	return names[key];
}

bool input_config_has_keys(const struct input_config *config)
{
	for (size_t i = 0; i < KEY_ID_COUNT; i++) {
		if (gpio_spec_is_set(&config->keys[i].line))
			return true;
	}
	return gpio_spec_is_set(&config->encoder.lines[0]) || config->device[0];
}

/* The pipe holds thousands. If it is full, a line is noisy and nobody is pressing. */
static void pass_on(void *context, const struct press *press)
{
	const struct input *input = context;

	if (write(input->presses[1], press, sizeof(*press)) < 0)
		return;
}

static bool lacks_device(const struct input *input)
{
	return input->evdev.config.device[0] && !input->evdev.device;
}

static void note_what_lacks(struct input *input)
{
	input->lacking =
		gpio_keys_lacking(&input->gpio_keys) | (lacks_device(input) ? LACKS_DEVICE : 0);
}

static void claim(struct input *input)
{
	gpio_keys_claim(&input->gpio_keys);
	if (lacks_device(input))
		evdev_open(&input->evdev);
	input->next_try = NEVER;
	note_what_lacks(input);
}

static int milliseconds_to_wait(struct input *input)
{
	usec_t now = clock_monotonic(), first = gpio_keys_deadline(&input->gpio_keys);

	if (input->next_try == NEVER && input->lacking)
		input->next_try = now + RETRY_INTERVAL;
	first = MIN(first, input->next_try);
	for (size_t i = 0; input->evdev.device && i < KEY_ID_COUNT; i++)
		first = MIN(first, button_deadline(&input->evdev.buttons[i]));
	if (first == NEVER)
		return -1;
	if (first > now)
		return (int)DIV_ROUND_UP(first - now, MSEC);
	return 0;
}

static void *listen_to_keys(void *pointer)
{
	struct input *input = pointer;
	struct pollfd watched[2 + GPIO_KEY_COUNT] = { { .fd = input->stop[0], .events = POLLIN } };

	for (;;) {
		watched[1] = (struct pollfd){ .fd = input->evdev.fd, .events = POLLIN };
		gpio_keys_watch(&input->gpio_keys, watched + 2);
		poll(watched, ARRAY_SIZE(watched), milliseconds_to_wait(input));
		if (watched[0].revents)
			return NULL;
		gpio_keys_read(&input->gpio_keys);
		if (input->evdev.device)
			evdev_read(&input->evdev);
		note_what_lacks(input);
		if (clock_monotonic() >= input->next_try)
			claim(input);
	}
}

static int start_thread(struct input *input)
{
	pthread_attr_t attributes;
	int error;

	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, STACK_SIZE);
	error = pthread_create(&input->thread, &attributes, listen_to_keys, input);
	pthread_attr_destroy(&attributes);
	input->has_thread = error == 0;
	return -error;
}

int input_start(struct input **ret, const struct input_config *config)
{
	CLEANUP(input_stopp) struct input *input = malloc(sizeof(*input));
	struct press_sink sink = { pass_on, input };
	int r;

	if (!input)
		return -ENOMEM;
	*input = (struct input){ .presses = { -1, -1 },
				 .stop = { -1, -1 },
				 .evdev = { .config = *config, .sink = sink, .fd = -1 } };
	gpio_keys_init(&input->gpio_keys, config, sink);
	if (pipe2(input->presses, O_CLOEXEC | O_NONBLOCK) < 0 || pipe2(input->stop, O_CLOEXEC) < 0)
		return negative_errno();
	/* The first try is made here, so that the keys work once the daemon says it is ready. */
	claim(input);
	r = start_thread(input);
	if (r >= 0)
		*ret = TAKE(input);
	return r;
}

void input_stop(struct input *input)
{
	closep(&input->stop[1]);
	if (input->has_thread)
		pthread_join(input->thread, NULL);
	gpio_keys_release(&input->gpio_keys);
	evdev_close(&input->evdev);
	closep(&input->stop[0]);
	closep(&input->presses[0]);
	closep(&input->presses[1]);
	free(input);
}

int input_fd(const struct input *input)
{
	return input->presses[0];
}

bool input_next(struct input *input, struct press *press)
{
	return read(input->presses[0], press, sizeof(*press)) == sizeof(*press);
}

static void add_name(char *list, size_t size, const char *name)
{
	size_t length = strlen(list);

	snprintf(list + length, size - length, "%s%s", length > 0 ? ", " : "", name);
}

int input_check(const struct input *input, struct problem *problem)
{
	unsigned lacking = input->lacking;
	char names[160] = "";

	for (enum key_id key = 0; key < KEY_ID_COUNT; key++) {
		if (lacking >> key & 1)
			add_name(names, sizeof(names), key_setting_name(key));
	}
	if (lacking & LACKS_ENCODER)
		add_name(names, sizeof(names), "encoder");
	if (lacking & LACKS_DEVICE)
		add_name(names, sizeof(names), "input_device");
	if (!lacking)
		return 0;
	return problem_set(problem, -ENODEV, "%s cannot be read; %s", names,
			   host_remedy(REMEDY_SEE_LOG));
}
