#include "oled-monitor/active_pages.h"

#include <string.h>

#include "common/output.h"
#include "common/run.h"
#include "common/view_change.h"
#include "util/hash.h"
#include "util/names.h"

#define BEHIND_OTHERS (-1)
#define FULL_BATCH (64 * KIB) /* with one more page, it still fits a request and the socket */
#define BYTES_OF_A_MEMBER 16
#define SEPARATORS ", ;\t\r\n[]"

static void mark_used(struct value *value, void *unused)
{
	(void)unused;
	for (; value; value = value->parent)
		value->is_used = true;
}

static void add_active_page(struct active_pages *active, const struct page *page)
{
	struct active_page *entry = &active->pages[active->count];

	for (size_t i = 0; i < active->count; i++) {
		if (active->pages[i].page == page)
			return;
	}
	active->count++;
	entry->page = page;
	snprintf(entry->layer, sizeof(entry->layer), "monitor-%s", page->name);
	page_visit_values(page, mark_used, NULL);
	active->has_built_in = active->has_built_in || page->line == 0;
	active->may_wake = active->may_wake || page->wakes;
	for (const struct page *section = page; section; section = section->otherwise) {
		if ((section->when && !section->otherwise) || section->priority != page->priority)
			entry->comes_and_goes = true;
		if (section->priority && strcmp(section->priority, "urgent") == 0)
			active->may_wake = true;
		for (const struct page_row *row = section->rows; row; row = row->next) {
			if (row->form == FORM_GRAPH)
				row->measured->feeds_graph = entry->has_graph = true;
		}
	}
}

static int choose_by_name(struct active_pages *active, const char *names, struct problem *problem)
{
	for (names += strspn(names, SEPARATORS); *names; names += strspn(names, SEPARATORS)) {
		size_t length = strcspn(names, SEPARATORS);
		char name[2 * PAGE_NAME_SIZE];
		struct suggestion suggestion = { .wrong = name };
		const struct page *page;

		snprintf(name, sizeof(name), "%.*s", (int)length, names);
		names += length;
		page = page_config_find_page(&active->config, name);
		if (page) {
			add_active_page(active, page);
			continue;
		}
		for (size_t i = 0; i < active->config.page_count; i++)
			suggestion_offer(&suggestion, active->config.pages[i].name);
		return problem_set(problem, -EINVAL, "there is no page \"%s\"; %s", name,
				   suggestion_text(&suggestion));
	}
	if (active->count == 0)
		return problem_set(problem, -EINVAL,
				   "--pages is empty; name a page, such as overview");
	return 0;
}

static int choose_usual(struct active_pages *active, const struct active_pages_options *options,
			struct problem *problem)
{
	const char *file = options->file;

	for (size_t i = 0; i < active->config.page_count; i++) {
		const struct page *page = &active->config.pages[i];

		if (file ? page->line > 0 && (!page->is_by_name_only || options->wants_all)
			 : !page->is_by_name_only)
			add_active_page(active, page);
	}
	if (active->count == 0)
		return problem_set(problem, -EINVAL,
				   "%s has no page to show; start from oled-monitor --print-pages",
				   file);
	return 0;
}

static int read_file(struct buffer *content, const char *path, struct problem *problem)
{
	int r = buffer_read_file(content, path, PAGE_CONFIG_MAX_FILE_SIZE);

	if (r == -EFBIG)
		return problem_set(problem, -EINVAL,
				   "%s has over %zu KiB; check that it is the right file", path,
				   PAGE_CONFIG_MAX_FILE_SIZE / KIB);
	if (r < 0)
		return problem_set(problem, -EINVAL,
				   "cannot read %s: %s; check the path and its permissions", path,
				   strerror(-r));
	return 0;
}

/* The last mistake is left for the caller to print; the others are printed here. */
static int fill_config(struct page_config *config, const char *path, enum screen_class screen,
		       struct problem *problem)
{
	CLEANUP(buffer_release) struct buffer content = { 0 };
	struct problem_list mistakes;
	int r = 0;

