#include "bus/backend.h"

/* Each byte is three system calls, so a transfer is kept short for the clients' sake. */
#define CALLS_PER_BYTE 3
#define BYTES_PER_TRANSFER 64

static enum pin strobe_of(const struct bus *bus)
{
	return bus->config.kind == BUS_8080 ? PIN_WR : PIN_RD;
}

/* With no device of its own, the panel is locked at its strobe line's offset in the GPIO chip. */
static int parallel_open(struct bus *bus, struct problem *problem)
{
	struct gpio_place place;
	int r;

	bus_drop_if_unplugged(bus);
	if (bus->fd >= 0)
		return 0;
	r = gpio_locate(&bus->config.pins[strobe_of(bus)], &place, problem);
	if (r < 0)
		return r;
	snprintf(bus->path, sizeof(bus->path), "%s", place.path);
	return bus_open_node(bus, (int)place.offset, "check it with gpioinfo", problem);
}

/* Either bus latches as its strobe returns to rest. */
static int send_byte(struct bus *bus, uint8_t byte, struct problem *problem)
{
	enum pin strobe = strobe_of(bus);
	bool resting = bus_resting_level(bus, strobe);
	int r = gpio_set(bus->data, byte, problem);

	if (r >= 0)
		r = bus_set_pin(bus, strobe, !resting, problem);
	if (r < 0)
		return r;
	return bus_set_pin(bus, strobe, resting, problem);
}

static int send_run(struct bus *bus, bool is_data, const uint8_t *bytes, size_t count,
		    struct problem *problem)
{
	int r = 0;

	if (count > 0)
		r = bus_set_pin(bus, PIN_DC, is_data, problem);
	for (size_t i = 0; i < count && r >= 0; i++)
		r = send_byte(bus, bytes[i], problem);
	return r;
}

static int parallel_write(struct bus *bus, const struct transfer *transfer, struct problem *problem)
{
	int r = bus_set_pin(bus, PIN_CS, false, problem);

	if (r >= 0)
		r = send_run(bus, false, transfer->commands, transfer->command_count, problem);
	if (r >= 0)
		r = send_run(bus, true, transfer->data, transfer->data_count, problem);
	if (r < 0)
		return r;
	return bus_set_pin(bus, PIN_CS, true, problem);
}

struct bus *parallel_bus_new(void)
{
	static const struct bus_ops ops = { parallel_open, parallel_write, wiring_claim,
					    wiring_set_pin, NULL };
	struct bus *bus = calloc(1, sizeof(*bus));

	if (!bus)
		return NULL;
	bus->ops = &ops;
	bus->costs = (struct bus_costs){ .byte = CALLS_PER_BYTE,
					 .message = 2,
					 .max_data = BYTES_PER_TRANSFER };
	return bus;
}
