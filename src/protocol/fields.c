#include "protocol/schema.h"

#include <float.h>

#define POSITION .min = -COORDINATE_LIMIT, .max = COORDINATE_LIMIT
#define LENGTH_FROM(least) .min = (least), .max = COORDINATE_LIMIT
#define ANY_NUMBER .min = -DBL_MAX, .max = DBL_MAX
#define SECONDS_FROM(least) .min = (least), .max = LONGEST_SECONDS
#define UNBOUNDED .min = 0
#define ACROSS .share = SHARE_OF_WIDTH
#define DOWN .share = SHARE_OF_HEIGHT
#define EITHER_WAY .share = SHARE_OF_SHORTER_SIDE

/* Choices are in the order of the enum that they stand for. */
/* clang-format off */
const struct field fields[FIELD_COUNT] = {
	[FIELD_LAYER] = { "layer", TYPE_NAME, "the layer (main)", UNBOUNDED },
	[FIELD_COLOR] = { "color", TYPE_CHOICE, "the ink (on)", ONE_OF("on", "off", "xor") },
	[FIELD_CLEAR_COLOR] = { "color", TYPE_CHOICE, "what the box becomes (off)",
		ONE_OF("on", "off", "xor") },
	[FIELD_X] = { "x", TYPE_INTEGER, "pixels from the left (0)", POSITION, ACROSS },
	[FIELD_Y] = { "y", TYPE_INTEGER, "pixels from the top (0)", POSITION, DOWN },
	[FIELD_W] = { "w", TYPE_INTEGER, "width", LENGTH_FROM(0), ACROSS },
	[FIELD_H] = { "h", TYPE_INTEGER, "height", LENGTH_FROM(0), DOWN },
	[FIELD_X1] = { "x1", TYPE_INTEGER, "one end, from the left", POSITION, ACROSS },
	[FIELD_Y1] = { "y1", TYPE_INTEGER, "one end, from the top", POSITION, DOWN },
	[FIELD_X2] = { "x2", TYPE_INTEGER, "the other end, from the left", POSITION, ACROSS },
	[FIELD_Y2] = { "y2", TYPE_INTEGER, "the other end, from the top", POSITION, DOWN },
	[FIELD_R] = { "r", TYPE_INTEGER, "radius", LENGTH_FROM(0), EITHER_WAY },
	[FIELD_RADIUS] = { "radius", TYPE_INTEGER, "of the corners (0)", LENGTH_FROM(0), EITHER_WAY },
	[FIELD_FILL] = { "fill", TYPE_BOOLEAN, "the inside too", UNBOUNDED },
	[FIELD_POINTS] = { "points", TYPE_POINTS, "the corners, as pairs of x and y", POSITION,
		.share = SHARE_OF_POINT },
	[FIELD_DATA] = { "data", TYPE_TEXT, "base64 of rows padded to whole bytes", UNBOUNDED },

	[FIELD_TEXT] = { "text", TYPE_TEXT, "in UTF-8", UNBOUNDED },
	[FIELD_FONT] = { "font", TYPE_NAME, "one that oledctl fonts lists (6x10)", UNBOUNDED },
	[FIELD_TEXT_SIZE] = { "size", TYPE_SIZE, "a line's height in pixels, or fit",
		.min = 1, .max = 512, EITHER_WAY },
	[FIELD_LINE_HEIGHT] = { "line_height", TYPE_INTEGER, "pixels from one line to the next",
		LENGTH_FROM(1), DOWN },
	[FIELD_ALIGN] = { "align", TYPE_CHOICE, "across the box (left)",
		ONE_OF("left", "center", "right") },
	[FIELD_VALIGN] = { "valign", TYPE_CHOICE, "down the box (top)",
		ONE_OF("top", "middle", "bottom") },
	[FIELD_OVERFLOW] = { "overflow", TYPE_CHOICE, "if it is too long (clip)",
		ONE_OF("clip", "wrap", "ellipsis", "marquee") },
	[FIELD_SPEED] = { "speed", TYPE_INTEGER, "of a marquee, in pixels a second (25)",
		.min = 1, .max = 1000 },

	[FIELD_VALUE] = { "value", TYPE_NUMBER, "between min and max", ANY_NUMBER },
	[FIELD_VALUES] = { "values", TYPE_NUMBERS, "from left to right", ANY_NUMBER },
	[FIELD_MIN] = { "min", TYPE_NUMBER, "the low end of the scale", ANY_NUMBER },
	[FIELD_MAX] = { "max", TYPE_NUMBER, "the high end of the scale", ANY_NUMBER },
	[FIELD_STYLE] = { "style", TYPE_CHOICE, "how values are drawn (line)",
		ONE_OF("line", "bars") },
	[FIELD_ICON] = { "name", TYPE_NAME, "one that oledctl icons lists", UNBOUNDED },
	[FIELD_ICON_SIZE] = { "size", TYPE_INTEGER, "its side: 8, or a multiple of 16 (16)",
		LENGTH_FROM(8), EITHER_WAY },
	[FIELD_QR_SIZE] = { "size", TYPE_INTEGER, "its side (as large as fits)", LENGTH_FROM(1),
		EITHER_WAY },

	[FIELD_NAME] = { "name", TYPE_NAME, "the layer", UNBOUNDED },
	[FIELD_LAYER_W] = { "w", TYPE_EXTENT, "width (the screen's)", LENGTH_FROM(1), ACROSS },
	[FIELD_LAYER_H] = { "h", TYPE_EXTENT, "height (the screen's)", LENGTH_FROM(1), DOWN },
	[FIELD_Z] = { "z", TYPE_INTEGER, "higher is in front (0)", POSITION },
	[FIELD_OPAQUE] = { "opaque", TYPE_BOOLEAN, "unlit pixels hide what is behind", UNBOUNDED },
	[FIELD_VISIBLE] = { "visible", TYPE_BOOLEAN, "shown at all (yes)", UNBOUNDED },
	[FIELD_TTL] = { "ttl", TYPE_SECONDS, "removed this long after it was last drawn on",
		SECONDS_FROM(0.001) },
	[FIELD_TRANSIENT] = { "transient", TYPE_BOOLEAN, "removed when this connection closes",
		UNBOUNDED },
	[FIELD_BLINK] = { "blink", TYPE_SECONDS, "the period of its blinking", SECONDS_FROM(0.02) },
	[FIELD_PAGE] = { "page", TYPE_SECONDS, "its turn among the layers that have a page",
		SECONDS_FROM(0.02) },
	[FIELD_PASSIVE] = { "passive", TYPE_BOOLEAN, "its changes let the panel dim and sleep",
		UNBOUNDED },

	[FIELD_POWER] = { "state", TYPE_CHOICE, "sleep cuts VCC, and off VDD too",
		ONE_OF("on", "sleep", "off") },
	[FIELD_CONTRAST] = { "contrast", TYPE_INTEGER, "brightness", .min = 0, .max = 255,
		.share = SHARE_OF_RANGE },
	[FIELD_INVERT] = { "invert", TYPE_BOOLEAN, "dark on lit", UNBOUNDED },
	[FIELD_ROTATION] = { "rotation", TYPE_CHOICE, "degrees clockwise",
		ONE_OF("0", "90", "180", "270") },
	[FIELD_MIRROR] = { "mirror", TYPE_BOOLEAN, "left for right", UNBOUNDED },
	[FIELD_DIRECTION] = { "direction", TYPE_CHOICE, "as the viewer sees it",
		ONE_OF("left", "right", "up-left", "up-right", "stop") },
	[FIELD_SCROLL_H] = { "h", TYPE_INTEGER, "rows that move sideways (all)", LENGTH_FROM(1), DOWN },
	[FIELD_SCROLL_FRAMES] = { "frames", TYPE_INTEGER, "panel frames a step (5)",
		.min = 1, .max = 256 },
	[FIELD_EFFECT] = { "state", TYPE_CHOICE, "start or end it (on)", ONE_OF("on", "off") },
	[FIELD_FADE_FRAMES] = { "frames", TYPE_INTEGER, "panel frames a step of brightness (8)",
		.min = 1, .max = 128 },
	[FIELD_SOURCE] = { "source", TYPE_CHOICE, "the composed frame, or the simulated glass",
		ONE_OF("frame", "sim") },
	[FIELD_EVENTS] = { "events", TYPE_CHOICES, "what to be told of (all)",
		ONE_OF("frame", "power", "online", "layer", "button") },
};
/* clang-format on */