	if (path)
		r = read_file(&content, path, problem);
	if (r < 0)
		return r;
	mistakes.count = 0;
	r = page_config_add_built_in(config, screen, &mistakes);
	if (r >= 0 && path)
		r = page_config_add_file(config, path, buffer_text(&content), content.size,
					 &mistakes);
	if (r >= 0)
		return 0;
	for (size_t i = 0; i + 1 < mistakes.count; i++)
		output_warning("%s", mistakes.problems[i].text);
	*problem = mistakes.problems[mistakes.count - 1];
	return r;
}

int active_pages_load(struct active_pages **ret, const struct active_pages_options *options,
		      struct problem *problem)
{
	CLEANUP(active_pages_freep) struct active_pages *active = calloc(1, sizeof(*active));
	int r;

	if (!active)
		return problem_no_memory(problem);
	active->seconds = options->seconds;
	active->config.values.machine = options->machine;
	active->config.values.interval = options->interval;
	r = fill_config(&active->config, options->file, options->screen, problem);
	if (r < 0)
		return r;
	if (options->pages)
		r = choose_by_name(active, options->pages, problem);
	else
		r = choose_usual(active, options, problem);
	if (r >= 0)
		*ret = TAKE(active);
	return r;
}

void active_pages_free(struct active_pages *active)
{
	active_pages_forget_sent(active);
	page_config_release(&active->config);
	free(active);
}

struct active_page *active_pages_find(struct active_pages *active, const char *layer)
{
	for (size_t i = 0; layer && i < active->count; i++) {
		if (strcmp(active->pages[i].layer, layer) == 0)
			return &active->pages[i];
	}
	return NULL;
}

static void mark_wanted(struct value *value, void *unused)
{
	(void)unused;
	for (; value; value = value->parent)
		value->is_needed = true;
}

static bool runs_on(const struct value *value)
{
	return value->feeds_graph ||
	       (value->is_used && value->source && value->source->poll_policy == POLL_EVERY_ROUND);
}

/* One that has no layer gets no turn, so it is looked at in every round until it has. */
static bool awaits_content(const struct active_page *entry)
{
	return (!entry->sent || entry->is_from_before_reload) && page_due_section(entry->page);
}

/* A page with another priority now may well be seen at once. */
static bool has_new_priority(const struct active_page *entry)
{
	const struct page *section = entry->comes_and_goes ? page_due_section(entry->page) : NULL;

	return section && strcmp(member_text(entry->sent, "priority"),
				 section->priority ? section->priority : "") != 0;
}

bool active_pages_have_newcomer(const struct active_pages *active)
{
	for (const struct active_page *entry = active->pages; entry < active->pages + active->count;
	     entry++) {
		if (!entry->is_needed && (awaits_content(entry) || has_new_priority(entry)))
			return true;
	}
	return false;
}

void active_pages_mark_needed(struct active_pages *active, const char *layer,
			      const char *other_layer)
{
	const struct active_page *one = active_pages_find(active, layer),
				 *other = active_pages_find(active, other_layer);
	struct values *values = &active->config.values;

	/* A parent comes before its parts, so that their marks on it stay. */
	for (struct value *value = values->first; value; value = value->next) {
		value->is_needed = false;
		if (runs_on(value))
			mark_wanted(value, NULL);
	}
	for (struct active_page *entry = active->pages; entry < active->pages + active->count;
	     entry++) {
		entry->is_needed = entry == one || entry == other || awaits_content(entry) ||
				   has_new_priority(entry);
		for (const struct page *section = entry->page; section && entry->comes_and_goes;
		     section = section->otherwise)
			mark_wanted(section->when, NULL);
		if (entry->is_needed)
			page_visit_values(entry->page, mark_wanted, NULL);
	}
}

/* Naming the layer first makes it, so that removing cannot fail if it has just expired. */
static void add_removal(struct active_page *entry, json_t *batch)
{
	if (!entry->sent)
		return;
	batch_add(batch, NULL, "{s:s, s:s}", "cmd", "layer", "name", entry->layer);
	batch_add(batch, entry->layer, "{s:s}", "cmd", "remove");
	active_page_forget_sent(entry);
}

static bool have_same_layers(const struct active_pages *one, const struct active_pages *other)
{
	for (size_t i = 0; i < one->count && one->count == other->count; i++) {
		if (strcmp(one->pages[i].layer, other->pages[i].layer) != 0)
			return false;
	}
	return one->count == other->count;
}

