/* The thread that reads keys, with pipes in place of GPIO lines and of an evdev device. */
#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <stdatomic.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include "bus/gpiod_compat.h"
#include "input/input.h"
#include "support/check.h"
#include "support/fixture.h"

/* It comes last, as it defines BUS_I2C too. */
#include <linux/input.h>

#define LINE_COUNT 8
#define AXIS_STEPS 20
#define PATIENCE_MS 60000 /* only ever reached by a failure */

struct lines {
	int edges[2]; /* a pipe of struct gpio_edge */
	atomic_bool is_low, is_busy, is_taken;
	enum lines_direction direction;
};

static struct lines board[LINE_COUNT];
static char folder[32], device[64];
static int device_fd;
static usec_t stamp; /* of the last edge. It is in the past, so that no test has to wait */

int glob(const char *pattern, int flags, int (*errfunc)(const char *, int), glob_t *pglob)
{
	static char *chips[] = { "/dev/gpiochip0" };

	(void)flags;
	(void)errfunc;
	*pglob = (glob_t){ .gl_pathc = strstr(pattern, "gpiochip") != NULL, .gl_pathv = chips };
	return 0;
}

void globfree(glob_t *pglob)
{
	(void)pglob;
}

int lines_inspect_chip(const char *path, const char *line_name, char label[GPIO_NAME_SIZE])
{
	(void)path;
	label[0] = '\0';
	return (int)strtol(line_name + strlen("GPIO"), NULL, 10);
}

int lines_is_output(const char *path, unsigned offset)
{
	fail_msg("a key asked whether %s:%u is an output", path, offset);
	return 0;
}

int lines_request(struct lines **ret, const char *path, const unsigned *offsets, size_t count,
		  enum lines_direction direction, unsigned levels)
{
	(void)path;
	(void)count;
	(void)levels;
	if (board[offsets[0]].is_busy)
		return -EBUSY;
	*ret = &board[offsets[0]];
	(*ret)->direction = direction;
	(*ret)->is_taken = true;
	return 0;
}

void lines_release(struct lines *lines)
{
	lines->is_taken = false;
}

int lines_set(struct lines *lines, unsigned levels)
{
	fail_msg("the line %d of a key was set to %u", (int)(lines - board), levels);
	return 0;
}

int lines_make_output(struct lines *lines, bool level)
{
	return lines_set(lines, level);
}

int lines_get(struct lines *lines)
{
	return !lines->is_low;
}

int lines_edge_fd(struct lines *lines)
{
	return lines->edges[0];
}

int lines_take_edges(struct lines *lines, struct gpio_edge edges[GPIO_MAX_EDGES])
{
	return (int)((size_t)read(lines->edges[0], edges, GPIO_MAX_EDGES * sizeof(*edges)) /
		     sizeof(*edges));
}

static void set_bit(uint8_t *bits, int bit)
{
	bits[bit / 8] |= 1 << bit % 8;
}

/* What libevdev asks of a device with two keys and two axes of each kind. */
int ioctl(int fd, unsigned long request, ...)
{
	va_list arguments;
	void *answer;

	(void)fd;
	va_start(arguments, request);
	answer = va_arg(arguments, void *);
	va_end(arguments);
	if (_IOC_DIR(request) != _IOC_READ)
		return 0;
	memset(answer, 0, _IOC_SIZE(request));
	switch (_IOC_NR(request)) {
	case _IOC_NR(EVIOCGBIT(0, 0)):
		*(uint8_t *)answer = 1 << EV_SYN | 1 << EV_KEY | 1 << EV_REL | 1 << EV_ABS;
		break;
	case _IOC_NR(EVIOCGBIT(EV_KEY, 0)):
		set_bit(answer, KEY_ENTER);
		set_bit(answer, KEY_POWER);
		break;
	case _IOC_NR(EVIOCGBIT(EV_REL, 0)):
	case _IOC_NR(EVIOCGBIT(EV_ABS, 0)):
		set_bit(answer, REL_X);
		set_bit(answer, REL_Y);
		break;
	case _IOC_NR(EVIOCGABS(ABS_X)):
		*(struct input_absinfo *)answer =
			(struct input_absinfo){ .value = AXIS_STEPS - 2, .maximum = AXIS_STEPS };
		break;
	default:
		break;
	}
	return 0;
}

static int set_up(void **state)
{
	(void)state;
	memset(board, 0, sizeof(board));
	for (int i = 0; i < LINE_COUNT; i++)
		assert_int_equal(pipe(board[i].edges), 0);
	snprintf(folder, sizeof(folder), "/tmp/oled-test-XXXXXX");
	assert_non_null(mkdtemp(folder));
	snprintf(device, sizeof(device), "%s/event", folder);
	assert_int_equal(mkfifo(device, 0600), 0);
	device_fd = open(device, O_RDWR);
	stamp = 1;
	return 0;
}

