#include "view/view.h"

#include <string.h>

#include "util/hash.h"

static void view_free(struct refcounted *refcounted)
{
	struct view *view = (struct view *)refcounted;

	for (size_t i = 0; i < view->row_count; i++) {
		characters_release(&view->rows[i].label);
		characters_release(&view->rows[i].value);
		free(view->rows[i].graph);
	}
	characters_release(&view->text);
	free(view->rows);
	free(view->qr);
	free(view);
}

struct view *view_new(enum view_kind kind, size_t max_rows)
{
	CLEANUP(freep) struct view *view = calloc(1, sizeof(*view));

	if (!view)
		return NULL;
	view->refcounted = (struct refcounted){ .references = 1, .free = view_free };
	view->kind = kind;
	view->rows = calloc(max_rows + 1, sizeof(*view->rows));
	return view->rows ? TAKE(view) : NULL;
}

void view_unref(struct view *view)
{
	refcounted_unref(&view->refcounted);
}

static void add_bytes(struct refcounted *sum, const void *bytes, size_t size)
{
	sum->hash = hash_number(sum->hash, size);
	sum->hash = hash_bytes(sum->hash, bytes, size);
	sum->size += size;
}

static void add_characters(struct refcounted *sum, const struct characters *text)
{
	add_bytes(sum, text->codepoints, text->count * sizeof(*text->codepoints));
}

static void add_string(struct refcounted *sum, const char *text)
{
	add_bytes(sum, text, text ? strlen(text) : 0);
}

static void add_number(struct refcounted *sum, double number)
{
	uint64_t bits;

	memcpy(&bits, &number, sizeof(bits));
	sum->hash = hash_number(sum->hash, bits);
}

static void add_row(struct refcounted *sum, const struct row *row)
{
	const double numbers[] = { row->has_icon, row->has_bar,	  row->bar,	  row->is_large,
				   row->style,	  row->range.min, row->range.max, !row->graph };

	add_characters(sum, &row->label);
	add_characters(sum, &row->value);
	add_string(sum, row->icon ? row->icon->name : NULL);
	add_bytes(sum, row->graph, row->graph_count * sizeof(*row->graph));
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		add_number(sum, numbers[i]);
	sum->size += sizeof(*row);
}

void view_seal(struct view *view)
{
	const int numbers[] = { view->kind,	view->size,	   view->align,
				view->overflow, view->has_columns, view->is_urgent };
	struct refcounted *sum = &view->refcounted;

	sum->size = sizeof(*view);
	sum->hash = HASH_START;
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		sum->hash = hash_number(sum->hash, (uint64_t)numbers[i]);
	add_characters(sum, &view->text);
	add_string(sum, view->icon ? view->icon->name : NULL);
	add_string(sum, view->font);
	add_string(sum, view->qr);
	for (size_t i = 0; i < view->row_count; i++)
		add_row(sum, &view->rows[i]);
}

bool view_is_empty(const struct view *view)
{
	if (view->kind == VIEW_NOTICE || view->kind == VIEW_MENU)
		return false;
	if (view->text.count > 0 || view->icon || view->qr)
		return false;
	for (const struct row *row = view->rows; row < view->rows + view->row_count; row++) {
		if (row->label.count > 0 || row->value.count > 0 || row->icon || row->graph ||
		    row->has_bar != ABSENT)
			return false;
	}
	return true;
}
