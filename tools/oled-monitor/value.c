#include "oled-monitor/value.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "common/output.h"
#include "common/supervisor.h"
#include "oled-monitor/answer.h"
#include "oled-monitor/job.h"
#include "oled-monitor/summary.h"
#include "util/hash.h"
#include "util/parse.h"
#include "util/utf8.h"

#define USUAL_TIMEOUT (10 * SEC)
#define BUILT_IN_TIMEOUT (3 * SEC)
#define SLOW_ROUNDS 5
#define SLOWEST_PACE (10 * SEC)
#define WATCH_ROUNDS 20
#define SLOWEST_WATCH (20 * SEC)
#define FIRST_RESTART_DELAY SEC
#define MAX_RESTART_DELAY MINUTE

struct value *values_add(struct values *values, const char *name)
{
	struct value *value = allocate_or_exit(sizeof(*value)), **end = &values->first;

	*value = (struct value){ .values = values,
				 .decimals = -1,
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
	json_decref(value->rows);
	free(value);
}

void values_release(struct values *values)
{
	while (values->first)
		values_remove(values, values->first);
	disk_list_release(&values->disks.list);
}

/* NOLINTNEXTLINE(misc-no-recursion): a source's parent has no parent */
struct value *values_of_source(struct values *values, const struct source *source,
			       const char *argument)
{
	char name[VALUE_NAME_SIZE];
	struct value *value, *parent = NULL;

	for (value = values->first; value; value = value->next) {
		if (value->source == source && strcmp(value->probe.argument, argument) == 0)
			return value;
	}
	if (source->parent)
		parent = values_of_source(values, source_find(source->parent), argument);
	snprintf(name, sizeof(name), "%s%s%s", source->name, argument[0] ? " " : "", argument);
	value = values_add(values, name);
	value->kind = parent ? VALUE_PART : VALUE_OF_SOURCE;
	value->parent = parent;
	value->source = source;
	snprintf(value->probe.argument, sizeof(value->probe.argument), "%s", argument);
	return value;
}

struct value *values_of_summary(struct values *values, const struct summary *summary)
{
	struct value *value = values->first;

	while (value && value->summary != summary)
		value = value->next;
	if (value)
		return value;
	value = values_add(values, summary->name);
	value->kind = VALUE_SUMMARY;
	value->summary = summary;
	return value;
}

struct value *values_of_part(struct value *parent, const char *name, const char *path, int decimals)
{
	struct value *value;

