#include "config/config.h"

#include <string.h>

#include "build_facts.h"
#include "bus/i2c_adapter.h"
#include "config/boards.h"
#include "panel/controller_ops.h"
#include "util/host.h"
#include "util/parse.h"

#define DEFAULT_REFRESH (10 * SEC)
#define MAX_I2C_MESSAGE 255

static const char *const pin_keys[PIN_COUNT] = {
	[PIN_VDD] = "vdd_gpio",	    [PIN_VCC] = "vcc_gpio", [PIN_CS] = "cs_gpio",
	[PIN_RD] = "rd_gpio",	    [PIN_WR] = "wr_gpio",   [PIN_DC] = "dc_gpio",
	[PIN_RESET] = "reset_gpio",
};

void config_init(struct config *config)
{
	*config = (struct config){
		.screen.bus.address = I2C_ADDRESS_LOW,
		.screen.refresh = DEFAULT_REFRESH,
		.screen.burn_in.shift_is_auto = true,
		.screen.font_dirs = FONT_DIRS_DEFAULT,
		.bus = BUS_I2C,
		.width = CONFIG_UNSET,
		.height = CONFIG_UNSET,
		.column_offset = CONFIG_UNSET,
		.row_offset = CONFIG_UNSET,
		.com_pins = CONFIG_UNSET,
		.clock = CONFIG_UNSET,
		.precharge = CONFIG_UNSET,
		.vcomh = CONFIG_UNSET,
		.contrast = CONFIG_UNSET,
		.internal_iref = CONFIG_UNSET,
	};
	if (host_bundle())
		snprintf(config->screen.font_dirs, sizeof(config->screen.font_dirs),
			 "%s/share/fonts:" FONT_DIRS_DEFAULT, host_bundle());
}

static bool is_parallel(enum bus_kind kind)
{
	return kind == BUS_8080 || kind == BUS_6800;
}

static int require_line(const struct bus_config *bus, const struct gpio_spec *spec, const char *key,
			struct problem *problem)
{
	if (gpio_spec_is_set(spec))
		return 0;
	return problem_set(problem, -EINVAL,
			   "bus = %s needs %s; set it to the line that is wired, as in GPIO24",
			   bus_names[bus->kind], key);
}

static int check_wiring(const struct bus_config *bus, struct problem *problem)
{
	enum pin strobe = bus->kind == BUS_8080 ? PIN_WR : PIN_RD;
	int r = 0;

	if (bus->kind == BUS_SPI || is_parallel(bus->kind))
		r = require_line(bus, &bus->pins[PIN_DC], pin_keys[PIN_DC], problem);
	if (r >= 0 && is_parallel(bus->kind))
		r = require_line(bus, &bus->pins[strobe], pin_keys[strobe], problem);
	if (r >= 0 && is_parallel(bus->kind))
		r = require_line(bus, &bus->data[0], "data_gpios", problem);
	if (r < 0 || is_parallel(bus->kind) || bus->kind == BUS_SIM)
		return r;

	for (enum pin pin = PIN_CS; pin <= PIN_WR; pin++) {
		if (gpio_spec_is_set(&bus->pins[pin]) || gpio_spec_is_set(&bus->data[0]))
			return problem_set(problem, -EINVAL,
					   "data_gpios, cs_gpio, wr_gpio and rd_gpio are for bus = "
					   "8080 or 6800; leave them out for bus = %s",
					   bus_names[bus->kind]);
	}
	return 0;
}

static int check_lines_differ(struct config *config, struct problem *problem)
{
	const struct gpio_spec *specs[PIN_COUNT + BUS_DATA_LINES + KEY_ID_COUNT + 2];
	const char *keys[ARRAY_SIZE(specs)];
	size_t count = 0;

	for (enum pin pin = 0; pin < PIN_COUNT; pin++, count++) {
		specs[count] = &config->screen.bus.pins[pin];
		keys[count] = pin_keys[pin];
	}
	for (int i = 0; i < BUS_DATA_LINES; i++, count++) {
		specs[count] = &config->screen.bus.data[i];
		keys[count] = "data_gpios";
	}
	for (enum key_id key = 0; key < KEY_ID_COUNT; key++, count++) {
		specs[count] = &config->input.keys[key].line;
		keys[count] = key_setting_name(key);
	}
	for (int i = 0; i < 2; i++, count++) {
		specs[count] = &config->input.encoder.lines[i];
		keys[count] = i == 0 ? "encoder" : "encoder's second half";
	}

	for (size_t i = 0; i < count; i++) {
		for (size_t j = 0; j < i; j++) {
			if (gpio_spec_same_line(specs[i], specs[j]))
				return problem_set(problem, -EINVAL,
						   "%s and %s name the same line; give each its "
						   "own, or set one to none",
						   keys[j], keys[i]);
		}
	}
	return 0;
}

