#include "panel/plan.h"

#include <string.h>

#include "panel/route.h"

#define LOW_BITS UINT64_C(0x0101010101010101)

/* Below this, a move of the start line cannot save enough to be worth looking for. */
#define FEWEST_BYTES_TO_MOVE 16

static uint64_t rotate_left(uint64_t word, int count)
{
	return word << count | word >> (-count & (RAM_ROWS - 1));
}

static uint64_t visible_rows(int rows, int start_line)
{
	return rotate_left(UINT64_MAX >> (RAM_ROWS - rows), start_line);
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

static uint64_t difference(const struct shadow *shadow, const struct plan_goal *goal, int column,
			   int start_line)
{
	uint64_t wanted = rotate_left(goal->frame->columns[column], start_line);

	return (wanted ^ shadow->ram[column]) & visible_rows(goal->rows, start_line);
}

static void find_damage(struct damage *damage, const struct shadow *shadow,
			const struct plan_goal *goal, int start_line)
{
	unsigned visible = pages_of(visible_rows(goal->rows, start_line));

	*damage = (struct damage){ .first_column = RAM_MAX_COLUMNS };
	for (int column = goal->first_column; column <= goal->last_column; column++) {
		uint64_t changed = difference(shadow, goal, column, start_line);
		unsigned pages = pages_of(changed) | (shadow->unknown[column] & visible);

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
static int likeliest_start_line(const struct shadow *shadow, const struct plan_goal *goal,
				int limit)
{
	int best = shadow->start_line;

	for (int line = 0; line < RAM_ROWS; line++) {
		int bytes = 0;

		for (int column = goal->first_column; column <= goal->last_column && bytes < limit;
		     column++)
			bytes += count_bytes(difference(shadow, goal, column, line));
		if (bytes < limit) {
			limit = bytes;
			best = line;
		}
	}
	return best;
}

/* Takes the route for that start line if it costs no more than the limit. */
static bool try_start_line(struct plan *plan, struct shadow *shadow, const struct plan_goal *goal,
			   const struct bus_costs *costs, int line, int limit)
{
	struct damage damage;
	struct route route;

	if (line == shadow->start_line)
		return false;
	find_damage(&damage, shadow, goal, line);
	route_find(&route, &damage, &shadow->cursor, costs, goal->use_windows);
	if (route.price > limit)
		return false;
	plan->route = route;
	plan->sends_start_line = true;
	shadow->start_line = line;
	return true;
}

static void consider_moving(struct plan *plan, struct shadow *shadow, const struct plan_goal *goal,
			    const struct bus_costs *costs, int changed_bytes)
{
	int half = plan->route.price / 2;
	int line =
		likeliest_start_line(shadow, goal, MIN(half / costs->byte, changed_bytes * 3 / 4));

	if (try_start_line(plan, shadow, goal, costs, line, half))
		return;
	/* Off a page boundary every line of text straddles two pages, so return when it is free. */
	if (shadow->start_line % 8 != 0)
		try_start_line(plan, shadow, goal, costs, 0, plan->route.price);
}

void plan_make(struct plan *plan, struct shadow *shadow, const struct plan_goal *goal,
	       const struct bus_costs *costs)
{
	struct damage damage;
	unsigned visible;

	plan_cancel(plan);
	/* A short glass has hidden rows, where the new ones can be ready before they show. */
	plan->start_line_last = goal->rows < RAM_ROWS;
	find_damage(&damage, shadow, goal, shadow->start_line);
	route_find(&plan->route, &damage, &shadow->cursor, costs, goal->use_windows);
	if (goal->move_start_line && damage.bytes >= FEWEST_BYTES_TO_MOVE)
		consider_moving(plan, shadow, goal, costs, damage.bytes);

	visible = shadow_visible_pages(shadow, goal->rows);
	for (int column = goal->first_column; column <= goal->last_column; column++) {
		shadow->ram[column] ^= difference(shadow, goal, column, shadow->start_line);
		shadow->unknown[column] &= (uint8_t)~visible;
	}
}

bool plan_is_done(const struct plan *plan)
{
	return plan->next_area == plan->route.count && !plan->sends_start_line;
}

void plan_cancel(struct plan *plan)
{
	plan->route.count = plan->next_area = 0;
	plan->sent = 0;
	plan->sends_start_line = false;
}

static void gather_data(struct plan *plan, const struct shadow *shadow, const struct area *area,
			int count)
{
	enum axis fast = fast_axis(plan->route.mode);
	int length = area->last[fast] - area->first[fast] + 1;
	int at[AXES];

	at[fast] = area->first[fast] + plan->sent % length;
	at[!fast] = area->first[!fast] + plan->sent / length;
	for (int i = 0; i < count; i++) {
		plan->data[i] = (uint8_t)(shadow->ram[at[COLUMN]] >> 8 * at[PAGE]);
		if (at[fast]++ == area->last[fast]) {
			at[fast] = area->first[fast];
			at[!fast]++;
		}
	}
}

struct transfer plan_next(struct plan *plan, struct shadow *shadow, const struct bus_costs *costs)
{
	bool areas_left = plan->next_area < plan->route.count;
	int count = 0;

	plan->commands.count = 0;
	if (plan->sends_start_line && !(plan->start_line_last && areas_left)) {
		COMMANDS_ADD(&plan->commands, OP_START_LINE + shadow->start_line);
		plan->sends_start_line = false;
	}
	if (areas_left) {
		const struct area *area = &plan->route.areas[plan->next_area];

		if (plan->sent == 0)
			cursor_seek(&shadow->cursor, plan->route.mode, area, &plan->commands);
		count = MIN(area->bytes - plan->sent, costs->max_data);
		gather_data(plan, shadow, area, count);
		cursor_advance(&shadow->cursor, count);
		plan->sent = (plan->sent + count) % area->bytes;
		plan->next_area += plan->sent == 0;
	}
	return (struct transfer){ plan->commands.bytes, plan->commands.count, plan->data,
				  (size_t)count };
}

unsigned shadow_visible_pages(const struct shadow *shadow, int rows)
{
	return pages_of(visible_rows(rows, shadow->start_line));
}

void shadow_distrust(struct shadow *shadow, unsigned pages)
{
	for (int column = 0; column < RAM_MAX_COLUMNS; column++)
		shadow->unknown[column] |= (uint8_t)pages;
}