static int tear_down(void **state)
{
	(void)state;
	for (int i = 0; i < LINE_COUNT; i++) {
		assert_false(board[i].is_taken);
		closep(&board[i].edges[0]);
		closep(&board[i].edges[1]);
	}
	closep(&device_fd);
	unlink(device);
	return rmdir(folder);
}

PRINTF(1, 2) static struct input *start(const char *format, ...)
{
	struct input *input = NULL;
	struct config config;
	va_list arguments;
	char keys[256];

	va_start(arguments, format);
	vsnprintf(keys, sizeof(keys), format, arguments);
	va_end(arguments);
	fixture_configure(&config, keys);
	assert_true(input_config_has_keys(&config.input));
	assert_int_equal(input_start(&input, &config.input), 0);
	return input;
}

static struct gpio_edge edge_after(usec_t delay, bool level)
{
	stamp += delay;
	return (struct gpio_edge){ stamp, level };
}

/* Both edges arrive at once, as they do for a reader that is late. */
static void pulse(int line, bool level, usec_t duration)
{
	struct gpio_edge edges[2];

	edges[0] = edge_after(20 * MSEC, level);
	edges[1] = edge_after(duration, !level);
	assert_int_equal(write(board[line].edges[1], edges, sizeof(edges)), sizeof(edges));
}

static void drive(int line, bool level)
{
	struct gpio_edge edge = edge_after(MSEC, level);

	assert_int_equal(write(board[line].edges[1], &edge, sizeof(edge)), sizeof(edge));
}

/* Each three numbers are an event's type, code and value. A report follows each event. */
#define send_events(...) write_events((const int[]){ __VA_ARGS__, -1 })

static void write_events(const int *numbers)
{
	struct input_event events[32] = { 0 };
	size_t count = 0;

	for (; *numbers >= 0; numbers += 3) {
		events[count++] = (struct input_event){ .type = (uint16_t)numbers[0],
							.code = (uint16_t)numbers[1],
							.value = numbers[2] };
		events[count++] = (struct input_event){ .type = EV_SYN, .code = SYN_REPORT };
	}
	assert_int_equal(write(device_fd, events, count * sizeof(*events)),
			 count * sizeof(*events));
}

/* Waits for as many presses as the text names. A long one has '!' after it. */
static void assert_heard(struct input *input, const char *expected)
{
	static const char *const names[] = { KEY_NAMES };
	CLEANUP(buffer_release) struct buffer heard = { 0 };
	struct pollfd watched = { .fd = input_fd(input), .events = POLLIN };
	struct press press;

	while (heard.size < strlen(expected) && poll(&watched, 1, PATIENCE_MS) > 0) {
		if (input_next(input, &press) && press.type != PRESS_DOWN)
			buffer_printf(&heard, "%s%s ", names[press.key],
				      press.type == PRESS_LONG ? "!" : "");
	}
	assert_string_equal(buffer_text(&heard), expected);
}

static void await_fault(const struct input *input, const char *expected)
{
	struct problem problem = { 0 };

	for (int waited = 0; waited < PATIENCE_MS; waited++) {
		if ((input_check(input, &problem) < 0) == (expected != NULL))
			break;
		poll(NULL, 0, 1);
	}
	assert_int_equal(input_check(input, &problem), expected ? -ENODEV : 0);
	if (expected)
		assert_contains(problem.text, expected);
}

TEST(buttons_go_by_the_times_of_their_edges_and_may_be_inverted)
{
	CLEANUP(input_stopp) struct input *input = NULL;

	board[2].is_low = true;
	input = start("key_select = GPIO1\nwake_gpio = GPIO2 inverted");
	assert_int_equal(board[1].direction, LINES_PULLED_UP);
	assert_int_equal(board[2].direction, LINES_PULLED_DOWN);
	pulse(1, false, 2 * MSEC);
	pulse(1, false, 700 * MSEC);
	assert_heard(input, "select ");
	pulse(2, true, 900 * MSEC);
	assert_heard(input, "wake! ");
}

TEST(a_knob_on_lines_starts_from_where_it_rests_and_its_edges_are_put_in_order)
{
	CLEANUP(input_stopp) struct input *input = NULL;

	board[3].is_low = board[4].is_low = true;
	for (int i = 0; i < 8; i++)
		drive(i < 4 ? 3 + i % 2 : 4 - i % 2, i % 4 < 2);
	input = start("encoder = GPIO3, GPIO4");
	assert_heard(input, "down up ");
}

TEST(a_knob_with_half_steps_is_heard_at_each_click)
{
	CLEANUP(input_stopp) struct input *input =
		start("encoder = GPIO3, GPIO4\nencoder_step = half");

	drive(3, false);
	drive(4, false);
	assert_heard(input, "down ");
}

