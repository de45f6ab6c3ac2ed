#include "input/evdev.h"

int evdev_code(const char *name)
{
	(void)name;
	return -EOPNOTSUPP;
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
