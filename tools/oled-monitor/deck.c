#include "oled-monitor/deck.h"

#include <string.h>

#include "common/output.h"
#include "common/run.h"
#include "util/names.h"

#define BEHIND_OTHERS (-1)
#define SEPARATORS ", ;\t\r\n[]"

static void mark_used(struct value *value)
{
	value->is_used = true;
}

static void add_slot(struct deck *deck, const struct page *page)
{
	struct slot *slot = &deck->slots[deck->count];

	for (size_t i = 0; i < deck->count; i++) {
		if (deck->slots[i].page == page)
			return;
	}
	deck->count++;
	slot->page = page;
	snprintf(slot->layer, sizeof(slot->layer), "monitor-%s", page->name);
	page_visit_values(page, mark_used);
	if (page->when.value)
		mark_used(page->when.value);
	if (page->wakes)
		deck->may_wake = true;
	for (const struct page_row *row = page->rows; row; row = row->next) {
		if (row->graphed)
			row->graphed->feeds_graph = true;
	}
}

static int choose_by_name(struct deck *deck, const char *names, struct problem *problem)
{
	for (names += strspn(names, SEPARATORS); *names; names += strspn(names, SEPARATORS)) {
		size_t length = strcspn(names, SEPARATORS);
		char name[2 * PAGE_NAME_SIZE];
		struct advice advice = { .wrong = name };
		const struct page *page;

		snprintf(name, sizeof(name), "%.*s", (int)length, names);
		names += length;
		page = book_find_page(&deck->book, name);
		if (page) {
			add_slot(deck, page);
			continue;
		}
		for (size_t i = 0; i < deck->book.page_count; i++)
			advice_offer(&advice, deck->book.pages[i].name);
		return problem_set(problem, -EINVAL, "there is no page \"%s\"; %s", name,
				   advice_text(&advice));
	}
	if (deck->count == 0)
		return problem_set(problem, -EINVAL,
				   "--pages is empty; name a page, such as overview");
	return 0;
}

static int choose_usual(struct deck *deck, const char *file, struct problem *problem)
{
	for (size_t i = 0; i < deck->book.page_count; i++) {
		const struct page *page = &deck->book.pages[i];

		if (!page->is_by_name_only && (!file || page->line > 0))
			add_slot(deck, page);
	}
	if (deck->count == 0)
		return problem_set(problem, -EINVAL,
				   "%s has no page to show; start from oled-monitor --print-pages",
				   file);
	return 0;
}

static int read_file(struct buffer *content, const char *path, struct problem *problem)
{
	int r = buffer_read_file(content, path, BOOK_MAX_FILE_SIZE);

	if (r == -EFBIG)
		return problem_set(problem, -EINVAL,
				   "%s has over %zu KiB; check that it is the right file", path,
				   BOOK_MAX_FILE_SIZE / KIB);
	if (r < 0)
		return problem_set(problem, -EINVAL,
				   "cannot read %s: %s; check the path and its permissions", path,
				   strerror(-r));
	return 0;
}

/* The last mistake is left for the caller to print; the others are printed here. */
static int fill_book(struct book *book, const char *path, struct problem *problem)
{
	CLEANUP(buffer_release) struct buffer content = { 0 };
	struct problem_list mistakes;
	int r = 0;

	if (path)
		r = read_file(&content, path, problem);
	if (r < 0)
		return r;
	mistakes.count = 0;
	r = book_add_built_in(book, &mistakes);
	if (r >= 0 && path)
		r = book_add_file(book, path, buffer_text(&content), content.size, &mistakes);
	if (r >= 0)
		return 0;
	for (size_t i = 0; i + 1 < mistakes.count; i++)
		output_complaint("%s", mistakes.problems[i].text);
	*problem = mistakes.problems[mistakes.count - 1];
	return r;
}

int deck_load(struct deck **ret, const struct deck_options *options, struct problem *problem)
{
	CLEANUP(deck_freep) struct deck *deck = calloc(1, sizeof(*deck));
	int r;

	if (!deck)
		return problem_no_memory(problem);
	deck->seconds = options->seconds;
	deck->book.values.machine = options->machine;
	deck->book.values.interval = options->interval;
	r = fill_book(&deck->book, options->file, problem);
	if (r < 0)
		return r;
	if (options->pages)
		r = choose_by_name(deck, options->pages, problem);
	else
		r = choose_usual(deck, options->file, problem);
	if (r >= 0)
		*ret = TAKE(deck);
	return r;
}

