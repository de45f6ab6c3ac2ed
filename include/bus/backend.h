/* What the back ends offer to bus_new(), and the parts that they share. */
#pragma once

#include "bus/bus.h"

/* Each allocates a zeroed back end and sets its ops and costs. */
struct bus *i2c_bus_new(const struct bus_config *config);
struct bus *spi_bus_new(const struct bus_config *config);
struct bus *parallel_bus_new(void);
struct bus *sim_bus_new(const struct bus_config *config, clock_fn clock);

/* The costs of I2C, in clocks, with messages of at most that many bytes. */
struct bus_costs i2c_costs(int message_size, bool can_join);

/* The costs of SPI, in nanoseconds, with a D/C line or with a ninth bit. */
struct bus_costs spi_costs(int speed, bool has_dc);

/*
 * Opens bus->path as bus->fd and locks the byte at slot, which stands for one panel.
 * if_missing is the remedy for a node that is not there.
 */
int bus_open_node(struct bus *bus, int slot, const char *if_missing, struct problem *problem);

/* The claim_pins and set_pin of every bus with real lines. */
int wiring_claim(struct bus *bus, struct problem *problem);
int wiring_set_pin(struct bus *bus, enum pin pin, bool level, struct problem *problem);
void wiring_release(struct bus *bus);
