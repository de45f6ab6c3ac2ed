#include "panel/refresh.h"

#define GROUP 4 /* pages that share one wake-up */

/* One page's share of the period is left over, for a late timer or a frame in flight. */
static usec_t page_spacing(const struct refresh *refresh)
{
	return refresh->period / (usec_t)(refresh->pages + 1);
}

/* The pages go in groups, with the time that this saves between one group and the next. */
static usec_t time_to_page(const struct refresh *refresh, int page)
{
	usec_t spacing = page_spacing(refresh), within_group = spacing / GROUP / 2;
	usec_t last_group = (usec_t)((page + refresh->pages - 1) % refresh->pages % GROUP) + 1;

	return page % GROUP > 0 ? within_group
				: last_group * spacing - (last_group - 1) * within_group;
}

void refresh_restart(struct refresh *refresh, usec_t now)
{
	refresh->page = 0;
	refresh->page_due = now + page_spacing(refresh);
	refresh->display_on_due = NEVER;
}

usec_t refresh_deadline(const struct refresh *refresh)
{
	return refresh->period > 0 ? MIN(refresh->page_due, refresh->display_on_due) : NEVER;
}

bool refresh_may_go_early(const struct refresh *refresh, usec_t now)
{
	return refresh->period > 0 && refresh->page_due <= now + page_spacing(refresh) / 2;
}

struct refresh_task refresh_take(struct refresh *refresh, usec_t now)
{
	struct refresh_task task = { .page = refresh->page };
	usec_t oldest = now - MIN(now, refresh->period);

	if (refresh->display_on_due <= now) {
		refresh->display_on_due = NEVER;
		return (struct refresh_task){ .display_on = true };
	}
	task.with_pump = refresh->display_on_due == NEVER;
	refresh->page = (refresh->page + 1) % refresh->pages;
	refresh->page_due = MAX(refresh->page_due, oldest) + time_to_page(refresh, refresh->page);
	if (refresh->page == 0 && task.with_pump)
		refresh->display_on_due = now + SUPPLY_SETTLE_TIME;
	return task;
}

void refresh_note_pump(struct refresh *refresh, usec_t now)
{
	if (refresh->display_on_due != NEVER)
		refresh->display_on_due = now + SUPPLY_SETTLE_TIME;
}
