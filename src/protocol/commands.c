#include "protocol/schema.h"

#include <string.h>

#include "util/names.h"

/* oledctl shares the table, but has none of the code behind it. */
#ifdef WITHOUT_HANDLERS
#define RUN(name) NULL
#else
#include "protocol/handlers.h"
#define RUN(name) handle_##name
#endif

#define DRAWING FIELD_LAYER, FIELD_COLOR
#define BOX FIELD_X, FIELD_Y, FIELD_W, FIELD_H
#define TEXT                                                                          \
	FIELD_TEXT, BOX, FIELD_FONT, FIELD_TEXT_SIZE, FIELD_LINE_HEIGHT, FIELD_ALIGN, \
		FIELD_VALIGN, FIELD_OVERFLOW, FIELD_SPEED, DRAWING
#define OPTIONS FIELD_TRANSIENT, FIELD_PASSIVE, FIELD_PRIORITY, FIELD_KEYS
#define VIEW FIELD_LAYER, FIELD_VIEW_TTL, FIELD_VIEW_PAGE, OPTIONS
#define MENU FIELD_TIMEOUT, FIELD_MENU_LAYER, FIELD_VIEW_TTL, FIELD_VIEW_PAGE, OPTIONS
#define NEEDS(field) .main = (field), .required = { (field) }
#define TAKES(...) .fields = { __VA_ARGS__ }

