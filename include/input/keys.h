/* The keys that a board can have, how they are wired, and what a person does with them. */
#pragma once

#include "bus/gpio.h"
#include "util/clock.h"

#define INPUT_DEVICE_SIZE 256

/* KEY_UP and its like are the kernel's names. */
enum key_id {
	KEY_ID_UP,
	KEY_ID_DOWN,
	KEY_ID_LEFT,
	KEY_ID_RIGHT,
	KEY_ID_SELECT,
	KEY_ID_BACK,
	KEY_ID_A,
	KEY_ID_B,
	KEY_ID_C,
	KEY_ID_WAKE,
	KEY_ID_COUNT,
};

#define KEY_NAMES "up", "down", "left", "right", "select", "back", "a", "b", "c", "wake"

static inline bool key_is_arrow(enum key_id key)
{
	return key <= KEY_ID_RIGHT;
}

/* A line or an evdev code; all zeroes is neither. */
struct key_wiring {
	struct gpio_spec line;
	int code;
};

/* How much of the contacts' cycle lies between two clicks of a knob. */
enum encoder_step {
	ENCODER_FULL,
	ENCODER_HALF,
};

/* An axis of an evdev device. A type of zero is none. */
struct axis {
	int type, code;
	bool inverted;
};

/* Two lines or an axis; all zeroes is neither. */
struct encoder_wiring {
	struct gpio_spec lines[2];
	struct axis axis;
};

struct input_config {
	struct key_wiring keys[KEY_ID_COUNT];
	struct encoder_wiring encoder;
	int encoder_step;		/* enum encoder_step */
	char device[INPUT_DEVICE_SIZE]; /* an evdev device's name or path */
	bool has_default_codes;		/* none was set, so the device need not have them all */
};

/* The name of the key in the configuration that wires it. */
const char *key_setting_name(enum key_id key);

enum press_type {
	PRESS_SHORT,
	PRESS_LONG,
	PRESS_DOWN, /* it has just gone down, and may become either */
};

struct press {
	enum key_id key;
	enum press_type type;
	usec_t began; /* when the key went down */
	bool is_knob;
};

struct press_sink {
	void (*take)(void *context, const struct press *press);
	void *context;
};
