#include "sim/bus.h"

#include "bus/backend.h"

#define MESSAGE_SIZE 255

struct sim_bus *sim_bus_of(struct bus *bus)
{
	return bus->config.kind == BUS_SIM ? (struct sim_bus *)bus : NULL;
}

uint64_t sim_bus_clocks(const struct sim_bus *sim)
{
	return sim->chip.module.lacks_i2c ? 8 * sim->bus.bytes_sent : sim->bus.cost_spent;
}

static int sim_open(struct bus *bus, struct problem *problem)
{
	(void)bus;
	(void)problem;
	return 0;
}

static int sim_write(struct bus *bus, const struct transfer *transfer, struct problem *problem)
{
	struct sim_bus *sim = sim_bus_of(bus);
	size_t total = transfer->command_count + transfer->data_count;
	size_t arrived = total, commands;

	if (sim->absent) {
		arrived = 0;
	} else if (sim->cut_after >= 0 && (size_t)sim->cut_after < total) {
		arrived = (size_t)sim->cut_after;
		sim->cut_after = -1;
	}
	commands = MIN(arrived, transfer->command_count);
	sim_chip_receive(&sim->chip, false, transfer->commands, commands);
	sim_chip_receive(&sim->chip, true, transfer->data, arrived - commands);
	if (arrived < total)
		return problem_set(problem, -EIO, "sim: the panel does not answer");
	return 0;
}

static int sim_claim_pins(struct bus *bus, struct problem *problem)
{
	bool powered = sim_bus_of(bus)->chip.vdd;

	bus_rest_signals(bus, powered, problem);
	return powered;
}

static int sim_set_pin(struct bus *bus, enum pin pin, bool level, struct problem *problem)
{
	(void)problem;
	sim_chip_set_pin(&sim_bus_of(bus)->chip, pin, level);
	return 0;
}

static int sim_read_status(struct bus *bus)
{
	const struct sim_bus *sim = sim_bus_of(bus);

	if (sim->absent)
		return -EIO;
	return sim_chip_status(&sim->chip);
}

struct bus *sim_bus_new(const struct bus_config *config, clock_fn clock)
{
	static const struct bus_ops ops = { sim_open, sim_write, sim_claim_pins, sim_set_pin,
					    sim_read_status };
	struct sim_bus *sim = calloc(1, sizeof(*sim));
	int message_size = config->max_transfer > 0 ? config->max_transfer : MESSAGE_SIZE;

	if (!sim)
		return NULL;
	sim->bus.ops = &ops;
	if (config->sim.lacks_i2c)
		sim->bus.costs = spi_costs(config->spi_speed, true);
	else
		sim->bus.costs = i2c_costs(message_size, true);
	sim->cut_after = -1;
	sim_chip_init(&sim->chip, &config->sim, clock);
	sim->chip.has_vcc_switch = gpio_spec_is_set(&config->pins[PIN_VCC]);
	sim->chip.vcc = !sim->chip.has_vcc_switch;
	sim->chip.vdd = !gpio_spec_is_set(&config->pins[PIN_VDD]);
	return &sim->bus;
}