/* clang-format off */
const struct command commands[] = {
	{ "show", RUN(show), "Show text as large as it fits, or a QR code.",
	  TAKES(FIELD_TEXT, FIELD_VIEW_FONT, FIELD_VIEW_SIZE, FIELD_VIEW_ALIGN, FIELD_QR, VIEW) },
	{ "rows", RUN(rows), "Show a dashboard of labels and values.",
	  TAKES(FIELD_ROWS, FIELD_TITLE, FIELD_VIEW_ICON, FIELD_ASIDE, FIELD_PICTURE, VIEW),
	  NEEDS(FIELD_ROWS) },
	{ "row", RUN(row), "Change one row of a dashboard, or add it.",
	  TAKES(FIELD_ROW, FIELD_ROW_INDEX, FIELD_TITLE, FIELD_ASIDE, VIEW) },
	{ "tail", RUN(tail), "Show the last lines of a text as a console.",
	  TAKES(FIELD_TEXT, FIELD_VIEW_FONT, FIELD_VIEW_SIZE, FIELD_TAIL_OVERFLOW, VIEW),
	  NEEDS(FIELD_TEXT) },
	{ "notify", RUN(notify), "Put a framed message in front for a while.",
	  TAKES(FIELD_TEXT, FIELD_VIEW_ICON, FIELD_VIEW_FONT, FIELD_VIEW_SIZE, FIELD_URGENT,
		FIELD_NOTICE_LAYER, FIELD_NOTICE_TTL, FIELD_VIEW_PAGE, OPTIONS, FIELD_NOTICE_BAR),
	  NEEDS(FIELD_TEXT) },
	{ "menu", RUN(menu), "Let a person choose an item with the keys.",
	  TAKES(FIELD_ITEMS, FIELD_TITLE, FIELD_VIEW_ICON, FIELD_INDEX, MENU),
	  NEEDS(FIELD_ITEMS), .alone = true },
	{ "number", RUN(number), "Let a person set a number with the keys.",
	  TAKES(FIELD_NUMBER_VALUE, FIELD_TITLE, FIELD_VIEW_ICON, FIELD_NUMBER_MIN, FIELD_NUMBER_MAX,
		FIELD_STEP, FIELD_UNIT, MENU),
	  .main = FIELD_NUMBER_VALUE, .alone = true },
	{ "press", RUN(press), "Act as a key does; only root and the daemon's user may.",
	  TAKES(FIELD_KEY, FIELD_PRESS, FIELD_KNOB), NEEDS(FIELD_KEY), .alone = true },
	{ "page", RUN(page), "Turn to a page, and hold it for 30 seconds.",
	  TAKES(FIELD_TO), NEEDS(FIELD_TO) },

	{ "text", RUN(text), "Draw text, and with a width erase its box first.",
	  TAKES(TEXT), NEEDS(FIELD_TEXT) },
	{ "clear", RUN(clear), "Erase a box, or the whole layer.",
	  TAKES(BOX, FIELD_LAYER, FIELD_CLEAR_COLOR) },
	{ "pixel", RUN(pixel), "Draw one pixel.",
	  TAKES(FIELD_X, FIELD_Y, DRAWING) },
	{ "line", RUN(line), "Draw a line, with both its ends.",
	  TAKES(FIELD_X1, FIELD_Y1, FIELD_X2, FIELD_Y2, DRAWING),
	  .required = { FIELD_X1, FIELD_Y1, FIELD_X2, FIELD_Y2 } },
	{ "rect", RUN(rect), "Draw a rectangle.",
	  TAKES(BOX, FIELD_FILL, FIELD_RADIUS, DRAWING) },
	{ "circle", RUN(circle), "Draw a circle whose centre is at x and y.",
	  TAKES(FIELD_X, FIELD_Y, FIELD_R, FIELD_FILL, DRAWING), NEEDS(FIELD_R) },
	{ "polygon", RUN(polygon), "Draw a closed shape.",
	  TAKES(FIELD_POINTS, FIELD_FILL, DRAWING), NEEDS(FIELD_POINTS) },
	{ "bitmap", RUN(bitmap), "Replace a box with raw pixels.",
	  TAKES(FIELD_DATA, BOX, DRAWING), .main = FIELD_DATA,
	  .required = { FIELD_W, FIELD_H, FIELD_DATA } },
	{ "bar", RUN(bar), "Draw a progress bar, by default from 0 to 100.",
	  TAKES(FIELD_VALUE, BOX, FIELD_MIN, FIELD_MAX, DRAWING), NEEDS(FIELD_VALUE) },
	{ "graph", RUN(graph), "Draw a graph, by default on a scale that fits.",
	  TAKES(FIELD_VALUES, BOX, FIELD_MIN, FIELD_MAX, FIELD_STYLE, DRAWING),
	  NEEDS(FIELD_VALUES) },
	{ "icon", RUN(icon), "Draw an icon.",
	  TAKES(FIELD_ICON, FIELD_X, FIELD_Y, FIELD_ICON_SIZE, DRAWING), NEEDS(FIELD_ICON) },
	{ "qr", RUN(qr), "Draw a QR code.",
	  TAKES(FIELD_TEXT, FIELD_X, FIELD_Y, FIELD_QR_SIZE, DRAWING), NEEDS(FIELD_TEXT) },

	{ "layer", RUN(layer), "Make a layer, or change one.",
	  TAKES(FIELD_NAME, FIELD_X, FIELD_Y, FIELD_LAYER_W, FIELD_LAYER_H, FIELD_Z, FIELD_OPAQUE,
		FIELD_VISIBLE, FIELD_TTL, FIELD_BLINK, FIELD_PAGE, OPTIONS, FIELD_CONTENT,
		FIELD_LAYER_CONTRAST),
	  NEEDS(FIELD_NAME) },
	{ "remove", RUN(remove), "Remove a layer.",
	  TAKES(FIELD_LAYER), NEEDS(FIELD_LAYER) },

	{ "power", RUN(power), "Switch the panel on or off.",
	  TAKES(FIELD_POWER), NEEDS(FIELD_POWER) },
	{ "wake", RUN(wake), "End dimming or an idle sleep.", TAKES(FIELD_NONE) },
	{ "set", RUN(set), "Change the contrast, or rotate, flip or invert the picture.",
	  TAKES(FIELD_CONTRAST, FIELD_INVERT, FIELD_ROTATION, FIELD_MIRROR) },
	{ "scroll", RUN(scroll), "Let the controller scroll the picture.",
	  TAKES(FIELD_DIRECTION, FIELD_Y, FIELD_SCROLL_H, FIELD_SCROLL_FRAMES),
	  NEEDS(FIELD_DIRECTION) },
	{ "fade", RUN(fade), "Let the controller fade the picture out.",
	  TAKES(FIELD_EFFECT, FIELD_FADE_FRAMES), .main = FIELD_EFFECT },
	{ "blink", RUN(blink), "Let the controller fade the picture out and in repeatedly.",
	  TAKES(FIELD_EFFECT, FIELD_FADE_FRAMES), .main = FIELD_EFFECT },
	{ "zoom", RUN(zoom), "Let the controller stretch the top half over the panel.",
	  TAKES(FIELD_EFFECT), .main = FIELD_EFFECT },
	{ "refresh", RUN(refresh), "Send every register and pixel again.", TAKES(FIELD_NONE) },
	{ "reset", RUN(reset), "Power the panel down and up, keeping the picture.",
	  TAKES(FIELD_NONE) },

	{ "sync", RUN(sync), "Wait until all that was accepted is on the panel.",
	  TAKES(FIELD_NONE), .alone = true },
	{ "status", RUN(status), "Describe the panel, its faults and the layers.",
	  TAKES(FIELD_NONE), .alone = true },
	{ "screenshot", RUN(screenshot), "Fetch the picture.",
	  TAKES(FIELD_SOURCE), .alone = true },
	{ "read", RUN(read), "Give the texts of the views that are in sight.",
	  TAKES(FIELD_NONE), .alone = true },
	{ "measure", RUN(measure), "Give the room that a text would take.",
	  TAKES(TEXT, FIELD_PIXELS), NEEDS(FIELD_TEXT), .alone = true },
	{ "subscribe", RUN(subscribe), "Get events from now on.",
	  TAKES(FIELD_EVENTS), .main = FIELD_EVENTS, .alone = true },
	{ 0 },
};
/* clang-format on */

const struct command *command_find(const char *name)
{
	for (const struct command *command = commands; command->name; command++) {
		if (names_match(command->name, name))
			return command;
	}
	return NULL;
}

enum field_id command_field(const struct command *command, const char *name)
{
	for (const uint8_t *id = command->fields; *id != FIELD_NONE; id++) {
		if (names_match(fields[*id].name, name))
			return *id;
	}
	return FIELD_NONE;
}

bool command_requires(const struct command *command, enum field_id id)
{
	return id != FIELD_NONE && memchr(command->required, (int)id, sizeof(command->required));
}
