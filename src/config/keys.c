#include "config/config.h"

#include <string.h>

#include "build_facts.h"
#include "bus/i2c_adapter.h"
#include "config/boards.h"
#include "input/evdev.h"
#include "util/help.h"
#include "util/names.h"
#include "util/parse.h"

#define HELP_COLUMN 17
#define MIN_DURATION (10 * MSEC)
#define SLOWEST_SPI 10000
#define FASTEST_SPI 1e9

struct key {
	const char *name;
	/* False for a bad value. */
	bool (*set)(const struct key *key, void *target, const char *value);
	size_t offset, size;
	const char *takes; /* for the message about a wrong value */
	int min, max;
	const char *const *choices;
	const char *help;
};

static bool set_integer(const struct key *key, void *target, const char *value)
{
	return parse_integer(value, key->min, key->max, target);
}

static bool set_boolean(const struct key *key, void *target, const char *value)
{
	bool flag;

	(void)key;
	if (!parse_boolean(value, &flag))
		return false;
	*(int *)target = flag;
	return true;
}

static bool set_choice(const struct key *key, void *target, const char *value)
{
	*(int *)target = names_find(key->choices, value);
	return *(int *)target >= 0;
}

static bool means_none(const char *value)
{
	return !value[0] || names_match(value, "none") || names_match(value, "off");
}

static bool set_text(const struct key *key, void *target, const char *value)
{
	return snprintf(target, key->size, "%s", means_none(value) ? "" : value) < (int)key->size;
}

static bool set_duration(const struct key *key, void *target, const char *value)
{
	usec_t *duration = target;

	(void)key;
	return parse_duration(value, duration) && (*duration == 0 || *duration >= MIN_DURATION);
}

static bool set_shift(const struct key *key, void *target, const char *value)
{
	struct burn_in_config *burn_in = target;

	burn_in->shift_is_auto = names_match(value, "auto");
	return set_duration(key, &burn_in->shift_every, burn_in->shift_is_auto ? "off" : value);
}

static bool set_gpio(const struct key *key, void *target, const char *value)
{
	memset(target, 0, key->size);
	return means_none(value) || gpio_spec_parse(target, value);
}

static bool read_gpios(struct gpio_spec *specs, size_t count, const char *value)
{
	char copy[CONFIG_PATH_SIZE], *rest = copy;

	memset(specs, 0, count * sizeof(*specs));
	if (means_none(value))
		return true;
	snprintf(copy, sizeof(copy), "%s", value);
	for (size_t i = 0; i < count; i++) {
		if (!rest || !gpio_spec_parse(&specs[i], strsep(&rest, ",")))
			return false;
	}
	return !rest;
}

static bool set_gpios(const struct key *key, void *target, const char *value)
{
	return read_gpios(target, key->size / sizeof(struct gpio_spec), value);
}

static bool is_evdev_code(const char *value)
{
	return strncasecmp(value, "KEY_", strlen("KEY_")) == 0 ||
	       strncasecmp(value, "BTN_", strlen("BTN_")) == 0;
}

static bool set_key(const struct key *key, void *target, const char *value)
{
	struct key_wiring *wiring = target;

	memset(target, 0, key->size);
	if (!is_evdev_code(value))
		return means_none(value) || gpio_spec_parse(&wiring->line, value);
	wiring->code = evdev_code(value);
	return wiring->code > 0;
}

static bool is_evdev_axis(const char *value)
{
	return strncasecmp(value, "REL_", strlen("REL_")) == 0 ||
	       strncasecmp(value, "ABS_", strlen("ABS_")) == 0;
}

static bool set_encoder(const struct key *key, void *target, const char *value)
{
	struct encoder_wiring *wiring = target;
	struct gpio_spec words; /* an axis is written as a line is, with "inverted" after it */

	memset(target, 0, key->size);
	if (!is_evdev_axis(value))
		return read_gpios(wiring->lines, ARRAY_SIZE(wiring->lines), value);
	if (!gpio_spec_parse(&words, value))
		return false;
	wiring->axis.inverted = words.inverted;
	return evdev_axis(words.name, &wiring->axis);
}

static bool set_board(const struct key *key, void *target, const char *value)
{
	(void)key;
	*(const struct board **)target = board_find(value);
	return board_find(value) || means_none(value);
}