void active_pages_hand_over(struct active_pages *old, struct active_pages *new, json_t *batch)
{
	bool keeps_layers = have_same_layers(old, new);

	for (size_t i = 0; i < old->count; i++) {
		if (keeps_layers) {
			new->pages[i].sent = TAKE(old->pages[i].sent);
			new->pages[i].is_from_before_reload = new->pages[i].sent;
		}
		add_removal(&old->pages[i], batch);
	}
}

static void add_layer(const struct active_pages *active, const struct active_page *entry,
		      json_t *batch, usec_t ttl)
{
	usec_t seconds = entry->page->seconds > 0 ? entry->page->seconds : active->seconds;

	batch_add(batch, NULL, "{s:s, s:s, s:i, s:f, s:f, s:b, s:b}", "cmd", "layer", "name",
		  entry->layer, "z", BEHIND_OTHERS, "page", (double)seconds / SEC, "ttl",
		  (double)ttl / SEC, "transient", true, "passive", true);
}

/* A list has no hash of its rows, so a page that has one always counts as changed. */
static void add_to_hash(struct value *value, void *context)
{
	uint64_t *hash = context;

	*hash = *hash == 0 || value->rows ? 0 : hash_mix(*hash, value->text_hash) | 1;
}

static bool texts_have_changed(struct active_page *entry, const struct page *section)
{
	uint64_t before = entry->texts_hash;

	entry->texts_hash = entry->has_graph ? 0 : hash_mix(HASH_START, (uintptr_t)section) | 1;
	page_visit_values(entry->page, add_to_hash, &entry->texts_hash);
	return entry->texts_hash == 0 || entry->texts_hash != before || !entry->sent;
}

static void add_change(struct active_pages *active, struct active_page *entry, json_t *batch,
		       usec_t ttl)
{
	const struct page *section = page_due_section(entry->page);
	CLEANUP(json_decrefp) json_t *view = NULL;

	/* A page that waits for its turn is left as it is, but goes as soon as it is not due. */
	if (section && (!entry->is_needed || !texts_have_changed(entry, section)))
		return;
	view = section ? page_render(section) : NULL;
	if (!view)
		add_removal(entry, batch);
	if (view && (!entry->sent || entry->is_from_before_reload))
		add_layer(active, entry, batch, ttl);
	entry->is_from_before_reload = false;
	if (!view || json_equal(view, entry->sent))
		return;
	if (!entry->sent && entry->page->wakes)
		batch_add(batch, NULL, "{s:s}", "cmd", "wake");
	view_change_append(batch, entry->layer, entry->sent, view);
	active_page_forget_sent(entry);
	entry->sent = TAKE(view);
}

/* Nearly all of a view's bytes are in its strings. */
/* NOLINTNEXTLINE(misc-no-recursion): a view is four levels deep */
static size_t size_in_json(const json_t *json)
{
	size_t size = BYTES_OF_A_MEMBER + json_string_length(json), i;
	const json_t *member;
	const char *key;

	json_array_foreach (json, i, member)
		size += size_in_json(member);
	json_object_foreach ((json_t *)json, key, member)
		size += size_in_json(member);
	return size;
}

bool active_pages_add_changes(struct active_pages *active, json_t *batch, usec_t ttl, bool renews)
{
	size_t size = 0, counted = 0;
	bool is_whole = true;

	for (struct active_page *entry = active->pages; entry < active->pages + active->count;
	     entry++) {
		if (renews && entry->sent)
			batch_add(batch, NULL, "{s:s, s:s, s:f}", "cmd", "layer", "name",
				  entry->layer, "ttl", (double)ttl / SEC);
		is_whole = is_whole && size <= FULL_BATCH;
		if (is_whole)
			add_change(active, entry, batch, ttl);
		while (counted < json_array_size(batch))
			size += size_in_json(json_array_get(batch, counted++));
	}
	return is_whole;
}

void active_page_forget_sent(struct active_page *entry)
{
	json_decref(TAKE(entry->sent));
}

void active_pages_forget_sent(struct active_pages *active)
{
	for (size_t i = 0; i < active->count; i++)
		active_page_forget_sent(&active->pages[i]);
}