TEST(a_busy_line_is_named_harms_no_other_and_is_taken_once_it_is_free)
{
	CLEANUP(input_stopp) struct input *input = NULL;

	board[1].is_busy = board[4].is_busy = true;
	input = start("key_a = GPIO1\nkey_b = GPIO2\nencoder = GPIO3, GPIO4");
	await_fault(input, "key_a, encoder cannot be read");
	pulse(2, false, 50 * MSEC);
	assert_heard(input, "b ");
	board[1].is_busy = board[4].is_busy = false;
	await_fault(input, NULL);
	pulse(1, false, 50 * MSEC);
	assert_heard(input, "a ");
}

TEST(a_line_whose_chip_goes_is_let_go)
{
	CLEANUP(input_stopp) struct input *input = start("key_back = GPIO1");

	board[1].is_busy = true;
	close(board[1].edges[1]);
	board[1].edges[1] = -1;
	await_fault(input, "key_back cannot be read");
	assert_false(board[1].is_taken);
}

TEST(a_device_gives_its_keys_but_not_its_repeats)
{
	CLEANUP(input_stopp) struct input *input = start(
		"input_device = %s\nkey_c = key_power\nkey_a = KEY_ENTER\nkey_b = KEY_B", device);

	send_events(EV_KEY, KEY_POWER, 1, EV_KEY, KEY_POWER, 0, EV_KEY, KEY_POWER, 2, EV_KEY,
		    KEY_POWER, 0);
	send_events(EV_REL, REL_X, 1, EV_KEY, KEY_ENTER, 1, EV_KEY, KEY_ENTER, 0);
	assert_heard(input, "c a ");
}

TEST(a_relative_axis_is_a_knob_and_leaves_the_usual_keys)
{
	CLEANUP(input_stopp) struct input *input =
		start("input_device = %s\nencoder = rel_x", device);

	send_events(EV_REL, REL_X, 1, EV_REL, REL_Y, 1, EV_ABS, ABS_X, 1, EV_REL, REL_X, -2);
	send_events(EV_KEY, KEY_ENTER, 1, EV_KEY, KEY_ENTER, 0);
	assert_heard(input, "down up up select ");
}

TEST(an_absolute_axis_rolls_over_and_may_be_inverted)
{
	CLEANUP(input_stopp) struct input *input =
		start("input_device = %s\nencoder = ABS_X inverted\nkey_a = KEY_A", device);

	send_events(EV_ABS, ABS_X, AXIS_STEPS - 1, EV_ABS, ABS_X, 0, EV_ABS, ABS_X, 2);
	send_events(EV_ABS, ABS_X, 0, EV_ABS, ABS_X, AXIS_STEPS - 1);
	assert_heard(input, "up up up up down down down ");
}

TEST(a_device_that_is_missing_or_has_none_of_the_codes_is_a_fault)
{
	CLEANUP(input_stopp) struct input *unnamed = start("input_device = no such name");
	CLEANUP(input_stopp) struct input *missing = start("input_device = %s-2", device);
	CLEANUP(input_stopp) struct input *other =
		start("input_device = %s\nkey_a = KEY_A\nencoder = REL_Z", device);

	await_fault(unnamed, "input_device cannot be read");
	await_fault(missing, "input_device cannot be read");
	await_fault(other, "input_device cannot be read");
}

TEST(a_device_that_fails_is_opened_again)
{
	CLEANUP(input_stopp) struct input *input = start("input_device = %s", device);
	char elsewhere[sizeof(device) + 1];

	snprintf(elsewhere, sizeof(elsewhere), "%s~", device);
	assert_int_equal(rename(device, elsewhere), 0);
	assert_int_equal(write(device_fd, "?", 1), 1);
	await_fault(input, "input_device");
	assert_int_equal(rename(elsewhere, device), 0);
	await_fault(input, NULL);
	send_events(EV_KEY, KEY_ENTER, 1, EV_KEY, KEY_ENTER, 0);
	assert_heard(input, "select ");
}

#define ON_BOARD(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		ON_BOARD(buttons_go_by_the_times_of_their_edges_and_may_be_inverted),
		ON_BOARD(a_knob_on_lines_starts_from_where_it_rests_and_its_edges_are_put_in_order),
		ON_BOARD(a_knob_with_half_steps_is_heard_at_each_click),
		ON_BOARD(a_busy_line_is_named_harms_no_other_and_is_taken_once_it_is_free),
		ON_BOARD(a_line_whose_chip_goes_is_let_go),
		ON_BOARD(a_device_gives_its_keys_but_not_its_repeats),
		ON_BOARD(a_relative_axis_is_a_knob_and_leaves_the_usual_keys),
		ON_BOARD(an_absolute_axis_rolls_over_and_may_be_inverted),
		ON_BOARD(a_device_that_is_missing_or_has_none_of_the_codes_is_a_fault),
		ON_BOARD(a_device_that_fails_is_opened_again),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
