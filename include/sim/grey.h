/*
 * What the two grey chips share. Their RAM is kept as it was written, two pixels to a byte, and
 * the glass shows a pixel as lit from half brightness on.
 */
#pragma once

#include "sim/dialect.h"

enum {
	GREY_COLUMNS = 0x15,
	GREY_ROWS = 0x75,
	GREY_REMAP = 0xa0,
	GREY_START_LINE = 0xa1,
	GREY_OFFSET = 0xa2,
	GREY_REGULATOR = 0xab,
	GREY_TABLE = 0xb8,
	GREY_LINEAR_TABLE = 0xb9,
	GREY_VCOMH = 0xbe,
};

#define GREY_TABLE_LEVELS 15

/* The bits of GREY_REMAP that both have in the same place. */
#define GREY_SCANS_UP 0x10

/* The chips differ in which of their display modes is the dark one. */
void sim_grey_execute(struct sim_chip *chip, const uint8_t *command, int all_off);
void sim_grey_reset(struct sim_chip *chip, int columns);

/* Whether the RAM takes data, which also judges the registers as they come into use. */
bool sim_grey_takes_data(struct sim_chip *chip, int columns);
void sim_grey_advance(struct sim_registers *at, bool is_vertical, int columns);

/* The high nibble is the first pixel of a byte. */
void sim_grey_place(struct sim_place *place, int pixel);