static bool set_panel(const struct key *key, void *target, const char *value)
{
	const struct panel *panel = panel_find(value);

	(void)key;
	if (panel)
		*(const char **)target =
			names_match(panel->name, value) ? panel->name : panel->alias;
	return panel;
}

/* Modules print the address with the read bit after it, and i2cdetect prints it without 0x. */
static bool set_address(const struct key *key, void *target, const char *value)
{
	static const char *const bare[] = { "3c", "3d", "78", "7a", NULL };
	int address, index = names_find(bare, value);

	(void)key;
	if (index >= 0)
		address = I2C_ADDRESS_LOW + index % 2;
	else if (!parse_integer(value, 0, UINT8_MAX, &address))
		return false;
	if (address == 2 * I2C_ADDRESS_LOW || address == 2 * I2C_ADDRESS_HIGH)
		address /= 2;
	*(int *)target = address;
	return address == I2C_ADDRESS_LOW || address == I2C_ADDRESS_HIGH;
}

static bool set_speed(const struct key *key, void *target, const char *value)
{
	static const struct unit units[] = {
		{ "", 1 },	{ "Hz", 1 },  { "kHz", 1e3 }, { "k", 1e3 },
		{ "MHz", 1e6 }, { "M", 1e6 }, { NULL, 0 },
	};
	double speed = 0;

	(void)key;
	if (!names_match(value, "auto") &&
	    (!parse_with_unit(value, units, &speed) || speed < SLOWEST_SPI || speed > FASTEST_SPI))
		return false;
	*(int *)target = round_to_int(speed);
	return true;
}

static bool set_integer_or_auto(const struct key *key, void *target, const char *value)
{
	*(int *)target = 0;
	return names_match(value, "auto") || set_integer(key, target, value);
}

static bool set_integer_or_none(const struct key *key, void *target, const char *value)
{
	*(int *)target = 0;
	return means_none(value) || set_integer(key, target, value);
}

static bool set_contrast(const struct key *key, void *target, const char *value)
{
	static const struct unit units[] = { { "%", 1 }, { NULL, 0 } };
	double percent;

	if (!parse_with_unit(value, units, &percent))
		return set_integer(key, target, value);
	if (percent < 0 || percent > 100)
		return false;
	*(int *)target = round_to_int(percent * key->max / 100);
	return true;
}

static bool set_rotation(const struct key *key, void *target, const char *value)
{
	return set_integer(key, target, value) && *(int *)target % 90 == 0;
}

static bool set_com_pins(const struct key *key, void *target, const char *value)
{
	return set_integer(key, target, value) && (*(int *)target & 0x0f) == 0x02;
}

static bool read_time_of_day(const char **cursor, int *minute_of_day)
{
	char *end;
	long hour = strtol(*cursor, &end, 10), minute;

	if (end == *cursor || *end != ':' || strspn(end + 1, "0123456789") != 2)
		return false;
	minute = strtol(end + 1, &end, 10);
	*cursor = end + strspn(end, " \t");
	if (hour < 0 || hour > 24 || minute > 59 || hour * 60 + minute > (long)MINUTES_A_DAY)
		return false;
	*minute_of_day = (int)(hour * 60 + minute) % MINUTES_A_DAY;
	return true;
}

static bool read_time_span(const char **cursor, struct time_span *span)
{
	static const char en_dash[] = "\xe2\x80\x93";

	if (!read_time_of_day(cursor, &span->start))
		return false;
	if (strncmp(*cursor, en_dash, strlen(en_dash)) == 0)
		*cursor += strlen(en_dash);
	else if (*(*cursor)++ != '-')
		return false;
	return read_time_of_day(cursor, &span->end) && span->start != span->end;
}

static bool set_night(const struct key *key, void *target, const char *value)
{
	struct night *night = target;

	(void)key;
	*night = (struct night){ 0 };
	if (means_none(value))
		return true;
	do {
		if (night->count == NIGHT_MAX_SPANS ||
		    !read_time_span(&value, &night->spans[night->count++]))
			return false;
	} while (*value++ == ',');
	return value[-1] == '\0';
}

#define AT(member) offsetof(struct config, member), sizeof(((struct config *)NULL)->member)
#define RANGE(low, high) #low " to " #high, .min = (low), .max = (high)
#define REGISTER .takes = "0 to 255, or 0x00 to 0xff", .max = UINT8_MAX
#define CHOICE(one, other)                                 \
	one " or " other, .choices = (const char *const[]) \
	{                                                  \
		one, other, NULL                           \
	}
