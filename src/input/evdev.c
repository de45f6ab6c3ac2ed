#include "input/evdev.h"

#include <ctype.h>
#include <fcntl.h>
#include <glob.h>
#include <libevdev/libevdev.h>
#include <limits.h>
#include <string.h>
#include <time.h>

#include "input/encoder.h"
#include "util/buffer.h"
#include "util/host.h"
#include "util/log.h"
#include "util/parse.h"

#define SYSFS_INPUT "/sys/class/input/"
#define AUTOREPEAT 2
#define MAX_CLICKS 32 /* for one event, should the axis be a mouse's */
#define NO_DEBOUNCE 0 /* the device's driver has done that */

static int code_of(unsigned type, const char *name)
{
	char capitals[64] = "";

	for (size_t i = 0; name[i] && i + 1 < sizeof(capitals); i++)
		capitals[i] = (char)toupper((unsigned char)name[i]);
	return libevdev_event_code_from_name(type, capitals);
}

int evdev_code(const char *name)
{
	return code_of(EV_KEY, name);
}

bool evdev_axis(const char *name, struct axis *axis)
{
	axis->type = code_of(EV_REL, name) >= 0 ? EV_REL : EV_ABS;
	axis->code = code_of((unsigned)axis->type, name);
	return axis->code >= 0;
}

void evdev_close(struct evdev *evdev)
{
	libevdev_free(TAKE(evdev->device));
	closep(&evdev->fd);
}

/* The first of the codes that the device has, or that it lacks; 0 if there is none. */
static int first_code(const struct evdev *evdev, bool is_had)
{
	for (size_t i = 0; i < KEY_ID_COUNT; i++) {
		int code = evdev->config.keys[i].code;

		if (code > 0 &&
		    (bool)libevdev_has_event_code(evdev->device, EV_KEY, (unsigned)code) == is_had)
			return code;
	}
	return 0;
}

static bool has_axis(const struct evdev *evdev)
{
	const struct axis *axis = &evdev->config.encoder.axis;

	return axis->type != 0 &&
	       libevdev_has_event_code(evdev->device, (unsigned)axis->type, (unsigned)axis->code);
}

static int open_path(struct evdev *evdev, const char *path, struct problem *problem)
{
	int r;

	evdev->fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
	if (evdev->fd < 0)
		r = negative_errno();
	else
		r = libevdev_new_from_fd(evdev->fd, &evdev->device);
	if (r >= 0)
		r = libevdev_set_clock_id(evdev->device, CLOCK_MONOTONIC);
	if (r >= 0 && first_code(evdev, true) == 0 && !has_axis(evdev))
		r = -ENOKEY;
	if (r >= 0)
		return 0;
	evdev_close(evdev);
	if (r == -EACCES || r == -EPERM)
		return problem_set(
			problem, r,
			"%s: permission denied; %s, which gives the daemon this one device", path,
			host_remedy(REMEDY_ALLOW_INPUT));
	if (r == -ENOKEY)
		return problem_set(problem, r,
				   "%s has none of the codes that are set; evtest shows its own",
				   path);
	return problem_set(problem, r,
			   "%s: %s; check that it is plugged in, and is an event device", path,
			   strerror(-r));
}

/* The names come from sysfs, so that no other device is ever opened. Several may share one. */
static int open_named(struct evdev *evdev, struct problem *problem)
{
	CLEANUP(globfree) glob_t found = { 0 };
	int r = problem_set(
		problem, -ENOENT,
		"there is no input device \"%s\"; /proc/bus/input/devices lists the names",
		evdev->config.device);

	glob(SYSFS_INPUT "event*/device/name", 0, NULL, &found);
	for (size_t i = 0; r < 0 && i < found.gl_pathc; i++) {
		CLEANUP(buffer_release) struct buffer name = { 0 };
		const char *node = found.gl_pathv[i] + strlen(SYSFS_INPUT);
		char path[PATH_MAX];

		if (buffer_read_file(&name, found.gl_pathv[i], KIB) < 0 || !name.data ||
		    strcasecmp(trim(name.data), evdev->config.device) != 0)
			continue;
		snprintf(path, sizeof(path), "/dev/input/%.*s", (int)strcspn(node, "/"), node);
		r = open_path(evdev, path, problem);
	}
	return r;
}

static void warn_of_missing_codes(const struct evdev *evdev)
{
	const struct axis *axis = &evdev->config.encoder.axis;
	const char *name = NULL;

	if (axis->type != 0 && !has_axis(evdev))
		name = libevdev_event_code_get_name((unsigned)axis->type, (unsigned)axis->code);
	else if (first_code(evdev, false) != 0 &&
		 !(has_axis(evdev) && evdev->config.has_default_codes))
		name = libevdev_event_code_get_name(EV_KEY, (unsigned)first_code(evdev, false));
	if (name)
		log_warning("input_device has no %s; evtest shows its codes", name);
}

