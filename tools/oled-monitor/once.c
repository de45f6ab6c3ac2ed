/* --once: every page with all its figures, for a look at a file of pages. */
#include "common/service_loop.h"
#include "oled-monitor/job.h"
#include "oled-monitor/loop.h"

#define ROUNDS 4 /* for rates, and so that a graph has a line */
#define ROUND_TIME (100 * MSEC)
#define TIME_FOR_FIRST_LINE (2 * SEC) /* of a command that runs on */

static bool lacks_a_first_line(const struct values *values)
{
	for (const struct value *value = values->first; value; value = value->next) {
		if (value->kind == VALUE_FOLLOW && value->is_used && !value->has_been_read)
			return true;
	}
	return false;
}

/* Commands and files are read once. The built-in values are cheap, and are read in each round. */
static int read_values(struct service_loop *loop, struct values *values, struct problem *problem)
{
	usec_t started = clock_monotonic(), next_round = started;
	int rounds = 0, r = 0;

	values->interval = ROUND_TIME;
	for (struct value *value = values->first; value; value = value->next) {
		value->is_needed = value->is_used;
		if (value->line > 0 && value->kind != VALUE_FOLLOW)
			value->every = HOUR;
	}
	while (r >= 0 && !loop->is_stopped) {
		usec_t now = clock_monotonic();

		if (now >= next_round) {
			if (rounds >= ROUNDS && !values_are_awaited(values, 0) &&
			    (!lacks_a_first_line(values) || now >= started + TIME_FOR_FIRST_LINE))
				break;
			if (rounds++ < ROUNDS)
				values_refresh(values, now, true);
			next_round = now + ROUND_TIME;
		}
		r = service_loop_wait(loop, MIN(next_round, values_attend(values, now)), problem);
	}
	return r;
}

static int draw_page(struct run *run, const struct active_page *entry)
{
	const struct page *section = page_due_section(entry->page);
	CLEANUP(json_decrefp) json_t *view = page_render(section ? section : entry->page);

	if (!view)
		return 0;
	json_object_del(view, "priority");
	command_set_text(view, "layer", entry->layer);
	return run_do(run, command_set_text(TAKE(view), "cmd", "rows"));
}

int monitor_once(struct run *run, struct active_pages *pages)
{
	CLEANUP(service_loop_close) struct service_loop loop = { 0 };
	CLEANUP(active_pages_freep) struct active_pages *active = pages;
	struct values *values = &active->config.values;
	int r = service_loop_open(&loop, false, &run->problem);

	values->loop = loop.events;
	if (r >= 0)
		r = jobs_attach(loop.events, value_take_result, &run->problem);
	if (r >= 0)
		r = read_values(&loop, values, &run->problem);
	values_update_summaries(values, clock_monotonic());
	for (size_t i = 0; r >= 0 && !loop.is_stopped && i < active->count; i++)
		r = draw_page(run, &active->pages[i]);
	return r;
}