static int finish_bus(struct config *config, struct problem *problem)
{
	const struct controller *controller = config->screen.panel.controller;
	struct bus_config *bus = &config->screen.bus;
	bool is_spi = config->bus == BUS_SPI || config->bus == BUS_SPI3;

	bus->kind = config->bus;
	bus->filler = controller->ops->filler;
	bus->max_transfer = MIN(bus->max_transfer, MAX_I2C_MESSAGE);
	bus->device_is_guess = !bus->device[0];
	if (bus->device_is_guess && (is_spi || bus->kind == BUS_I2C))
		snprintf(bus->device, sizeof(bus->device), "%s",
			 is_spi ? "/dev/spidev0.0" : I2C_DEFAULT_DEVICE);
	if (bus->spi_speed == 0)
		bus->spi_speed = controller->spi_safe;
	bus->sim = panel_as_sim_module(config->sim_panel ? panel_find(config->sim_panel)
							 : &config->screen.panel);

	if (bus->kind == BUS_I2C && controller->lacks_i2c)
		return problem_set(
			problem, -EINVAL,
			"the %s has no I2C; set bus = spi and dc_gpio, or bus = spi3, 8080 or 6800",
			controller->name);
	if (is_spi && bus->spi_speed > controller->spi_limit)
		return problem_set(problem, -EINVAL,
				   "spi_speed is more than the %s is rated for; use %gMHz at most",
				   controller->name, controller->spi_limit / 1e6);
	if (is_spi && bus->device[0] != '/')
		return problem_set(
			problem, -EINVAL,
			"device cannot be \"%s\" for SPI; it takes a path such as /dev/spidev0.0",
			bus->device);
	return check_wiring(bus, problem);
}

static int apply_board(struct config *config, struct problem *problem)
{
	char settings[CONFIG_PATH_SIZE], *rest = settings;
	int r = 0;

	snprintf(settings, sizeof(settings), "%s", config->board->settings);
	while (r >= 0 && rest) {
		char *value = strsep(&rest, ";");
		char *name = trim(strsep(&value, "="));

		r = config_set_default(config, name, value, problem);
	}
	return r;
}

/* A remote control or a keypad then needs no more than its name. */
static int give_usual_codes(struct config *config, struct problem *problem)
{
	static const char *const codes[] = { "KEY_UP",	  "KEY_DOWN",  "KEY_LEFT",
					     "KEY_RIGHT", "KEY_ENTER", "KEY_ESC" };
	int r = 0;

	config->input.has_default_codes = true;
	for (size_t i = 0; r >= 0 && i < ARRAY_SIZE(codes); i++)
		r = config_set_default(config, key_setting_name(i), codes[i], problem);
	return r;
}

static int finish_input(struct config *config, struct problem *problem)
{
	const struct input_config *input = &config->input;
	bool has_codes = false;

	if (input->device[0] && !HAVE_EVDEV)
		return problem_set(problem, -EINVAL, "input_device: " NO_EVDEV);
	for (enum key_id key = 0; key < KEY_ID_COUNT; key++) {
		if (input->keys[key].code == 0)
			continue;
		has_codes = true;
		if (!input->device[0])
			return problem_set(
				problem, -EINVAL,
				"%s is a code, which needs input_device; set that to a name "
				"from /proc/bus/input/devices",
				key_setting_name(key));
		for (enum key_id other = 0; other < key; other++) {
			if (input->keys[other].code == input->keys[key].code)
				return problem_set(
					problem, -EINVAL,
					"%s and %s name the same code; give each its own",
					key_setting_name(other), key_setting_name(key));
		}
	}
	if (input->device[0] && !has_codes)
		return give_usual_codes(config, problem);
	return 0;
}

static int check_encoder(struct config *config, struct problem *problem)
{
	const struct input_config *input = &config->input;

	if (input->encoder.axis.type == 0)
		return 0;
	if (!input->device[0])
		return problem_set(
			problem, -EINVAL,
			"encoder is an axis, which needs input_device; set that to a name "
			"from /proc/bus/input/devices");
	if (input->encoder_step != ENCODER_FULL)
		return problem_set(problem, -EINVAL,
				   "encoder_step is for a knob on lines; leave it out, and set the "
				   "steps-per-period of the kernel's driver");
	return 0;
}

static int finish_board(struct config *config, struct problem *problem)
{
	if (!config->board)
		return 0;
	config->screen.board = config->board->name;
	return apply_board(config, problem);
}

int config_finish(struct config *config, struct problem_list *mistakes)
{
	static int (*const steps[])(struct config *, struct problem *) = {
		finish_board,  config_finish_panel, finish_input,
		check_encoder, finish_bus,	    check_lines_differ,
	};

	/* Every check depends on these, and would find fault with what is not wrong. */
	if (config_names_refused_key(config, "board, panel, bus"))
		return -EINVAL;
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		struct problem problem;

		/* After a wrong dc_gpio, "SPI needs dc_gpio" is not another mistake. */
		if (steps[i](config, &problem) < 0 &&
		    !config_names_refused_key(config, problem.text))
			problem_list_add(mistakes, &problem);
	}
	if (!config->socket[0])
		unix_socket_default_path(config->socket, NULL);
	return problem_list_code(mistakes);
}