	for (value = parent->next; value; value = value->next) {
		if (value->parent == parent && value->decimals == decimals &&
		    strcmp(value->name, name) == 0)
			return value;
	}
	value = values_add(parent->values, name);
	value->kind = VALUE_PART;
	value->parent = parent;
	value->path = path;
	value->decimals = decimals;
	if (path)
		parent->has_fields = parent->probe.keeps_whole = true;
	return value;
}

void value_set_listed(struct value *value)
{
	value->is_listed = value->probe.keeps_whole = true;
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

/* Its graph takes a sample in each round, and not for each line. */
static bool is_followed(const struct value *value)
{
	return (value->parent ? value->parent : value)->kind == VALUE_FOLLOW;
}

static void note_one_reading(struct value *value)
{
	const struct reading *reading = &value->probe.reading;

	value->text_hash = hash_bytes(HASH_START, reading->text, strlen(reading->text));
	if (!is_followed(value))
		sample(value);
	value->values->has_watched_news |= value->is_watched;
	if (reading->state == READING_FAILED || value->probe.keeps_whole)
		value_warn(value);
	/* A command that keeps printing a line and failing is still only logged once. */
	if (reading->state == READING_GOOD && !reading->reason[0] && value->kind != VALUE_FOLLOW)
		value->has_warned = false;
	if (reading_says_something(reading) && !value->is_listed)
		value->was_percentage =
			strcmp(reading->unit, "%") == 0 && isdigit((unsigned char)reading->text[0]);
	if (value->is_needed || value->is_watched || !value->has_been_read)
		value->values->has_news = true;
	value->has_been_read = true;
}

static void read_part(struct value *part, const json_t *root)
{
	struct reading *reading = &part->probe.reading;

	json_decref(TAKE(part->rows));
	if (part->source && part->parent->probe.reading.state == READING_GOOD) {
		part->source->derive(reading, &part->parent->probe);
	} else if (!part->path) {
		*reading = part->parent->probe.reading;
		reading->reason[0] = '\0';
	} else if (!root) {
		/* The parent has the reason, so that it is logged once for all fields. */
		reading_fail(reading, "%s", "");
	} else if (part->is_listed) {
		part->rows = answer_list_field(answer_find_field(root, part->path), reading);
	} else {
		answer_read_field(answer_find_field(root, part->path), reading);
	}
	if (part->decimals >= 0)
		answer_round(reading, part->decimals);
}

/* The value has a new reading. If that is good, all that was said may come with it. */
static void note_reading(struct value *value, const struct buffer *whole)
{
	struct reading *reading = &value->probe.reading;
	CLEANUP(json_decrefp) json_t *root = NULL;

	json_decref(TAKE(value->rows));
	if (reading->state == READING_GOOD && value->is_listed && whole && whole->size > 0)
		value->rows = answer_list_lines(buffer_text(whole), reading);
	if (reading->state == READING_GOOD && value->has_fields && whole) {
		reading->reason[0] = '\0';
		root = answer_parse_json(whole, reading);
	}
	note_one_reading(value);
	for (struct value *part = value->next; part; part = part->next) {
		if (part->parent != value)
			continue;
		read_part(part, root);
		note_one_reading(part);
	}
}

void value_take_answer(struct value *value, const char *line, const struct buffer *whole)
{
	CLEANUP(buffer_release) struct buffer text = { 0 };

	buffer_append(&text, buffer_text(whole), whole->size);
	if (text.size <= ANSWER_MAX_SIZE)
		utf8_from_file_content(&text);
	reading_set_line(&value->probe.reading, line);
	note_reading(value, &text);
}

void value_take_result(void *owner, struct probe *probe)
{
	struct value *value = owner;
	bool keeps_whole = value->probe.keeps_whole;

	value->job = NULL;
	value->probe = *probe;
	value->probe.whole = (struct buffer){ 0 };
	value->probe.keeps_whole = keeps_whole;
	note_reading(value, &probe->whole);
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

/* With these two, the shell says that it could not run the command at all. */
static bool has_failed(const struct value *value, const struct child *child)
{
	if (value->ignores_status && (child->has_line || (child->status != STATUS_CANNOT_RUN &&
							  child->status != STATUS_NOT_FOUND)))
		return false;
	return child->status != 0;
}

static void take_end_of_child(struct value *value, struct child *child)
{
	if (has_failed(value, child)) {
		reading_fail(&value->probe.reading, "it failed with status %d%s%s", child->status,
			     *trim(child->errors) ? ": "
						  : ", and did not say why; to show what it "
						    "printed, add ignore_status = yes",
			     trim(child->errors));
		note_reading(value, NULL);
	} else if (value->kind == VALUE_COMMAND) {
		value_take_answer(value, child->line, &child->whole);
	}
}

static void take_news_of_child(void *context, struct child *child)
{
	struct value *value = context;

	if (value->kind == VALUE_FOLLOW && child->has_new_line)
		value_take_answer(value, child->line, &child->whole);
	child->has_new_line = false;
	if (!child->has_ended)
		return;
	if (value->kind == VALUE_FOLLOW)
		plan_restart(value, clock_monotonic());
	if (!value->is_overdue)
		take_end_of_child(value, child);
	child_free(TAKE(value->child));
}

/* False if it needs a thread. */
static bool read_at_once(struct value *value)
{
	if (value->source->may_block && !probe_is_quick(&value->probe))
		return false;
	value->source->read(&value->probe);
	if (value->source->may_block && !value->probe.is_quick)
		return false;
	note_reading(value, &value->probe.whole);
	buffer_release(&value->probe.whole);
	return true;
}

static void start(struct values *values, struct value *value, usec_t now)
{
	struct child_options options = { .keeps_first = value->kind == VALUE_COMMAND,
					 .keeps_whole = value->probe.keeps_whole,
					 .take_news = take_news_of_child,
					 .context = value };

	value->started_at = now;
	value->is_overdue = false;
	if (value->kind != VALUE_OF_SOURCE)
		value->child = child_start(values->loop, value->command, options);
	else if (read_at_once(value))
		return;
	else
		value->job = job_start(value->source, &value->probe, value);
	if (value->child || value->job)
		return;
	reading_fail(&value->probe.reading, "cannot start it: %s", strerror(errno));
	note_reading(value, NULL);
	value->restart_at = now + MAX_RESTART_DELAY;
}

static bool is_running(const struct value *value)
{
	return value->job || value->child;
}

usec_t values_watch_period(const struct values *values)
{
	return CLAMP(SLOWEST_WATCH, values->interval, WATCH_ROUNDS * values->interval);
}

static usec_t period_of(const struct values *values, const struct value *value)
{
	enum poll_policy poll_policy = value->source ? value->source->poll_policy : POLL_WHILE_SEEN;

	if (value->every > 0)
		return value->every;
	if (!value->is_needed)
		return values_watch_period(values);
	if (poll_policy == POLL_CACHED)
		return CLAMP(SLOWEST_PACE, values->interval, SLOW_ROUNDS * values->interval);
	return poll_policy == POLL_ON_DEMAND ? 0 : values->interval;
}

static bool summary_can_rest(const struct value *value, usec_t now)
{
	return value->summary->only_watches && !value->probe.reading.text[0] &&
	       !value->values->has_watched_news && value->started_at > 0 &&
	       now < value->started_at + values_watch_period(value->values);
}

void values_update_summaries(struct values *values, usec_t now)
{
	for (struct value *value = values->first; value; value = value->next) {
		if (value->kind != VALUE_SUMMARY || !value->is_needed ||
		    summary_can_rest(value, now))
			continue;
		if (value->rows)
			json_array_clear(value->rows);
		else
			value->rows = json_array();
		value->summary->update(value, now);
		value->started_at = now;
	}
	values->has_watched_news = false;
}

static bool is_read_when_due(const struct value *value)
{
	return (value->kind == VALUE_OF_SOURCE || value->kind == VALUE_COMMAND) &&
	       (value->is_needed || value->is_watched);
}

void values_refresh(struct values *values, usec_t now, bool is_round)
{
	bool summaries_are_stale = false;

	values_update_summaries(values, now);
	for (struct value *value = values->first; value; value = value->next) {
		usec_t slack = is_round && value->every == 0 ? values->interval / 2 : 0;

		if ((is_followed(value) || (value->summary && value->is_needed)) && is_round)
			sample(value);
		if (!is_read_when_due(value) || is_running(value) ||
		    (value->started_at > 0 &&
		     now + slack < value->started_at + period_of(values, value)))
			continue;
		start(values, value, now);
		summaries_are_stale = summaries_are_stale || value->is_watched ||
				      value->source == &disk_row_source;
	}
	if (summaries_are_stale)
		values_update_summaries(values, now);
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

static void give_up(struct value *value)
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
	note_reading(value, NULL);
}

usec_t values_attend(struct values *values, usec_t now)
{
	usec_t next = NEVER;

	for (struct value *value = values->first; value; value = value->next) {
		if (now >= own_deadline(values, value) && is_running(value))
			give_up(value);
		else if (now >= own_deadline(values, value))
			start(values, value, now);
		next = MIN(next, own_deadline(values, value));
	}
	return next;
}
