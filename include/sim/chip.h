/*
 * A model of a module: a controller that decodes the bytes it is sent into its own registers
 * and RAM, and the glass on it. It shares no table with the driver, so that each checks the
 * other, and it notes every breach of the datasheets' rules.
 */
#pragma once

#include "bus/bus.h"
#include "panel/opcodes.h"

struct sim_dialect {
	const char *chip;
	int columns;
	bool solomon; /* windows and scrolling */
	bool effects; /* fade, zoom, the pump at OP_PUMP and IREF */
	bool lock;
	int sideways_arguments, diagonal_arguments;
	uint16_t scroll_frames[8];
};

/* What a reset puts back. */
struct sim_registers {
	uint8_t value[256]; /* of the one-argument commands, by opcode */
	bool on, all_on, inverted, columns_reversed, rows_reversed, scrolling;
	int start_line, page, column;
	int first_column, last_column, first_page, last_page;
	uint8_t scroll[1 + LONGEST_ARGUMENTS]; /* the set-up command */
	int scroll_rows;
	usec_t scroll_since, fade_since;
	uint8_t pending[1 + LONGEST_ARGUMENTS];
	int pending_count;
};

struct sim_chip {
	struct sim_module module;
	const struct sim_dialect *dialect;
	clock_fn clock;
	struct sim_registers registers;
	uint8_t ram[PAGED_PAGES][PAGED_MAX_COLUMNS]; /* by segment; bit 0 on top */
	bool written[PAGED_PAGES][PAGED_MAX_COLUMNS];
	bool vdd, vcc, has_vcc_switch, in_reset;
	usec_t vdd_changed, supply_changed;
	uint32_t noise;
	bool disturbed; /* by a test: no driver could know the state, so rules are not checked */
	unsigned breaches;
	const char *first_breach;
};

void sim_chip_init(struct sim_chip *chip, const struct sim_module *module, clock_fn clock);
void sim_chip_receive(struct sim_chip *chip, bool is_data, const uint8_t *bytes, size_t count);
void sim_chip_reset(struct sim_chip *chip);

/* A reset that also leaves the RAM random, as after a brown-out. */
void sim_chip_lose_power(struct sim_chip *chip);
void sim_chip_set_pin(struct sim_chip *chip, enum pin pin, bool level);
void sim_chip_breach(struct sim_chip *chip, const char *rule);

/* The rules for switching on and off, checked as the display goes on or the pump changes. */
void sim_chip_check_display_on(struct sim_chip *chip);
bool sim_chip_is_pumping(const struct sim_chip *chip);

/* Whether a person sees that pixel lit now. */
bool sim_glass_pixel(const struct sim_chip *chip, int x, int y);
bool sim_glass_is_written(const struct sim_chip *chip);

/* Where scrolling has fetched the content of a segment from. */
int sim_scrolled_segment(const struct sim_chip *chip, int page, int segment);
