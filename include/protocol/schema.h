/*
 * The commands and their fields. These tables drive the daemon's validation, and oledctl's
 * options, help and JSON Schema.
 */
#pragma once

#include "util/macro.h"

#define PROTOCOL_VERSION 1
#define COORDINATE_LIMIT 32767
#define COMMAND_MAX_FIELDS 24
#define COMMAND_MAX_REQUIRED 4
#define NAME_MAX_BYTES 64
#define MAX_SECONDS (365 * 24 * 3600)

/* The daemon says these of a view, and oledctl of what it draws itself. */
#define WARNING_OFFLINE "nothing shows until the panel is online: %s"
#define WARNING_SWITCHED_OFF "nothing shows while the panel is switched off; run oledctl power on"

/* Fields that share a name but not a meaning have an id each. */
enum field_id {
	FIELD_NONE,
	FIELD_LAYER,
	FIELD_COLOR,
	FIELD_CLEAR_COLOR,
	FIELD_X,
	FIELD_Y,
	FIELD_W,
	FIELD_H,
	FIELD_X1,
	FIELD_Y1,
	FIELD_X2,
	FIELD_Y2,
	FIELD_R,
	FIELD_RADIUS,
	FIELD_FILL,
	FIELD_POINTS,
	FIELD_DATA,
	FIELD_TEXT,
	FIELD_FONT,
	FIELD_TEXT_SIZE,
	FIELD_LINE_HEIGHT,
	FIELD_ALIGN,
	FIELD_VALIGN,
	FIELD_OVERFLOW,
	FIELD_SPEED,
	FIELD_VALUE,
	FIELD_VALUES,
	FIELD_MIN,
	FIELD_MAX,
	FIELD_STYLE,
	FIELD_ICON,
	FIELD_ICON_SIZE,
	FIELD_QR_SIZE,
	FIELD_NAME,
	FIELD_LAYER_W,
	FIELD_LAYER_H,
	FIELD_Z,
	FIELD_OPAQUE,
	FIELD_VISIBLE,
	FIELD_TTL,
	FIELD_TRANSIENT,
	FIELD_BLINK,
	FIELD_PAGE,
	FIELD_PASSIVE,
	FIELD_LAYER_CONTRAST,
	FIELD_POWER,
	FIELD_CONTRAST,
	FIELD_INVERT,
	FIELD_ROTATION,
	FIELD_MIRROR,
	FIELD_DIRECTION,
	FIELD_SCROLL_H,
	FIELD_SCROLL_FRAMES,
	FIELD_EFFECT,
	FIELD_FADE_FRAMES,
	FIELD_SOURCE,
	FIELD_PIXELS,
	FIELD_EVENTS,
	FIELD_CONTENT,
	FIELD_VIEW_TTL,
	FIELD_VIEW_PAGE,
	FIELD_VIEW_FONT,
	FIELD_VIEW_SIZE,
	FIELD_VIEW_ALIGN,
	FIELD_VIEW_ICON,
	FIELD_QR,
	FIELD_TAIL_OVERFLOW,
	FIELD_ROWS,
	FIELD_TITLE,
	FIELD_NOTICE_LAYER,
	FIELD_NOTICE_TTL,
	FIELD_URGENT,
	FIELD_TO,
	FIELD_ITEMS,
	FIELD_INDEX,
	FIELD_TIMEOUT,
	FIELD_MENU_LAYER,
	FIELD_KEY,
	FIELD_PRESS,
	FIELD_ROW_LABEL,
	FIELD_ROW_VALUE,
	FIELD_ROW_TEXT,
	FIELD_ROW_ICON,
	FIELD_ROW_BAR,
	FIELD_ROW_GRAPH,
	FIELD_ROW_LARGE,
	FIELD_ROW_TILE,
	FIELD_ROW_ALIGN,
	FIELD_ROW_BOLD,
	FIELD_ROW_SIZE,
	FIELD_ROW_VALUE_ICON,
	FIELD_ASIDE,
	FIELD_PICTURE,
	FIELD_PICTURE_W,
	FIELD_PICTURE_H,
	FIELD_PICTURE_DEPTH,
	FIELD_NOTICE_BAR,
	FIELD_ROW,
	FIELD_ROW_INDEX,
	FIELD_PRIORITY,
	FIELD_KEYS,
	FIELD_KNOB,
	FIELD_NUMBER_VALUE,
	FIELD_NUMBER_MIN,
	FIELD_NUMBER_MAX,
	FIELD_STEP,
	FIELD_UNIT,
	FIELD_COUNT,
};

enum field_type {
	TYPE_INTEGER, /* rounded */
	TYPE_EXTENT,  /* an integer; null reads as 0 */
	TYPE_SIZE,    /* an integer, or "fit" */
	TYPE_NUMBER,
	TYPE_SECONDS, /* 0 and null are none */
	TYPE_BOOLEAN,
	TYPE_TEXT,
	TYPE_NAME, /* short printable text */
	TYPE_CHOICE,
	TYPE_CHOICES,
	TYPE_NUMBERS,
	TYPE_POINTS,
	TYPE_TEXTS,
	TYPE_ROWS, /* a list of strings, and of objects with the fields of row_object */
	TYPE_OBJECT,
};

/* What a percentage is a share of. The area is the layer, or the screen if there is none. */
enum percent_of {
	PERCENT_NONE,
	PERCENT_OF_WIDTH,
	PERCENT_OF_HEIGHT,
	PERCENT_OF_SHORTER_SIDE,
	PERCENT_OF_RANGE,
	PERCENT_OF_POINT, /* the width for x, and the height for y */
};

struct command;

struct field {
	const char *name;
	enum field_type type;
	const char *help; /* a sentence, with any default */
	double min, max;
	const char *const *choices;
	enum percent_of percent_of;
	bool may_be_null;
	const char *placeholder; /* stands for the value in --help; NULL takes the type's */
	const struct command
		*object; /* the fields of a TYPE_OBJECT, or of a text that may be one */
};

#define ONE_OF(...) .choices = ((const char *const[]){ __VA_ARGS__, NULL })

enum direction {
	DIRECTION_LEFT,
	DIRECTION_RIGHT,
	DIRECTION_UP_LEFT,
	DIRECTION_UP_RIGHT,
	DIRECTION_STOP,
};

enum screenshot_source {
	SOURCE_FRAME,
	SOURCE_SIM,
};

enum event {
	EVENT_FRAME,
	EVENT_POWER,
	EVENT_ONLINE,
	EVENT_LAYER,
	EVENT_BUTTON,
	EVENT_PAGE,
	EVENT_KEY,
	EVENT_FREE_KEY,
	EVENT_NUMBER,
	EVENT_SETTINGS,
	EVENT_COUNT,
};

struct call;

struct command {
	const char *name;
	int (*run)(struct call *call); /* NULL in oledctl */
	const char *help;
	uint8_t fields[COMMAND_MAX_FIELDS]; /* enum field_id; ends at FIELD_NONE */
	uint8_t required[COMMAND_MAX_REQUIRED];
	enum field_id main; /* the one that oledctl also takes bare */
	bool alone;	    /* it has no place in a batch */
};

extern const struct field fields[FIELD_COUNT];

/* Ends with a NULL name. */
extern const struct command commands[];

/* No commands, but checked as they are. They have no name. */
extern const struct command row_object, aside_object, picture_object;

/* Letter case does not matter to either. */
const struct command *command_find(const char *name);
enum field_id command_field(const struct command *command, const char *name);

bool command_requires(const struct command *command, enum field_id id);
