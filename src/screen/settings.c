#include "screen/settings.h"

#include <string.h>

#define WORD_BITS 64

/* How the glass's axes lie to the viewer's. The flips are along the glass's own. */
struct orientation {
	bool swapped, flip_x, flip_y;
};

static struct orientation orientation_of(const struct settings *settings)
{
	struct orientation orientation = {
		.swapped = settings->rotation % 180 != 0,
		.flip_x = settings->rotation == 90 || settings->rotation == 180,
		.flip_y = settings->rotation >= 180,
	};

	if (settings->mirror && orientation.swapped)
		orientation.flip_y = !orientation.flip_y;
	else if (settings->mirror)
		orientation.flip_x = !orientation.flip_x;
	return orientation;
}

struct box settings_screen(const struct settings *settings, const struct panel *panel)
{
	if (orientation_of(settings).swapped)
		return (struct box){ 0, 0, panel->height, panel->width };
	return (struct box){ 0, 0, panel->width, panel->height };
}

void settings_follow_defaults(struct settings *settings, const struct settings *old,
			      const struct settings *now)
{
	if (old->contrast != now->contrast)
		settings->contrast = now->contrast;
	if (old->invert != now->invert)
		settings->invert = now->invert;
	if (old->rotation != now->rotation)
		settings->rotation = now->rotation;
	if (old->mirror != now->mirror)
		settings->mirror = now->mirror;
}

int settings_scroll(const struct settings *settings, const struct panel *panel,
		    struct scroll *scroll, struct problem *problem)
{
	const struct viewed_scroll *viewed = &settings->scroll;
	const char *chip = panel->controller->name;
	struct orientation orientation = orientation_of(settings);
	struct box screen = settings_screen(settings, panel);
	struct box band = box_intersect(
		screen, (struct box){ 0, viewed->y, screen.w, viewed->h ? viewed->h : screen.h });
	int right = orientation.swapped ? viewed->down : viewed->right;
	int down = orientation.swapped ? viewed->right : viewed->down;

	*scroll = (struct scroll){ 0 };
	if (right == 0 && down == 0)
		return 0;
	if (!panel->controller->scrolls)
		return problem_set(problem, -EOPNOTSUPP,
				   "the %s cannot scroll; use text with \"overflow\":\"marquee\"",
				   chip);
	if (box_is_empty(band))
		return problem_set(problem, -EINVAL, "\"y\" is below the screen; use 0 to %d",
				   screen.h - 1);
	if (orientation.swapped && band.h != screen.h)
		return problem_set(
			problem, -EOPNOTSUPP,
			"a panel on its side only scrolls as a whole; leave out \"y\" and \"h\"");
	if (right == 0 && !panel->controller->scroll_columns)
		return problem_set(problem, -EOPNOTSUPP,
				   "an %s on its side only scrolls diagonally; use up-left, "
				   "up-right or a marquee",
				   chip);

	if (orientation.swapped)
		band.h = panel->height;
	else if (orientation.flip_y)
		band.y = panel->height - band.y - band.h;
	*scroll = (struct scroll){
		.right = orientation.flip_x ? -right : right,
		.down = orientation.flip_y ? -down : down,
		.first_page = band.y / 8,
		.last_page = (band.y + band.h - 1) / 8,
		.frames = viewed->frames,
	};
	return 0;
}

bool settings_drop_impossible(struct settings *settings, const struct panel *panel)
{
	struct settings before = *settings;
	struct problem ignored;
	struct scroll scroll;

	if (settings_scroll(settings, panel, &scroll, &ignored) < 0)
		settings->scroll = (struct viewed_scroll){ 0 };
	if (!panel->controller->effects)
		settings->fade = FADE_OFF;
	if (!panel_can_zoom(panel))
		settings->zoom = false;
	return memcmp(&before, settings, sizeof(before)) != 0;
}

static uint64_t reverse_bits(uint64_t word)
{
	const uint64_t nibbles = UINT64_C(0x0f0f0f0f0f0f0f0f);
	const uint64_t pairs = UINT64_C(0x3333333333333333);
	const uint64_t bits = UINT64_C(0x5555555555555555);

	word = __builtin_bswap64(word);
	word = (word & nibbles) << 4 | (word >> 4 & nibbles);
	word = (word & pairs) << 2 | (word >> 2 & pairs);
	return (word & bits) << 1 | (word >> 1 & bits);
}

/* Swaps the off-diagonal quarters of a square of bits, then those of each quarter, and so on. */
static void transpose(uint64_t square[WORD_BITS])
{
	uint64_t mask = UINT32_MAX;

	for (int step = WORD_BITS / 2; step > 0; step /= 2, mask ^= mask << step) {
		for (int block = 0; block < WORD_BITS; block += 2 * step) {
			for (int i = block; i < block + step; i++) {
				uint64_t swapped = (square[i] ^ square[i + step] >> step) & mask;

				square[i] ^= swapped;
				square[i + step] ^= swapped << step;
			}
		}
	}
}

/* Up to 64 of the lines that become the glass's columns, each with its first pixel on top. */
static void read_lines(const struct bitmap *viewed, bool swapped, int first, int count,
		       uint64_t lines[WORD_BITS])
{
	memset(lines, 0, WORD_BITS * sizeof(*lines));
	if (swapped) {
		for (int i = 0; i < count; i++)
			lines[i] = bitmap_read(viewed, 0, first + i, viewed->w);
		return;
	}
	for (int y = 0; y < viewed->h; y++)
		lines[y] = bitmap_read(viewed, first, y, count);
	transpose(lines);
}

void settings_orient(const struct settings *settings, const struct panel *panel,
		     const struct bitmap *viewed, struct frame *frame)
{
	struct orientation orientation = orientation_of(settings);
	/* The chip doubles the top half of its RAM, which should be the viewer's top or left. */
	int skipped = settings->zoom && orientation.flip_y ? panel->height / 2 : 0;

	*frame = (struct frame){ 0 };
	for (int first = 0; first < panel->width; first += WORD_BITS) {
		int count = MIN(panel->width - first, WORD_BITS);
		uint64_t lines[WORD_BITS];

		read_lines(viewed, orientation.swapped, first, count, lines);
		for (int i = 0; i < count; i++) {
			int x = orientation.flip_x ? panel->width - 1 - first - i : first + i;
			uint64_t column = orientation.flip_y
						  ? lines[i] >> (WORD_BITS - panel->height)
						  : reverse_bits(lines[i]);

			frame->columns[panel->column_offset + x] = column >> skipped;
		}
	}
}