void deck_free(struct deck *deck)
{
	deck_forget_sent(deck);
	book_release(&deck->book);
	free(deck);
}

struct slot *deck_find(struct deck *deck, const char *layer)
{
	for (size_t i = 0; layer && i < deck->count; i++) {
		if (strcmp(deck->slots[i].layer, layer) == 0)
			return &deck->slots[i];
	}
	return NULL;
}

static void mark_wanted(struct value *value)
{
	value->is_wanted = true;
}

static bool runs_on(const struct value *value)
{
	return value->feeds_graph ||
	       (value->is_used && value->source && value->source->pace == PACE_COUNTER);
}

/* One that has no layer gets no turn, so it is looked at in every round until it has. */
static bool awaits_content(const struct slot *slot)
{
	return !slot->sent && condition_holds(&slot->page->when);
}

void deck_want(struct deck *deck, const char *layer, const char *other_layer, usec_t now)
{
	const struct slot *one = deck_find(deck, layer), *other = deck_find(deck, other_layer);
	struct values *values = &deck->book.values;

	for (struct value *value = values->first; value; value = value->next)
		value->is_wanted = runs_on(value);
	for (struct slot *slot = deck->slots; slot < deck->slots + deck->count; slot++) {
		slot->is_wanted = slot == one || slot == other || awaits_content(slot);
		if (slot->page->when.value)
			mark_wanted(slot->page->when.value);
		if (!slot->is_wanted)
			continue;
		page_visit_values(slot->page, mark_wanted);
		if (!page_lists_disks(slot->page))
			continue;
		disk_rows_update(&deck->disks, values, now);
		for (size_t i = 0; i < deck->disks.count; i++)
			mark_wanted(deck->disks.rows[i].value);
	}
}

/* Naming the layer first makes it, so that removing cannot fail if it has just expired. */
static void add_removal(struct slot *slot, json_t *batch)
{
	if (!slot->sent)
		return;
	batch_add(batch, NULL, "{s:s, s:s}", "cmd", "layer", "name", slot->layer);
	batch_add(batch, slot->layer, "{s:s}", "cmd", "remove");
	slot_forget_sent(slot);
}

void deck_add_removals(struct deck *deck, json_t *batch)
{
	for (size_t i = 0; i < deck->count; i++)
		add_removal(&deck->slots[i], batch);
}

static void add_layer(const struct deck *deck, const struct slot *slot, json_t *batch, usec_t ttl)
{
	usec_t seconds = slot->page->seconds > 0 ? slot->page->seconds : deck->seconds;

	batch_add(batch, NULL, "{s:s, s:s, s:i, s:f, s:f, s:b, s:b}", "cmd", "layer", "name",
		  slot->layer, "z", BEHIND_OTHERS, "page", (double)seconds / SEC, "ttl",
		  (double)ttl / SEC, "transient", true, "passive", true);
}

static void add_change(struct deck *deck, struct slot *slot, json_t *batch, usec_t ttl)
{
	CLEANUP(json_decrefp) json_t *view = NULL;

	/* A page that waits for its turn is left as it is, but goes as soon as its condition fails.
	 */
	if (!slot->is_wanted && !slot->page->when.value)
		return;
	view = page_render(slot->page, &deck->disks, deck->book.values.machine);
	if (!view)
		add_removal(slot, batch);
	if (!view || !slot->is_wanted || json_equal(view, slot->sent))
		return;
	if (!slot->sent)
		add_layer(deck, slot, batch, ttl);
	if (!slot->sent && slot->page->wakes)
		batch_add(batch, NULL, "{s:s}", "cmd", "wake");
	json_object_update(batch_add(batch, slot->layer, "{s:s}", "cmd", "rows"), view);
	slot_forget_sent(slot);
	slot->sent = TAKE(view);
}

void deck_add_changes(struct deck *deck, json_t *batch, usec_t ttl, bool renews)
{
	for (struct slot *slot = deck->slots; slot < deck->slots + deck->count; slot++) {
		if (renews && slot->sent)
			batch_add(batch, NULL, "{s:s, s:s, s:f}", "cmd", "layer", "name",
				  slot->layer, "ttl", (double)ttl / SEC);
		add_change(deck, slot, batch, ttl);
	}
}

void slot_forget_sent(struct slot *slot)
{
	json_decref(TAKE(slot->sent));
}

void deck_forget_sent(struct deck *deck)
{
	for (size_t i = 0; i < deck->count; i++)
		slot_forget_sent(&deck->slots[i]);
}
