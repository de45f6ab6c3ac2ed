/*
 * The wires to a controller: a way to send it bytes, and its reset and power lines.
 * Nothing here waits, retries or knows what the bytes mean.
 */
#pragma once

#include "bus/gpio.h"
#include "util/clock.h"

enum bus_kind {
	BUS_I2C,
	BUS_SPI,
	BUS_SPI3,
	BUS_8080,
	BUS_6800,
	BUS_SIM,
};

/* Indexed by enum bus_kind; ends with NULL. */
extern const char *const bus_names[];

/* Signals rise in this order and fall in the opposite one, so that CS# covers the strobes. */
enum pin {
	PIN_VDD,
	PIN_VCC,
	PIN_CS,
	PIN_RD,
	PIN_WR,
	PIN_DC,
	PIN_RESET,
	PIN_COUNT,
};

#define PIN_FIRST_SIGNAL PIN_CS
#define BUS_DATA_LINES 8
#define BUS_DEVICE_SIZE 256
#define BUS_MAX_COMMANDS 80
#define BUS_MAX_DATA 1056

/* The module that the simulated bus leads to. */
struct sim_module {
	char chip[16];
	int width, height;
	int column; /* the RAM column at the left edge */
	int com_pins;
	int row_offset;
	bool commons_are_columns, is_bottom_up;
	bool external_vcc, lacks_i2c;
};

struct bus_config {
	enum bus_kind kind;
	char device[BUS_DEVICE_SIZE];
	bool device_is_guess; /* none was configured */
	int address;
	int spi_speed;
	uint8_t filler;	  /* a command byte that does nothing, for padding and probing */
	int max_transfer; /* 0: whatever the adapter takes */
	struct gpio_spec pins[PIN_COUNT];
	struct gpio_spec data[BUS_DATA_LINES];
	struct sim_module sim;
};

/* Command bytes, then data bytes. Either part may be empty. */
struct transfer {
	const uint8_t *commands;
	size_t command_count;
	const uint8_t *data;
	size_t data_count;
};

/* What sending costs, in a unit of the bus's choosing: clocks, on I2C. */
struct bus_costs {
	int byte;
	int message;	    /* for each run of commands or of data */
	int joined_command; /* a command byte inside the data's message; 0 if that cannot be */
	int max_data;	    /* data bytes in one transfer */
};

struct bus;

/* Each returns zero, or negative errno with a problem that names the device and the remedy. */
struct bus_ops {
	/* Opens and locks the device, unless that is done. -EADDRINUSE: another daemon has it. */
	int (*open)(struct bus *bus, struct problem *problem);
	/* After a failure, any part of the transfer may have arrived. */
	int (*write)(struct bus *bus, const struct transfer *transfer, struct problem *problem);
	/* Takes the lines, leaving the switches as they are. Returns 1 if VDD is on, else 0. */
	int (*claim_pins)(struct bus *bus, struct problem *problem);
	/* Only called for a wired pin. The level is the one at the panel. */
	int (*set_pin)(struct bus *bus, enum pin pin, bool level, struct problem *problem);
	/* The controller's status byte, or negative errno. NULL on a bus that cannot read. */
	int (*read_status)(struct bus *bus);
};

/* A back end embeds this as its first member. */
struct bus {
	const struct bus_ops *ops;
	struct bus_config config;
	struct bus_costs costs;
	char path[BUS_DEVICE_SIZE]; /* the device node, once known */
	int fd;
	unsigned openings; /* how often fd has been opened */
	struct gpio *pins[PIN_COUNT];
	struct gpio *data;
	bool reset_is_busy;
	uint64_t bytes_sent; /* commands and data */
	uint64_t cost_spent;
};

bool bus_config_equals(const struct bus_config *one, const struct bus_config *other);

/* Touches no hardware. NULL if out of memory. */
struct bus *bus_new(const struct bus_config *config, clock_fn clock);

/* Releases the lines without changing their levels. */
void bus_free(struct bus *bus);
DEFINE_CLEANUP(struct bus *, bus_free)

int bus_write(struct bus *bus, const struct transfer *transfer, struct problem *problem);

bool bus_has_pin(const struct bus *bus, enum pin pin);

/* Does nothing if the pin is not wired. */
int bus_set_pin(struct bus *bus, enum pin pin, bool level, struct problem *problem);

/* Drives every signal line to its resting level if powered, else low. */
int bus_rest_signals(struct bus *bus, bool powered, struct problem *problem);
bool bus_resting_level(const struct bus *bus, enum pin pin);

/* Closes a device whose node has gone, as the kernel waits for that. True if it did. */
bool bus_drop_if_unplugged(struct bus *bus);

/* Whether it is cheapest to send that many commands in the message of the data. */
bool bus_joins_commands(const struct bus_costs *costs, int commands);

/* The cost of some commands and the data after them, however many transfers that takes. */
int bus_price(const struct bus_costs *costs, int commands, int data);
