#include "input/evdev.h"

int evdev_code(const char *name)
{
	(void)name;
	return -EOPNOTSUPP;
}

bool evdev_axis(const char *name, struct axis *axis)
{
	(void)name;
	(void)axis;
	return false;
}

/* The configuration refuses a device, so nothing below is reached. */

void evdev_open(struct evdev *evdev)
{
	(void)evdev;
}

void evdev_close(struct evdev *evdev)
{
	(void)evdev;
}

void evdev_read(struct evdev *evdev)
{
	(void)evdev;
}
