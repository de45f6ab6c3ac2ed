/* The planner for RAM in pages, where a byte is eight rows of a column and a word is all 64. */
#include "panel/planner.h"

#include <string.h>

#include "panel/page_route.h"

#define LOW_BITS UINT64_C(0x0101010101010101)

struct page_planner {
	struct planner planner;
	uint64_t ram[PAGED_MAX_COLUMNS];    /* byte p of a word is page p */
	uint8_t unknown[PAGED_MAX_COLUMNS]; /* a bit for each page whose byte cannot be trusted */
	struct cursor cursor;
	struct route route;
};

/* What is wanted, in the RAM's terms. */
struct target {
	uint64_t columns[PAGED_MAX_COLUMNS];
	int first_column, last_column; /* the part of the RAM that matters */
	int rows;
	bool use_windows;
	const struct bus_costs *costs;
};

static uint64_t rotate_left(uint64_t word, int count)
{
	return word << count | word >> (-count & (PAGED_ROWS - 1));
}

static uint64_t visible_rows(int rows, int start_line)
{
	return rotate_left(UINT64_MAX >> (PAGED_ROWS - rows), start_line);
}

/* The lowest bit of each byte that is not zero. */
static uint64_t mark_bytes(uint64_t word)
{
	word |= word >> 4;
	word |= word >> 2;
	return (word | word >> 1) & LOW_BITS;
}

/* The multiplications gather the marks in the top byte: as bits, and as their sum. */
static unsigned pages_of(uint64_t word)
{
	return (unsigned)(mark_bytes(word) * UINT64_C(0x0102040810204080) >> 56);
}

static int count_bytes(uint64_t word)
{
	return (int)(mark_bytes(word) * LOW_BITS >> 56);
}

static uint64_t difference(const struct page_planner *self, const struct target *target, int column,
			   int start_line)
{
	uint64_t wanted = rotate_left(target->columns[column], start_line);

	return (wanted ^ self->ram[column]) & visible_rows(target->rows, start_line);
}

static void find_damage(struct damage *damage, const struct page_planner *self,
			const struct target *target, int start_line)
{
	unsigned visible = pages_of(visible_rows(target->rows, start_line));

	*damage = (struct damage){ .first_column = PAGED_MAX_COLUMNS };
	for (int column = target->first_column; column <= target->last_column; column++) {
		uint64_t changed = difference(self, target, column, start_line);
		unsigned pages = pages_of(changed) | (self->unknown[column] & visible);

		if (!pages)
			continue;
		damage->pages[column] = (uint8_t)pages;
		damage->any_pages |= pages;
		damage->first_column = MIN(damage->first_column, column);
		damage->last_column = column;
		damage->bytes += count_bytes(changed);
	}
	damage->bytes = MAX(damage->bytes, damage->any_pages != 0);
}

/* The start line that leaves the fewest bytes to change, if any leaves fewer than the limit. */
static int likeliest_start_line(const struct page_planner *self, const struct target *target,
				int limit)
{
	int best = self->planner.start_line;

	for (int line = 0; line < PAGED_ROWS; line++) {
		int bytes = 0;

		for (int column = target->first_column;
		     column <= target->last_column && bytes < limit; column++)
			bytes += count_bytes(difference(self, target, column, line));
		if (bytes < limit) {
			limit = bytes;
			best = line;
		}
	}
	return best;
}

/* Takes the route for that start line if it costs no more than the limit. */
static bool try_start_line(struct page_planner *self, const struct target *target, int line,
			   int limit)
{
	struct damage damage;
	struct route route;

	if (line == self->planner.start_line)
		return false;
	find_damage(&damage, self, target, line);
	route_find(&route, &damage, &self->cursor, target->costs, target->use_windows);
	if (route.price > limit)
		return false;
	self->route = route;
	self->planner.start_line = line;
	return true;
}

