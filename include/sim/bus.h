/* A bus that leads to a simulated module. */
#pragma once

#include "sim/chip.h"

/* Tests set its faults. */
struct sim_bus {
	struct bus bus;
	struct sim_chip chip;
	bool absent;   /* nothing answers */
	int cut_after; /* the next transfer longer than this fails there; negative for none */
};

/* NULL for any other bus. */
struct sim_bus *sim_bus_of(struct bus *bus);

/* What all that was sent would take on I2C, or on four-wire SPI for a chip that has no I2C. */
uint64_t sim_bus_clocks(const struct sim_bus *sim);
