/*
 * A model of a module: a controller that decodes the bytes it is sent into its own registers
 * and RAM, and the glass on it. It shares no table with the driver, so that each checks the
 * other, and it notes every breach of the datasheets' rules.
 */
#pragma once

#include "bus/bus.h"
#include "draw/bitmap.h"

#define SIM_MAX_ROWS 128
#define SIM_MAX_ROW_BYTES 240
#define SIM_LONGEST_COMMAND 16

/* What a reset puts back. */
struct sim_registers {
	uint8_t value[256], second[256]; /* the first two arguments of each command, by opcode */
	bool on, all_on, all_off, inverted, columns_reversed, rows_reversed, scrolling;
	int start_line;
	uint8_t scroll[SIM_LONGEST_COMMAND]; /* the set-up command */
	int scroll_rows;
	usec_t scroll_since, fade_since;

	/* Where the next byte goes. A page is whatever the chip counts beside its columns. */
	int page, column;
	int first_column, last_column, first_page, last_page;
	int high_nibble; /* of the column, as last sent */
	bool has_new_column, is_writing, has_half_column;

	uint8_t pending[SIM_LONGEST_COMMAND];
	int pending_count;
};

struct sim_chip {
	struct sim_module module;
	const struct sim_dialect *dialect;
	clock_fn clock;
	struct sim_registers registers;
	uint8_t ram[SIM_MAX_ROWS][SIM_MAX_ROW_BYTES];
	bool written[SIM_MAX_ROWS][SIM_MAX_ROW_BYTES];
	bool vdd, vcc, has_vcc_switch, in_reset;
	usec_t vdd_changed, supply_changed, switched_on;
	uint32_t noise;
	bool disturbed; /* by a test: no driver could know the state, so rules are not checked */
	unsigned breaches;
	const char *first_breach;
};

/* The chip must be all zeroes. */
void sim_chip_init(struct sim_chip *chip, const struct sim_module *module, clock_fn clock);
void sim_chip_receive(struct sim_chip *chip, bool is_data, const uint8_t *bytes, size_t count);
void sim_chip_set_pin(struct sim_chip *chip, enum pin pin, bool level);
uint8_t sim_chip_status(const struct sim_chip *chip);

/* Makes a new chip lit and blank. Its other registers stay as a reset leaves them. */
void sim_chip_start_lit(struct sim_chip *chip);

/* A reset that also leaves the RAM random, as after a brown-out. */
void sim_chip_lose_power(struct sim_chip *chip);

/* Whether a person sees that pixel lit now. */
bool sim_glass_pixel(const struct sim_chip *chip, int x, int y);

/* All of the glass, for the caller to free. NULL if out of memory. */
struct bitmap *sim_glass_picture(const struct sim_chip *chip);

/* Whether the chip is changing the picture by itself, by scrolling or fading. */
bool sim_glass_is_moving(const struct sim_chip *chip);
