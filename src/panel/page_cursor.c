#include "panel/page_cursor.h"

void cursor_reset(struct cursor *cursor, int columns)
{
	*cursor = (struct cursor){
		.mode = ADDRESSING_PAGE,
		.last = { columns - 1, PAGED_PAGES - 1 },
		.at = { CURSOR_UNKNOWN, CURSOR_UNKNOWN },
		.high_nibble = CURSOR_UNKNOWN,
		.columns = columns,
	};
}

void cursor_forget_position(struct cursor *cursor)
{
	cursor->at[COLUMN] = cursor->at[PAGE] = CURSOR_UNKNOWN;
}

static void set_window(struct cursor *cursor, enum axis axis, int first, int last,
		       struct commands *out)
{
	COMMANDS_ADD(out, axis == COLUMN ? OP_COLUMN_WINDOW : OP_PAGE_WINDOW, first, last);
	cursor->first[axis] = cursor->at[axis] = first;
	cursor->last[axis] = last;
}

static void set_mode(struct cursor *cursor, enum addressing mode, struct commands *out)
{
	bool narrow = cursor->first[COLUMN] > 0 || cursor->last[COLUMN] < cursor->columns - 1;

	/* Some chips keep to the window in page mode too. */
	if (mode == ADDRESSING_PAGE && narrow)
		set_window(cursor, COLUMN, 0, cursor->columns - 1, out);
	COMMANDS_ADD(out, OP_ADDRESSING, mode);
	cursor->mode = mode;
	cursor_forget_position(cursor);
}

/* Chips differ in whether a lone low nibble joins the pointer's high one or the last sent. */
static void seek_in_page_mode(struct cursor *cursor, int column, int page, struct commands *out)
{
	int high = column >> 4;

	if (cursor->at[COLUMN] == column && cursor->at[PAGE] == page)
		return;
	if (cursor->at[PAGE] != page)
		COMMANDS_ADD(out, OP_PAGE + page);
	COMMANDS_ADD(out, OP_COLUMN_LOW + (column & 0x0f));
	if (cursor->at[COLUMN] == CURSOR_UNKNOWN || cursor->at[COLUMN] >> 4 != high ||
	    cursor->high_nibble != high)
		COMMANDS_ADD(out, OP_COLUMN_HIGH + high);
	cursor->at[COLUMN] = column;
	cursor->at[PAGE] = page;
	cursor->high_nibble = high;
}

/* A window only has to match the area along an axis on which the pointer will wrap. */
static bool window_serves(const struct cursor *cursor, enum axis axis, const struct area *area)
{
	bool wraps = axis == fast_axis(cursor->mode) && area->first[!axis] != area->last[!axis];

	if (cursor->at[axis] != area->first[axis])
		return false;
	if (wraps)
		return cursor->first[axis] == area->first[axis] &&
		       cursor->last[axis] == area->last[axis];
	return cursor->last[axis] >= area->last[axis];
}

void cursor_seek(struct cursor *cursor, enum addressing mode, const struct area *area,
		 struct commands *out)
{
	if (cursor->mode != mode)
		set_mode(cursor, mode, out);
	if (mode == ADDRESSING_PAGE) {
		seek_in_page_mode(cursor, area->first[COLUMN], area->first[PAGE], out);
		return;
	}
	for (enum axis axis = COLUMN; axis < AXES; axis++) {
		if (!window_serves(cursor, axis, area))
			set_window(cursor, axis, area->first[axis], area->last[axis], out);
	}
}

/* Returns how often the pointer wrapped. */
static int move_along(struct cursor *cursor, enum axis axis, int steps)
{
	int length = cursor->last[axis] - cursor->first[axis] + 1;
	int position = cursor->at[axis] - cursor->first[axis] + steps;

	cursor->at[axis] = cursor->first[axis] + position % length;
	return position / length;
}

void cursor_advance(struct cursor *cursor, int bytes)
{
	enum axis fast = fast_axis(cursor->mode);

	if (cursor->mode != ADDRESSING_PAGE) {
		move_along(cursor, !fast, move_along(cursor, fast, bytes));
		return;
	}
	/* Where page mode goes after the last column is not agreed. */
	cursor->at[COLUMN] += bytes;
	if (cursor->at[COLUMN] >= cursor->columns)
		cursor_forget_position(cursor);
}
