#include "oled-monitor/value.h"

#include <math.h>
#include <string.h>

#include "common/output.h"
#include "oled-monitor/job.h"
#include "util/parse.h"

#define USUAL_TIMEOUT (10 * SEC)
#define BUILT_IN_TIMEOUT (3 * SEC)
#define SLOW_ROUNDS 5
#define SLOWEST_PACE (10 * SEC)
#define FIRST_RESTART_DELAY SEC
#define MAX_RESTART_DELAY MINUTE

struct value *values_add(struct values *values, const char *name)
{
	struct value *value = allocate_or_exit(sizeof(*value)), **end = &values->first;

	*value = (struct value){ .values = values,
				 .probe = { .machine = values->machine,
					    .reading = { .number = NAN, .scale = 1 } },
				 .history.newest.scale = 1 };
	snprintf(value->name, sizeof(value->name), "%s", name);
	while (*end)
		end = &(*end)->next;
	*end = value;
	return value;
}

void values_remove(struct values *values, struct value *value)
{
	struct value **link = &values->first;

	while (*link != value)
		link = &(*link)->next;
	*link = value->next;
	if (value->job)
		value->job->owner = NULL;
	if (value->child)
		child_free(value->child);
	free(value);
}

void values_release(struct values *values)
{
	while (values->first)
		values_remove(values, values->first);
}

struct value *values_of_source(struct values *values, const struct source *source,
			       const char *argument)
{
	char name[VALUE_NAME_SIZE];
	struct value *value;

	for (value = values->first; value; value = value->next) {
		if (value->source == source && strcmp(value->probe.argument, argument) == 0)
			return value;
	}
	snprintf(name, sizeof(name), "%s%s%s", source->name, argument[0] ? " " : "", argument);
	value = values_add(values, name);
	value->source = source;
	snprintf(value->probe.argument, sizeof(value->probe.argument), "%s", argument);
	return value;
}

void value_warn(struct value *value)
{
	if (value->has_warned || !value->probe.reading.reason[0])
		return;
	output_warning("{%s}: %s", value->name, value->probe.reading.reason);
	value->has_warned = true;
}

static void sample(struct value *value)
{
	struct history *history = &value->history;
	struct reading *reading = &value->probe.reading;

	if (!value->feeds_graph || reading->state != READING_GOOD || !reading->text[0] ||
	    reading->is_estimate)
		return;
	if (isnan(reading->number)) {
		snprintf(reading->reason, sizeof(reading->reason),
			 "\"%s\" holds no number for the graph; have it print one", reading->text);
		value_warn(value);
		return;
	}
	if (history->count == HISTORY_LENGTH) {
		history->count--;
		memmove(history->numbers, history->numbers + 1,
			history->count * sizeof(*history->numbers));
	}
	history->numbers[history->count++] = reading->number;
	history->newest = *reading;
}

static void note_reading(struct values *values, struct value *value)
{
	const struct reading *reading = &value->probe.reading;

	sample(value);
	if (reading->state == READING_FAILED)
		value_warn(value);
	else if (reading->state == READING_GOOD && !reading->reason[0])
		value->has_warned = false;
	if (value->is_needed || !value->has_been_read)
		values->has_news = true;
	value->has_been_read = true;
}

void value_take_result(void *owner, struct probe *probe)
{
	struct value *value = owner;

	value->job = NULL;
	value->probe = *probe;
	note_reading(value->values, value);
}

static void take_followed_line(struct value *value)
{
	value->child->has_new_line = false;
	reading_set_line(&value->probe.reading, value->child->line);
	if (value->is_needed || !value->has_been_read)
		value->values->has_news = true;
	value->has_been_read = true;
}

/* One that has run for a good while was sound, and starts again with the shortest delay. */
static void plan_restart(struct value *value, usec_t now)
{
	if (now - value->started_at >= MAX_RESTART_DELAY) {
		value->restart_delay = 0;
		value->has_warned = false;
	}
	value->restart_delay =
		CLAMP(2 * value->restart_delay, FIRST_RESTART_DELAY, MAX_RESTART_DELAY);
	value->restart_at = now + value->restart_delay;
}

static void take_end_of_child(struct value *value, struct child *child)
{
	struct reading *reading = &value->probe.reading;

	if (child->status != 0) {
		reading_fail(reading, "it failed with status %d%s%s", child->status,
			     *trim(child->errors) ? ": " : ", and did not say why",
			     trim(child->errors));
		note_reading(value->values, value);
	} else if (value->kind == VALUE_COMMAND) {
		reading_set_line(reading, child->line);
		note_reading(value->values, value);
	}
}

