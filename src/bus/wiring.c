#include "bus/backend.h"

#include "util/log.h"

/* A switch keeps its level, unless it has to be off: the panel may be lit. */
static int claim_switch(struct bus *bus, enum pin pin, bool may_be_on, struct problem *problem)
{
	enum gpio_mode mode = may_be_on ? GPIO_KEEP : GPIO_LOW;

	if (!bus_has_pin(bus, pin))
		return 0;
	return gpio_claim(&bus->pins[pin], &bus->config.pins[pin], 1, mode, problem);
}

/*
 * The program of a case may hold the reset line, and cannot be stopped if it also runs the fan.
 * A panel works without being reset, so that must not keep the picture off.
 */
static int claim_signal(struct bus *bus, enum pin pin, bool level, struct problem *problem)
{
	int r = gpio_claim(&bus->pins[pin], &bus->config.pins[pin], 1, level ? GPIO_HIGH : GPIO_LOW,
			   problem);

	if (pin != PIN_RESET)
		return r;
	if (r == -EBUSY && !bus->reset_is_busy)
		log_warning("reset_gpio is held by another program, so the panel is driven without "
			    "it; set reset_gpio = none to leave the line to that program");
	bus->reset_is_busy = r == -EBUSY;
	return bus->reset_is_busy ? 0 : r;
}

static int claim_signals(struct bus *bus, bool powered, struct problem *problem)
{
	for (enum pin pin = PIN_FIRST_SIGNAL; pin < PIN_COUNT; pin++) {
		int r = 0;

		if (bus_has_pin(bus, pin))
			r = claim_signal(bus, pin, powered && bus_resting_level(bus, pin), problem);
		if (r < 0)
			return r;
	}
	if (!gpio_spec_is_set(&bus->config.data[0]))
		return 0;
	return gpio_claim(&bus->data, bus->config.data, BUS_DATA_LINES, GPIO_LOW, problem);
}

int wiring_claim(struct bus *bus, struct problem *problem)
{
	bool powered;
	int r;

	wiring_release(bus);
	r = claim_switch(bus, PIN_VDD, true, problem);
	if (r < 0)
		return r;
	powered = !bus->pins[PIN_VDD] || gpio_levels(bus->pins[PIN_VDD]);
	r = claim_switch(bus, PIN_VCC, powered, problem);
	if (r < 0)
		return r;
	r = claim_signals(bus, powered, problem);
	if (r < 0)
		return r;
	return powered;
}

int wiring_set_pin(struct bus *bus, enum pin pin, bool level, struct problem *problem)
{
	/* Once its holder has gone, nothing else keeps a busy line from holding the chip in reset.
	 */
	if (!bus->pins[pin])
		return claim_signal(bus, pin, level, problem);
	return gpio_set(bus->pins[pin], level, problem);
}

void wiring_release(struct bus *bus)
{
	for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
		gpio_releasep(&bus->pins[pin]);
		bus->pins[pin] = NULL;
	}
	gpio_releasep(&bus->data);
	bus->data = NULL;
}
