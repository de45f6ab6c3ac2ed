#include "bus/backend.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>

#include "util/log.h"

#define LOGGED_BYTES_A_LINE 132

const char *const bus_names[] = { "i2c", "spi", "spi3", "8080", "6800", "sim", NULL };

static bool same_module(const struct sim_module *one, const struct sim_module *other)
{
	return strcmp(one->chip, other->chip) == 0 && one->width == other->width &&
	       one->height == other->height && one->column == other->column &&
	       one->com_pins == other->com_pins && one->external_vcc == other->external_vcc;
}

static bool same_lines(const struct gpio_spec *one, const struct gpio_spec *other, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		bool wired = gpio_spec_is_set(&one[i]) || gpio_spec_is_set(&other[i]);

		if (wired && (!gpio_spec_same_line(&one[i], &other[i]) ||
			      one[i].inverted != other[i].inverted))
			return false;
	}
	return true;
}

bool bus_config_equals(const struct bus_config *one, const struct bus_config *other)
{
	bool same_device = one->kind == other->kind && strcmp(one->device, other->device) == 0 &&
			   one->device_is_guess == other->device_is_guess &&
			   one->address == other->address;
	bool same_pace =
		one->spi_speed == other->spi_speed && one->max_transfer == other->max_transfer;

	return same_device && same_pace && same_module(&one->sim, &other->sim) &&
	       same_lines(one->pins, other->pins, PIN_COUNT) &&
	       same_lines(one->data, other->data, BUS_DATA_LINES);
}

static struct bus *backend_new(const struct bus_config *config, clock_fn clock)
{
	switch (config->kind) {
	case BUS_I2C:
		return i2c_bus_new(config);
	case BUS_SPI:
	case BUS_SPI3:
		return spi_bus_new(config);
	case BUS_8080:
	case BUS_6800:
		return parallel_bus_new();
	default:
		return sim_bus_new(config, clock);
	}
}

struct bus *bus_new(const struct bus_config *config, clock_fn clock)
{
	struct bus *bus = backend_new(config, clock);

	if (!bus)
		return NULL;
	bus->config = *config;
	bus->fd = -1;
	memcpy(bus->path, config->device, sizeof(bus->path));
	return bus;
}

void bus_free(struct bus *bus)
{
	wiring_release(bus);
	closep(&bus->fd);
	free(bus);
}

static void log_bytes(const char *kind, const uint8_t *bytes, size_t count)
{
	for (size_t done = 0; done < count; done += LOGGED_BYTES_A_LINE) {
		char hex[3 * LOGGED_BYTES_A_LINE + 1];

		for (size_t i = 0; i < MIN(count - done, LOGGED_BYTES_A_LINE); i++)
			snprintf(hex + 3 * i, sizeof(hex) - 3 * i, " %02x", bytes[done + i]);
		log_debug("%s:%s", kind, hex);
	}
}

int bus_write(struct bus *bus, const struct transfer *transfer, struct problem *problem)
{
	int r;

	if (log_is_debugging()) {
		log_bytes("commands", transfer->commands, transfer->command_count);
		log_bytes("data", transfer->data, transfer->data_count);
	}
	r = bus->ops->write(bus, transfer, problem);
	if (r < 0)
		return r;
	bus->bytes_sent += transfer->command_count + transfer->data_count;
	bus->cost_spent += (uint64_t)bus_price(&bus->costs, (int)transfer->command_count,
					       (int)transfer->data_count);
	return 0;
}

bool bus_has_pin(const struct bus *bus, enum pin pin)
{
	return gpio_spec_is_set(&bus->config.pins[pin]);
}

int bus_set_pin(struct bus *bus, enum pin pin, bool level, struct problem *problem)
{
	static const char *const logged[PIN_COUNT] = {
		[PIN_VDD] = "VDD", [PIN_VCC] = "VCC", [PIN_RESET] = "RES#"
	};

	if (!bus_has_pin(bus, pin))
		return 0;
	/* The other lines change with each transfer, and would only flood the log. */
	if (logged[pin])
		log_debug("line: %s %s", logged[pin], level ? "high" : "low");
	return bus->ops->set_pin(bus, pin, level, problem);
}

bool bus_resting_level(const struct bus *bus, enum pin pin)
{
	if (pin == PIN_RD || pin == PIN_WR)
		return bus->config.kind == BUS_8080;
	return pin == PIN_CS || pin == PIN_RESET;
}

int bus_rest_signals(struct bus *bus, bool powered, struct problem *problem)
{
	for (int i = 0; i < PIN_COUNT - PIN_FIRST_SIGNAL; i++) {
		enum pin pin = powered ? PIN_FIRST_SIGNAL + i : PIN_COUNT - 1 - i;
		int r = bus_set_pin(bus, pin, powered && bus_resting_level(bus, pin), problem);

		if (r < 0)
			return r;
	}
	if (!bus->data)
		return 0;
	return gpio_set(bus->data, 0, problem);
}

bool bus_drop_if_unplugged(struct bus *bus)
{
	struct stat node;

	if (bus->fd < 0 || (fstat(bus->fd, &node) == 0 && node.st_nlink > 0))
		return false;
	closep(&bus->fd);
	return true;
}

int bus_open_node(struct bus *bus, int slot, const char *if_missing, struct problem *problem)
{
	struct flock lock = {
		.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = slot, .l_len = 1
	};
	CLEANUP(closep) int fd = open(bus->path, O_RDWR | O_CLOEXEC | O_NOCTTY);
	int r = 0;

	if (fd < 0)
		r = negative_errno();
	if (r == -EACCES || r == -EPERM)
		return problem_set(problem, -EACCES,
				   "%s: permission denied; give the daemon's user access to it, "
				   "through the group that owns it",
				   bus->path);
	if (r < 0)
		return problem_set(problem, r, "%s: %s; %s", bus->path, strerror(-r), if_missing);
	if (fcntl(fd, F_OFD_SETLK, &lock) < 0 && (errno == EAGAIN || errno == EACCES))
		return problem_set(problem, -EADDRINUSE,
				   "%s: another oleddisplayd has this panel; stop it, or draw "
				   "through it with oledctl",
				   bus->path);
	bus->fd = take_fd(&fd);
	bus->openings++;
	return 0;
}

bool bus_joins_commands(const struct bus_costs *costs, int commands)
{
	return costs->joined_command > 0 &&
	       commands * costs->joined_command < costs->message + commands * costs->byte;
}

int bus_price(const struct bus_costs *costs, int commands, int data)
{
	int price = DIV_ROUND_UP(data, costs->max_data) * costs->message + data * costs->byte;

	if (data > 0 && bus_joins_commands(costs, commands))
		return price + commands * costs->joined_command;
	return price + DIV_ROUND_UP(commands, costs->max_data) * costs->message +
	       commands * costs->byte;
}
