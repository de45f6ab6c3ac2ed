#include "terminal_picture.h"

#include <limits.h>

#include "terminal.h"
#include "util/utf8.h"

#define BRAILLE_BLANK 0x2800
#define FRAME 2 /* the columns, and the rows, that the frame takes */

struct plan {
	const struct bitmap *picture;
	bool is_braille;
	int w, h;	   /* the size at which the picture is shown, in dots */
	int columns, rows; /* of one strip, in characters */
	int strips;
};

static bool dot_is_lit(const struct plan *plan, int x, int y)
{
	const struct bitmap *picture = plan->picture;

	if (x >= plan->w || y >= plan->h)
		return false;
	return bitmap_get(picture, x * picture->w / plan->w, y * picture->h / plan->h);
}

static void print_half_block(const struct plan *plan, int column, int row)
{
	static const char *const blocks[2][2] = { { " ", "▄" }, { "▀", "█" } };
	bool top = dot_is_lit(plan, column, 2 * row);
	bool bottom = dot_is_lit(plan, column, 2 * row + 1);

	fputs(blocks[top][bottom], stdout);
}

static void print_braille(const struct plan *plan, int column, int row)
{
	static const uint8_t dots[4][2] = {
		{ 0x01, 0x08 }, { 0x02, 0x10 }, { 0x04, 0x20 }, { 0x40, 0x80 }
	};
	uint32_t codepoint = BRAILLE_BLANK;
	char bytes[UTF8_MAX];

	for (int y = 0; y < 4; y++) {
		for (int x = 0; x < 2; x++) {
			if (dot_is_lit(plan, 2 * column + x, 4 * row + y))
				codepoint |= dots[y][x];
		}
	}
	fwrite(bytes, 1, utf8_write(bytes, codepoint), stdout);
}

static void print_edge(const struct plan *plan, const char *left, const char *right)
{
	for (int strip = 0; strip < plan->strips; strip++) {
		fputs(left, stdout);
		for (int i = 0; i < plan->columns; i++)
			fputs("─", stdout);
		fputs(right, stdout);
	}
	putchar('\n');
}

static void print_row(const struct plan *plan, int row)
{
	for (int strip = 0; strip < plan->strips; strip++) {
		fputs("│", stdout);
		for (int column = 0; column < plan->columns; column++) {
			if (plan->is_braille)
				print_braille(plan, column, strip * plan->rows + row);
			else
				print_half_block(plan, column, strip * plan->rows + row);
		}
		fputs("│", stdout);
	}
	putchar('\n');
}

static bool fits(const struct plan *plan, struct terminal_size room)
{
	return plan->strips * (plan->columns + FRAME) <= room.columns &&
	       plan->rows + FRAME <= room.rows;
}

static struct plan plan_braille(const struct bitmap *picture, int w, int h, int strips)
{
	return (struct plan){ .picture = picture,
			      .is_braille = true,
			      .w = w,
			      .h = h,
			      .columns = DIV_ROUND_UP(w, 2),
			      .rows = DIV_ROUND_UP(h, 4 * strips),
			      .strips = strips };
}

static struct plan choose_plan(const struct bitmap *picture, struct terminal_size room,
			       enum terminal_fit fit)
{
	struct plan plan = { .picture = picture,
			     .w = picture->w,
			     .h = picture->h,
			     .columns = picture->w,
			     .rows = DIV_ROUND_UP(picture->h, 2),
			     .strips = 1 };
	int max_w = 2 * MAX(room.columns - FRAME, 1);
	int max_h = 4 * MAX(room.rows - FRAME - 1, 1); /* a line says that it is shrunk */

	if (fits(&plan, room))
		return plan;
	if (fit == TERMINAL_MAY_SCROLL)
		return plan_braille(picture, MIN(picture->w, max_w), picture->h, 1);
	for (int strips = 1; strips * FRAME < room.columns; strips++) {
		plan = plan_braille(picture, picture->w, picture->h, strips);
		if (fits(&plan, room))
			return plan;
	}
	/* Only the side that is too long shrinks: a squashed picture keeps more of its text. */
	return plan_braille(picture, MIN(picture->w, max_w), MIN(picture->h, max_h), 1);
}

void terminal_picture_print(const struct bitmap *picture, enum terminal_fit fit, int rows_below)
{
	struct terminal_size room = { SHRT_MAX, SHRT_MAX };
	struct plan plan;

	terminal_get_size(&room);
	room.rows -= 1 + rows_below; /* one is for the prompt, or the line of keys */
	plan = choose_plan(picture, room, fit);
	print_edge(&plan, "┌", "┐");
	for (int row = 0; row < plan.rows; row++)
		print_row(&plan, row);
	print_edge(&plan, "└", "┘");
	if (plan.w < picture->w || plan.h < picture->h)
		printf("Shrunk; it needs a terminal of %d×%d\n",
		       DIV_ROUND_UP(picture->w, 2) + FRAME,
		       DIV_ROUND_UP(picture->h, 4) + FRAME + 1);
	fflush(stdout);
}
