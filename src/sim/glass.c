/* What a person sees. */
#include "sim/dialect.h"

#define FADE_LEVELS ((usec_t)16)

usec_t sim_scroll_steps(const struct sim_chip *chip, int interval)
{
	usec_t frames = chip->dialect->scroll_frames[interval % 8];

	if (frames == 0)
		return 0;
	return (chip->clock() - chip->registers.scroll_since) / (frames * SIM_FRAME_TIME);
}

int sim_row_on_common(const struct sim_chip *chip, int common, int multiplex, int offset)
{
	int last = multiplex % SIM_MAX_ROWS;
	int row = chip->registers.rows_reversed ? last - common : common;

	row = (row + offset - chip->module.row_offset + 2 * SIM_MAX_ROWS) % SIM_MAX_ROWS;
	return row > last ? -1 : (row + chip->registers.start_line) % SIM_MAX_ROWS;
}

/* The glass has one bit, so it shows the dimmer half of a fade as dark. */
static bool is_faded(const struct sim_chip *chip)
{
	int fade = chip->registers.value[OP_FADE];
	usec_t step_time = (usec_t)((fade & 0x0f) + 1) * FADE_FRAMES_UNIT * SIM_FRAME_TIME;
	usec_t steps;

	if (!(fade & FADE_OUT))
		return false;
	steps = (chip->clock() - chip->registers.fade_since) / step_time + FADE_LEVELS / 2;
	if ((fade & FADE_BLINK) == FADE_BLINK)
		steps %= 2 * FADE_LEVELS;
	return steps >= FADE_LEVELS;
}

bool sim_glass_is_moving(const struct sim_chip *chip)
{
	return chip->registers.scrolling || (chip->registers.value[OP_FADE] & FADE_OUT);
}

static bool is_shining(const struct sim_chip *chip)
{
	return sim_chip_is_supplied(chip) && chip->registers.on && !chip->registers.all_off &&
	       !is_faded(chip);
}

static bool is_driven_on(const struct sim_chip *chip, int x, int y)
{
	struct sim_place place;
	bool is_set;

	if (!chip->dialect->decoder->locate(chip, x, y, &place))
		return false;
	is_set = chip->ram[place.row][place.byte] & place.bit;
	return chip->registers.all_on || is_set != chip->registers.inverted;
}

bool sim_glass_pixel(const struct sim_chip *chip, int x, int y)
{
	return is_shining(chip) && is_driven_on(chip, x, y);
}

struct bitmap *sim_glass_picture(const struct sim_chip *chip)
{
	struct bitmap *glass = bitmap_new(chip->module.width, chip->module.height);

	if (!glass || !is_shining(chip))
		return glass;
	for (int y = 0; y < glass->h; y++) {
		for (int x = 0; x < glass->w; x++)
			bitmap_or_pixel(glass, x, y, is_driven_on(chip, x, y));
	}
	return glass;
}

bool sim_glass_is_written(const struct sim_chip *chip)
{
	struct sim_place place;

	for (int y = 0; y < chip->module.height; y++) {
		for (int x = 0; x < chip->module.width; x++) {
			if (chip->dialect->decoder->locate(chip, x, y, &place) &&
			    !chip->written[place.row][place.byte])
				return false;
		}
	}
	return true;
}