#define DURATION .takes = "a time such as 500ms, 10s or 5min, or off"
#define LINE .takes = "a line such as GPIO25 or gpiochip0:25, then perhaps \"inverted\"; or none"
#define KEY                                                                                       \
	.takes = "one line such as GPIO17, then perhaps \"inverted\"; a code such as KEY_POWER; " \
		 "or none"

/* clang-format off */
static const struct key keys[] = {
	{ "board", set_board, offsetof(struct config, board),
	  .takes = "a name from oleddisplayd --list-boards",
	  .help = "Set up this HAT or case from --list-boards (default: none)." },
	{ "panel", set_panel, AT(panel), .takes = "a name from oleddisplayd --list-panels",
	  .help = "Drive this module from --list-panels (default: ssd1306-128x64)." },
	{ "bus", set_choice, AT(bus), "i2c, spi, spi3, 8080, 6800 or sim", .choices = bus_names,
	  .help = "Use i2c, spi, spi3, 8080, 6800 or sim (default: i2c)." },
	{ "device", set_text, AT(screen.bus.device),
	  .takes = "a path, or an I2C adapter's number or name",
	  .help = "Use this path, or the I2C adapter of this number or name (default: "
		  "/dev/i2c-1 or /dev/spidev0.0)." },
	{ "address", set_address, AT(screen.bus.address),
	  .takes = "0x3c or 0x3d (on modules, 0x78 or 0x7a)",
	  .help = "Use the I2C address 0x3c or 0x3d (default: 0x3c)." },
	{ "spi_speed", set_speed, AT(screen.bus.spi_speed),
	  .takes = "a rate from 10kHz, such as 8MHz; or auto",
	  .help = "Run SPI at this rate, such as 8MHz (default: auto)." },
	{ "max_transfer", set_integer_or_auto, AT(screen.bus.max_transfer),
	  "2 to 8192 bytes, or auto", .min = 2, .max = 8192,
	  .help = "Send at most this many bytes in an I2C message (default: auto)." },
	{ "addressing", set_choice, AT(page_only), CHOICE("auto", "page"),
	  .help = "With page, use only page addressing (default: auto)." },
	{ "reset_gpio", set_gpio, AT(screen.bus.pins[PIN_RESET]), LINE,
	  .help = "Drive RES# with this line, such as GPIO25 or gpiochip0:25." },
	{ "dc_gpio", set_gpio, AT(screen.bus.pins[PIN_DC]), LINE,
	  .help = "Drive D/C# with this line." },
	{ "vcc_gpio", set_gpio, AT(screen.bus.pins[PIN_VCC]), LINE,
	  .help = "Switch the panel's supply with this line." },
	{ "vdd_gpio", set_gpio, AT(screen.bus.pins[PIN_VDD]), LINE,
	  .help = "Switch the logic's supply with this line." },
	{ "cs_gpio", set_gpio, AT(screen.bus.pins[PIN_CS]), LINE,
	  .help = "Drive a parallel bus's CS# with this line." },
	{ "wr_gpio", set_gpio, AT(screen.bus.pins[PIN_WR]), LINE,
	  .help = "Drive its WR# or R/W# with this line." },
	{ "rd_gpio", set_gpio, AT(screen.bus.pins[PIN_RD]), LINE,
	  .help = "Drive its RD# or E with this line." },
	{ "data_gpios", set_gpios, AT(screen.bus.data),
	  .takes = "eight lines, D0 to D7, with commas between",
	  .help = "Drive its D0 to D7 with these eight lines." },
	{ "key_up", set_key, AT(input.keys[KEY_ID_UP]), KEY,
	  .help = "Read the key up from this line, or from a code such as KEY_UP." },
	{ "key_down", set_key, AT(input.keys[KEY_ID_DOWN]), KEY,
	  .help = "Read the key down in the same way." },
	{ "key_left", set_key, AT(input.keys[KEY_ID_LEFT]), KEY,
	  .help = "Read the key left in the same way." },
	{ "key_right", set_key, AT(input.keys[KEY_ID_RIGHT]), KEY,
	  .help = "Read the key right in the same way." },
	{ "key_select", set_key, AT(input.keys[KEY_ID_SELECT]), KEY,
	  .help = "Read the key select in the same way." },
	{ "key_back", set_key, AT(input.keys[KEY_ID_BACK]), KEY,
	  .help = "Read the key back in the same way." },
	{ "key_a", set_key, AT(input.keys[KEY_ID_A]), KEY,
	  .help = "Read the key a in the same way." },
	{ "key_b", set_key, AT(input.keys[KEY_ID_B]), KEY,
	  .help = "Read the key b in the same way." },
	{ "key_c", set_key, AT(input.keys[KEY_ID_C]), KEY,
	  .help = "Read the key c in the same way." },
	{ "wake_gpio", set_key, AT(input.keys[KEY_ID_WAKE]), KEY,
	  .help = "Read a board's only button in the same way." },
	{ "encoder", set_encoder, AT(input.encoder),
	  .takes = "two lines, such as GPIO5, GPIO6; or an axis, such as REL_X",
	  .help = "Read a knob from these two lines, or from an axis such as REL_X." },
	{ "encoder_step", set_choice, AT(input.encoder_step), CHOICE("full", "half"),
	  .help = "Use half if the knob misses every second click (default: full)." },
	{ "input_device", set_text, AT(input.device), .takes = "an evdev device's name or path",
	  .help = "Read codes from the evdev device of this name or path." },
	{ "vcc", set_choice, AT(external_vcc), CHOICE("internal", "external"),
	  .help = "With external, leave the charge pump off (default: internal)." },
	{ "contrast", set_contrast, AT(contrast), "0 to 255, or 0% to 100%", .max = 255,
	  .help = "Set the brightness, from 0 to 255 or from 0% to 100%." },
	{ "invert", set_boolean, AT(screen.defaults.invert), .takes = "yes or no",
	  .help = "Show dark on a lit ground (default: no)." },
	{ "rotation", set_rotation, AT(screen.defaults.rotation), "0, 90, 180 or 270", .max = 270,
	  .help = "Rotate clockwise by 0, 90, 180 or 270 degrees (default: 0)." },
	{ "mirror", set_boolean, AT(screen.defaults.mirror), .takes = "yes or no",
	  .help = "Flip the picture from left to right (default: no)." },
	{ "band", set_integer_or_none, AT(screen.band),
	  "a number of rows such as 16, or none", .max = 32,
	  .help = "Keep titles in this many yellow rows (default: none)." },
	{ "width", set_integer, AT(width), RANGE(8, 256),
	  .help = "Override the module's width." },
	{ "height", set_integer, AT(height), RANGE(16, 128),
	  .help = "Override its height." },
	{ "column_offset", set_integer, AT(column_offset), RANGE(0, 472),
	  .help = "Override the column of RAM at which its glass starts." },
	{ "row_offset", set_integer, AT(row_offset), RANGE(0, 127),
	  .help = "Override its display offset register." },
	{ "com_pins", set_com_pins, AT(com_pins), "0x02, 0x12, 0x22 or 0x32", .max = 0x32,
	  .help = "Override its COM pins register." },
	{ "clock", set_integer, AT(clock), REGISTER,
	  .help = "Override its clock register." },
	{ "precharge", set_integer, AT(precharge), REGISTER,
	  .help = "Override its precharge register." },
	{ "vcomh", set_integer, AT(vcomh), REGISTER,
	  .help = "Override its VCOMH register." },
	{ "iref", set_choice, AT(internal_iref), CHOICE("external", "internal"),
	  .help = "Use an internal or external current reference." },
	{ "sim_panel", set_panel, AT(sim_panel), .takes = "a name from oleddisplayd --list-panels",
	  .help = "Simulate this module on the bus sim (default: as panel)." },
	{ "refresh", set_duration, AT(screen.refresh), DURATION,
	  .help = "Send everything again within this time (default: 10s)." },
	{ "shift_every", set_shift, AT(screen.burn_in), .takes = "auto, a time such as 1min, or off",
	  .help = "Move the picture this often, against burn-in (default: auto)." },
	{ "dim_after", set_duration, AT(screen.burn_in.dim_after), DURATION,
	  .help = "Dim after this long with no change (default: off)." },
	{ "sleep_after", set_duration, AT(screen.burn_in.sleep_after), DURATION,
	  .help = "Sleep after this long with no change (default: off)." },
	{ "night", set_night, AT(screen.burn_in.night),
	  .takes = "up to eight spans such as 23:00-07:00, with commas between; or off",
	  .help = "Sleep in these spans, as in 23:00-07:00,9:00-17:00 (default: off)." },
	{ "on_exit", set_choice, AT(on_exit), CHOICE("off", "keep"),
	  .help = "With keep, leave the picture lit at the end (default: off)." },
	{ "font_dirs", set_text, AT(screen.font_dirs),
	  .takes = "folders, with colons or commas between",
	  .help = "Look for fonts in these folders." },
	{ "fallback_font", set_text, AT(screen.fallback_font),
	  .takes = "fonts' names or paths, with commas between",
	  .help = "Take missing characters from these fonts." },
	{ "log_level", set_choice, AT(debug), CHOICE("info", "debug"),
	  .help = "With debug, log every step and transfer (default: info)." },
	{ "socket", set_text, AT(socket), .takes = "a path of at most 107 bytes",
	  .help = "Listen at this path (default: /run/oleddisplayd.sock)." },
	{ "state_file", set_text, AT(state_file), .takes = "a path, or none",
	  .help = "Save the layers and settings in this file (default: none)." },
};
/* clang-format on */
_Static_assert(ARRAY_SIZE(keys) <= 64, "each has a bit in config.given");

