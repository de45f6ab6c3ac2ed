#include "panel/refresh.h"

/* One page's share of the period is left over, for a late timer or a frame in flight. */
static usec_t page_spacing(const struct refresh *refresh)
{
	return refresh->period / (usec_t)(refresh->pages + 1);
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
	refresh->page_due = MAX(refresh->page_due, oldest) + page_spacing(refresh);
	if (refresh->page == 0 && task.with_pump)
		refresh->display_on_due = now + SUPPLY_SETTLE_TIME;
	return task;
}

void refresh_note_pump(struct refresh *refresh, usec_t now)
{
	if (refresh->display_on_due != NEVER)
		refresh->display_on_due = now + SUPPLY_SETTLE_TIME;
}