void evdev_open(struct evdev *evdev)
{
	const char *wanted = evdev->config.device;
	struct problem problem;
	int r = wanted[0] == '/' ? open_path(evdev, wanted, &problem) : open_named(evdev, &problem);

	if (r < 0 && r != evdev->last_error)
		log_warning("input_device: %s", problem.text);
	if (r >= 0 && evdev->last_error < 0)
		log_info("input_device works now");
	evdev->last_error = r;
	if (r < 0)
		return;
	warn_of_missing_codes(evdev);
	evdev->position = libevdev_get_event_value(evdev->device, EV_ABS,
						   (unsigned)evdev->config.encoder.axis.code);
	for (size_t i = 0; i < KEY_ID_COUNT; i++) {
		unsigned code = (unsigned)evdev->config.keys[i].code;

		button_start(&evdev->buttons[i], i,
			     libevdev_get_event_value(evdev->device, EV_KEY, code), NO_DEBOUNCE,
			     evdev->sink);
	}
}

/* When a device goes, the kernel lets go of its keys in a report of value 1. That is no press. */
static void end_report(struct evdev *evdev, bool is_by_kernel, usec_t when)
{
	for (size_t i = 0; i < KEY_ID_COUNT; i++) {
		if (!evdev->is_let_go[i])
			continue;
		evdev->is_let_go[i] = false;
		if (is_by_kernel)
			button_start(&evdev->buttons[i], i, false, NO_DEBOUNCE, evdev->sink);
		else
			button_take_edge(&evdev->buttons[i], false, when);
	}
}

/* An absolute axis may roll over, and then a jump across its range is one click the other way. */
static int64_t clicks_of(struct evdev *evdev, const struct input_event *event)
{
	int64_t moved = (int64_t)event->value - evdev->position, range;

	if (event->type == EV_REL)
		return event->value;
	evdev->position = event->value;
	range = (int64_t)libevdev_get_abs_maximum(evdev->device, event->code) -
		libevdev_get_abs_minimum(evdev->device, event->code);
	if (llabs(moved) > MAX(range / 2, 1))
		return moved > 0 ? -1 : 1;
	return moved;
}

static void take_axis_event(struct evdev *evdev, const struct input_event *event, usec_t when)
{
	const struct axis *axis = &evdev->config.encoder.axis;
	int64_t clicks;

	if (axis->type == 0 || event->type != axis->type || event->code != axis->code)
		return;
	clicks = clicks_of(evdev, event);
	for (int64_t i = 0; i < MIN(llabs(clicks), MAX_CLICKS); i++)
		encoder_click(evdev->sink, (clicks > 0) != axis->inverted, when);
}

static void take_event(struct evdev *evdev, const struct input_event *event)
{
	usec_t when = (usec_t)event->input_event_sec * SEC + (usec_t)event->input_event_usec;

	if (event->type == EV_SYN && event->code == SYN_REPORT)
		end_report(evdev, event->value == 1, when);
	take_axis_event(evdev, event, when);
	if (event->type != EV_KEY || event->code == 0 || event->value == AUTOREPEAT)
		return;
	for (size_t i = 0; i < KEY_ID_COUNT; i++) {
		if (evdev->config.keys[i].code != event->code)
			continue;
		if (event->value)
			button_take_edge(&evdev->buttons[i], true, when);
		else
			evdev->is_let_go[i] = true;
	}
}

void evdev_read(struct evdev *evdev)
{
	unsigned flags = LIBEVDEV_READ_FLAG_NORMAL;
	usec_t now = clock_monotonic();
	struct input_event event;

	for (;;) {
		int r = libevdev_next_event(evdev->device, flags, &event);

		if (r == -EAGAIN && flags == LIBEVDEV_READ_FLAG_NORMAL)
			break;
		if (r < 0 && r != -EAGAIN) {
			evdev_close(evdev);
			return;
		}
		/* After the kernel has dropped events, libevdev makes up those that are missed. */
		if (r == LIBEVDEV_READ_STATUS_SYNC)
			flags = LIBEVDEV_READ_FLAG_SYNC;
		else
			flags = LIBEVDEV_READ_FLAG_NORMAL;
		if (r >= 0)
			take_event(evdev, &event);
	}
	for (size_t i = 0; i < KEY_ID_COUNT; i++)
		button_advance(&evdev->buttons[i], now);
}