static const struct key *find_key(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		if (names_match(keys[i].name, name))
			return &keys[i];
	}
	return NULL;
}

static uint64_t bit_of(const struct key *key)
{
	return UINT64_C(1) << (key - keys);
}

static int refuse_unknown(struct config *config, const char *name, struct problem *problem)
{
	struct suggestion suggestion = { .wrong = name };

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		suggestion_offer(&suggestion, keys[i].name);
	if (!suggestion.closest)
		return problem_set(problem, -EINVAL,
				   "unknown key \"%.64s\"; oleddisplayd --help lists the keys",
				   name);
	config->refused |= bit_of(find_key(suggestion.closest));
	return problem_set(problem, -EINVAL, "unknown key \"%.64s\"; %s", name,
			   suggestion_text(&suggestion));
}

/* A panel of the same chip is nearer than any other, whatever the spelling says. */
static void offer_panels(struct suggestion *suggestion)
{
	size_t length = strcspn(suggestion->wrong, "-") + 1;
	bool has_same_chip = false;

	for (int pass = 0; pass < 2 && !has_same_chip; pass++) {
		for (const struct panel *panel = panels; panel->name; panel++) {
			const char *name = panel->alias ? panel->alias : panel->name;

			if (pass == 0 && strncasecmp(name, suggestion->wrong, length) != 0)
				continue;
			suggestion_offer(suggestion, name);
			has_same_chip = true;
		}
	}
}

