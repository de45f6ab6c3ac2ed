/* The keys of an evdev device, which is read but not grabbed. A build may be without it. */
#pragma once

#include "input/button.h"

struct libevdev;

struct evdev {
	struct input_config config;
	struct press_sink sink;
	struct libevdev *device; /* NULL while it cannot be had */
	int fd;			 /* or -1 */
	int last_error;
	struct button buttons[KEY_ID_COUNT];
	bool is_let_go[KEY_ID_COUNT]; /* in the report that is being read */
	int position;		      /* of an absolute axis */
};

/* The code of a name such as KEY_POWER, in any letter case; negative if there is none. */
int evdev_code(const char *name);

/* Sets the type and the code of a name such as REL_X, in any letter case. False if it is none. */
bool evdev_axis(const char *name, struct axis *axis);

/* Logs once why it cannot. */
void evdev_open(struct evdev *evdev);
void evdev_close(struct evdev *evdev);

/* Decodes the events that the kernel holds, and what time alone brings. */
void evdev_read(struct evdev *evdev);