static void consider_moving(struct page_planner *self, const struct target *target,
			    int changed_bytes)
{
	int half = self->route.price / 2;
	int line = likeliest_start_line(self, target,
					MIN(half / target->costs->byte, changed_bytes * 3 / 4));

	if (try_start_line(self, target, line, half))
		return;
	/*
	 * A start line between two pages makes text cost more, so go back to a page's edge when
	 * that is free.
	 */
	if (self->planner.start_line % 8 != 0)
		try_start_line(self, target, 0, self->route.price);
}

static void find_target(struct target *target, const struct panel *panel,
			const struct plan_goal *goal)
{
	*target = (struct target){
		.first_column = panel->column_offset,
		.last_column = panel->column_offset + panel->width - 1,
		.rows = panel->height,
		.use_windows = !goal->is_plain && panel_has_windows(panel),
	};
	memcpy(target->columns + panel->column_offset, goal->frame->words,
	       (size_t)panel->width * sizeof(uint64_t));
	if (goal->clears_margins) {
		target->first_column = 0;
		target->last_column = panel->controller->columns - 1;
	}
}

static void plan(struct planner *planner, const struct plan_goal *goal,
		 const struct bus_costs *costs)
{
	struct page_planner *self = (struct page_planner *)planner;
	struct target target;
	struct damage damage;
	unsigned visible;

	find_target(&target, planner->panel, goal);
	target.costs = costs;
	find_damage(&damage, self, &target, planner->start_line);
	route_find(&self->route, &damage, &self->cursor, costs, target.use_windows);
	if (goal->may_move_start_line && damage.bytes >= MIN_BYTES_TO_MOVE)
		consider_moving(self, &target, damage.bytes);
	planner->area_count = self->route.count;

	visible = planner_visible_pages(planner);
	for (int column = target.first_column; column <= target.last_column; column++) {
		self->ram[column] ^= difference(self, &target, column, planner->start_line);
		self->unknown[column] &= (uint8_t)~visible;
	}
}

static void gather_data(const struct page_planner *self, const struct area *area,
			struct message *message)
{
	enum axis fast = fast_axis(self->route.mode);
	int length = area->last[fast] - area->first[fast] + 1;
	int at[AXES];

	at[fast] = area->first[fast] + self->planner.sent % length;
	at[!fast] = area->first[!fast] + self->planner.sent / length;
	for (size_t i = 0; i < message->data_count; i++) {
		message->data[i] = (uint8_t)(self->ram[at[COLUMN]] >> 8 * at[PAGE]);
		if (at[fast]++ == area->last[fast]) {
			at[fast] = area->first[fast];
			at[!fast]++;
		}
	}
}

static int fill(struct planner *planner, const struct bus_costs *costs, struct message *message)
{
	struct page_planner *self = (struct page_planner *)planner;
	const struct area *area = &self->route.areas[planner->next_area];
	int count = MIN(area->bytes - planner->sent, costs->max_data);

	if (planner->sent == 0)
		cursor_seek(&self->cursor, self->route.mode, area, &message->commands);
	message->data_count = (size_t)count;
	gather_data(self, area, message);
	cursor_advance(&self->cursor, count);
	return area->bytes;
}

static void distrust(struct planner *planner, unsigned pages)
{
	struct page_planner *self = (struct page_planner *)planner;

	for (int column = 0; column < PAGED_MAX_COLUMNS; column++)
		self->unknown[column] |= (uint8_t)pages;
}

static void reset_address(struct planner *planner)
{
	cursor_reset(&((struct page_planner *)planner)->cursor,
		     planner->panel->controller->columns);
}

static void forget_position(struct planner *planner)
{
	cursor_forget_position(&((struct page_planner *)planner)->cursor);
}

struct planner *page_planner_new(const struct panel *panel)
{
	static const struct planner_ops ops = { plan, fill, distrust, reset_address,
						forget_position };
	struct page_planner *self = calloc(1, sizeof(*self));

	if (!self)
		return NULL;
	self->planner = (struct planner){ .ops = &ops, .panel = panel };
	return &self->planner;
}