static int explain_value(const struct key *key, const char *value, struct problem *problem)
{
	struct suggestion suggestion = { .wrong = value };

	if (key->set == set_panel)
		offer_panels(&suggestion);
	for (const struct board *board = boards; key->set == set_board && board->name; board++)
		suggestion_offer(&suggestion, board->name);
	if (!HAVE_EVDEV && ((key->set == set_key && is_evdev_code(value)) ||
			    (key->set == set_encoder && is_evdev_axis(value))))
		return problem_set(problem, -EINVAL, "%s: " NO_EVDEV, key->name);
	return problem_set(problem, -EINVAL, "%s cannot be \"%.128s\"; it takes %s%s%s", key->name,
			   value, key->takes, suggestion.text[0] ? "; " : "",
			   suggestion.text[0] ? suggestion_text(&suggestion) : "");
}

int config_set(struct config *config, const char *name, const char *value, struct problem *problem)
{
	const struct key *key = find_key(name);
	struct config changed = *config; /* a setter may fail half-way */

	if (!key)
		return refuse_unknown(config, name, problem);
	if (!key->set(key, (char *)&changed + key->offset, value)) {
		config->refused |= bit_of(key);
		return explain_value(key, value, problem);
	}
	*config = changed;
	config->given |= bit_of(key);
	return 0;
}

bool config_names_refused_key(const struct config *config, const char *text)
{
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		if ((config->refused & bit_of(&keys[i])) && strstr(text, keys[i].name))
			return true;
	}
	return false;
}

int config_set_default(struct config *config, const char *name, const char *value,
		       struct problem *problem)
{
	const struct key *key = find_key(name);

	if (key && (config->given & bit_of(key)))
		return 0;
	return config_set(config, name, value, problem);
}

bool config_key_is_boolean(const char *name)
{
	const struct key *key = find_key(name);

	return key && key->set == set_boolean;
}

void config_print_keys(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		help_print_entry(keys[i].name, HELP_COLUMN, keys[i].help);
}
