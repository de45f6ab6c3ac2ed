/* What sets the simulated controllers apart, and what their decoders share. */
#pragma once

#include "panel/opcodes.h"
#include "sim/chip.h"

#define NO_SUCH_COMMAND (-1)
#define SIM_GPIO_PIN 0xb5	   /* the SSD1327's command for a pin that may switch a converter */
#define SIM_FRAME_TIME (10 * MSEC) /* about what these oscillators give */

/* The bit of RAM that a pixel of the glass shows. */
struct sim_place {
	int row, byte;
	uint8_t bit;
};

struct sim_decoder {
	int (*argument_count)(const struct sim_dialect *dialect, int opcode);
	/* Does what goes beyond keeping the arguments, and the display's switch. */
	void (*execute)(struct sim_chip *chip, const uint8_t *command, int arguments);
	void (*write)(struct sim_chip *chip, uint8_t byte);
	/* Sets the registers that a reset does not leave zero. */
	void (*reset)(struct sim_chip *chip);
	/* False if the pixel is not driven. */
	bool (*locate)(const struct sim_chip *chip, int x, int y, struct sim_place *place);
};

extern const struct sim_decoder sim_paged, sim_sh1107, sim_ssd1327, sim_ssd1322;

struct sim_dialect {
	const char *chip;
	const struct sim_decoder *decoder;
	int rows, row_bytes; /* of the array that holds its RAM */
	uint8_t status;
	uint8_t pump;	   /* the opcode that switches it; 0 for none */
	bool is_slow;	   /* to listen after VDD */
	bool windows;	   /* and scrolling, on a paged chip */
	bool effects;	   /* fade, zoom and IREF */
	bool area_colours; /* the SSD1305's own commands */
	bool lock;
	uint8_t filler; /* if its arguments are data: the command that may stand in for one */
	int sideways_arguments, diagonal_arguments;
	uint16_t scroll_frames[8];
};

void sim_chip_breach(struct sim_chip *chip, const char *rule);
void sim_chip_reset(struct sim_chip *chip);
void sim_chip_store(struct sim_chip *chip, int row, int byte, uint8_t value);
bool sim_chip_is_locked(const struct sim_chip *chip);

/* The rules for switching on and off. */
void sim_chip_check_listening(struct sim_chip *chip);
void sim_chip_switch_display(struct sim_chip *chip, bool on);
void sim_chip_switch_pump(struct sim_chip *chip, uint8_t argument);
bool sim_chip_is_supplied(const struct sim_chip *chip);

/* At data: a lone low nibble may join the pointer's high one or the last sent. */
void sim_check_column_nibbles(struct sim_chip *chip);

/* Moves a pointer on within its window. Returns true when it wraps. */
bool sim_step(int *pointer, int first, int last, int size);

/* How far the scrolling has got, at that index of the dialect's intervals. */
usec_t sim_scroll_steps(const struct sim_chip *chip, int interval);
void sim_start_scrolling(struct sim_chip *chip);

/* The RAM row on a common of a chip with 128, or -1 if it is not driven. */
int sim_row_on_common(const struct sim_chip *chip, int common, int multiplex, int offset);

bool sim_glass_is_written(const struct sim_chip *chip);

bool sim_paged_locate(const struct sim_chip *chip, int x, int y, struct sim_place *place);

/* Where scrolling has fetched the content of a paged chip's segment from. */
int sim_scrolled_segment(const struct sim_chip *chip, int page, int segment);