static void take_news_of_child(void *context, struct child *child)
{
	struct value *value = context;

	if (value->kind == VALUE_FOLLOW && child->has_new_line)
		take_followed_line(value);
	if (!child->has_ended)
		return;
	if (value->kind == VALUE_FOLLOW)
		plan_restart(value, clock_monotonic());
	if (!value->is_overdue)
		take_end_of_child(value, child);
	child_free(TAKE(value->child));
}

static void start(struct values *values, struct value *value, usec_t now)
{
	value->started_at = now;
	value->is_overdue = false;
	if (value->kind != VALUE_OF_SOURCE) {
		value->child = child_start(
			values->loop, value->command,
			(struct child_options){ .keeps_first = value->kind == VALUE_COMMAND,
						.take_news = take_news_of_child,
						.context = value });
	} else if (value->source->may_block) {
		value->job = job_start(value->source, &value->probe, value);
	} else {
		value->source->read(&value->probe);
		note_reading(values, value);
		return;
	}
	if (value->child || value->job)
		return;
	reading_fail(&value->probe.reading, "cannot start it: %s", strerror(errno));
	note_reading(values, value);
	value->restart_at = now + MAX_RESTART_DELAY;
}

static bool is_running(const struct value *value)
{
	return value->job || value->child;
}

static usec_t period_of(const struct values *values, const struct value *value)
{
	enum poll_policy poll_policy = value->source ? value->source->poll_policy : POLL_WHILE_SEEN;

	if (value->every > 0)
		return value->every;
	if (poll_policy == POLL_CACHED)
		return CLAMP(SLOWEST_PACE, values->interval, SLOW_ROUNDS * values->interval);
	return poll_policy == POLL_ON_DEMAND ? 0 : values->interval;
}

void values_refresh(struct values *values, usec_t now, bool is_round)
{
	for (struct value *value = values->first; value; value = value->next) {
		usec_t slack = is_round && value->every == 0 ? values->interval / 2 : 0;

		if (value->kind == VALUE_FOLLOW && is_round)
			sample(value);
		if (value->kind == VALUE_FOLLOW || !value->is_needed || is_running(value))
			continue;
		if (value->started_at == 0 ||
		    now + slack >= value->started_at + period_of(values, value))
			start(values, value, now);
	}
}

bool values_are_awaited(const struct values *values, usec_t since)
{
	for (const struct value *value = values->first; value; value = value->next) {
		if (value->kind != VALUE_FOLLOW && is_running(value) && value->started_at >= since)
			return true;
	}
	return false;
}

static usec_t timeout_of(const struct value *value)
{
	if (value->timeout > 0)
		return value->timeout;
	return value->line > 0 ? USUAL_TIMEOUT : BUILT_IN_TIMEOUT;
}

/* When it is to be started, or given up on, apart from the rounds. */
static usec_t own_deadline(const struct values *values, const struct value *value)
{
	if (value->kind == VALUE_FOLLOW)
		return value->is_used && !value->child ? value->restart_at : NEVER;
	if (is_running(value))
		return value->is_overdue ? NEVER : value->started_at + timeout_of(value);
	if (value->is_needed && value->every > 0 && !values->is_resting)
		return value->started_at + value->every;
	return NEVER;
}

static void give_up(struct values *values, struct value *value)
{
	double seconds = (double)timeout_of(value) / SEC;

	value->is_overdue = true;
	if (value->child) {
		child_stop(value->child);
		reading_fail(&value->probe.reading,
			     "it was ended after %g s; mend it, or raise its timeout%s%s", seconds,
			     value->child->errors[0] ? ": " : "", trim(value->child->errors));
	} else {
		reading_fail(&value->probe.reading, "no answer in %g s; check its share or device",
			     seconds);
	}
	note_reading(values, value);
}

usec_t values_attend(struct values *values, usec_t now)
{
	usec_t next = NEVER;

	for (struct value *value = values->first; value; value = value->next) {
		if (now >= own_deadline(values, value) && is_running(value))
			give_up(values, value);
		else if (now >= own_deadline(values, value))
			start(values, value, now);
		next = MIN(next, own_deadline(values, value));
	}
	return next;
}
