/* The simulated chip as a program meets it on I2C: its messages, its pace and its frames. */
#pragma once

#include "bus/i2c_adapter.h"
#include "panel/panel.h"
#include "sim/chip.h"

#define CHIP_HISTORY_SIZE 16384

struct chip {
	struct sim_chip sim;
	usec_t busy_until;  /* when a real bus would have carried all that was sent */
	usec_t picture_due; /* when to take a picture if no frame ends first, or NEVER */
	usec_t pictured_at;
	struct bitmap *picture; /* the newest, until the caller takes it */

	/* The data bytes since the last frame ended, and where the last of them went. */
	size_t frame_bytes;
	int last_page, last_column;

	/* While the panel is a guess, the first bytes are kept, to be sent again to the right one.
	 */
	bool is_guess;
	size_t history_size;
	struct {
		bool is_data;
		uint8_t byte;
	} history[CHIP_HISTORY_SIZE];
};

static inline bool chip_has_address(uint64_t address)
{
	return address == I2C_ADDRESS_LOW || address == I2C_ADDRESS_HIGH;
}

/* The chip must be all zeroes. With no panel it is the default one, until chip_set_panel(). */
void chip_init(struct chip *chip, const struct panel *panel, clock_fn clock);
void chip_set_panel(struct chip *chip, const struct panel *panel);

/* One I2C message each. A read gives the status byte again and again. */
void chip_write(struct chip *chip, const uint8_t *bytes, size_t count);
void chip_read(struct chip *chip, uint8_t *bytes, size_t count);

/* Whether the program is so far ahead of the bus that it should wait until busy_until. */
bool chip_is_behind(const struct chip *chip);

/* Takes a picture now. Call it at picture_due. */
void chip_take_picture(struct chip *chip);
