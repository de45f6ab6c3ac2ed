#include "view/view.h"

#include <string.h>

#include "util/hash.h"

/* From here on, letters may come from fonts whose lines are taller than ours. */
#define FIRST_OTHER_SCRIPT 0x530

void row_release(struct row *row)
{
	characters_release(&row->label);
	characters_release(&row->value);
	free(row->graph);
	*row = (struct row){ 0 };
}

bool row_has_line(const struct row *row)
{
	return row->label.count > 0 || row->value.count > 0 || row->icon || row->value_icon ||
	       row->has_bar != ABSENT;
}

static void picture_free(struct refcounted *refcounted)
{
	free(refcounted);
}

struct view_picture *view_picture_new(int w, int h)
{
	size_t size = sizeof(struct view_picture) + (size_t)w * (size_t)h;
	struct view_picture *picture = calloc(1, size);

	if (!picture)
		return NULL;
	picture->refcounted =
		(struct refcounted){ .references = 1, .size = size, .free = picture_free };
	picture->w = w;
	picture->h = h;
	return picture;
}

static void view_free(struct refcounted *refcounted)
{
	struct view *view = (struct view *)refcounted;

	for (size_t i = 0; i < view->row_count; i++)
		row_release(&view->rows[i]);
	row_release(&view->aside);
	refcounted_unref((struct refcounted *)view->picture);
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

static bool row_copy(struct row *copy, const struct row *row)
{
	*copy = *row;
	copy->graph = row->graph ? calloc(row->graph_count + 1, sizeof(*row->graph)) : NULL;
	if (copy->graph)
		memcpy(copy->graph, row->graph, row->graph_count * sizeof(*row->graph));
	copy->value = (struct characters){ 0 };
	return characters_copy(&copy->label, &row->label) >= 0 &&
	       characters_copy(&copy->value, &row->value) >= 0 && !copy->graph == !row->graph;
}

struct view *view_copy_dashboard(const struct view *old)
{
	CLEANUP(view_unrefp) struct view *view = view_new(VIEW_ROWS, old->row_count + 1);

	if (!view || characters_copy(&view->text, &old->text) < 0 ||
	    !row_copy(&view->aside, &old->aside))
		return NULL;
	view->icon = old->icon;
	view->picture = (struct view_picture *)refcounted_ref((struct refcounted *)old->picture);
	view->row_count = old->row_count;
	for (size_t i = 0; i < old->row_count; i++) {
		if (!row_copy(&view->rows[i], &old->rows[i]))
			return NULL;
	}
	return TAKE(view);
}

static size_t size_of_text(const struct characters *text)
{
	return text->count * sizeof(*text->codepoints);
}

static uint64_t hash_text(uint64_t hash, const struct characters *text)
{
	return hash_bytes(hash_mix(hash, text->count), text->codepoints, size_of_text(text));
}

static uint64_t hash_string(uint64_t hash, const char *text)
{
	return text ? hash_bytes(hash, text, strlen(text) + 1) : hash_mix(hash, 0);
}

static uint64_t hash_reals(uint64_t hash, const double *numbers, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		uint64_t bits;

		memcpy(&bits, &numbers[i], sizeof(bits));
		hash = hash_mix(hash, bits);
	}
	return hash_mix(hash, count);
}

static void seal_row(struct row *row)
{
	bool bar_takes_room = (row->is_large || row->is_tile) && row_shows_bar(row);
	const double shape[] = { row->has_icon,	 row->is_large,	   row->is_tile,
				 row->size,	 !row->graph,	   row->graph && row_has_line(row),
				 bar_takes_room, row->declines_bar };
	const double rest[] = { row->has_bar, row->bar,	  row->has_align, row->align,
				row->weight,  row->style, row->range.min, row->range.max };

	row->shape = hash_reals(hash_text(HASH_START, &row->label), shape, ARRAY_SIZE(shape));
	row->shape = hash_mix(row->shape, (uintptr_t)row->icon);
	row->hash = hash_reals(hash_text(row->shape, &row->value), rest, ARRAY_SIZE(rest));
	row->hash = hash_mix(row->hash, (uintptr_t)row->value_icon);
	row->hash = hash_reals(row->hash, row->graph, row->graph_count);
}

static void add_row(struct view *view, struct row *row)
{
	if (row->hash == 0)
		seal_row(row);
	view->shape = hash_mix(view->shape, row->shape);
	view->refcounted.hash = hash_mix(view->refcounted.hash, row->hash);
	view->refcounted.size += size_of_text(&row->label) + size_of_text(&row->value) +
				 row->graph_count * sizeof(*row->graph) + sizeof(*row);
}

static void add_picture(struct view *view, struct view_picture *picture)
{
	struct refcounted *own = &picture->refcounted;

	if (own->hash == 0)
		own->hash = hash_bytes(hash_mix(HASH_START, (uint64_t)picture->w), picture->greys,
				       (size_t)picture->w * (size_t)picture->h);
	view->refcounted.hash = hash_mix(view->refcounted.hash, own->hash);
	view->refcounted.size += own->size;
}

static bool has_other_script(const struct characters *text)
{
	for (size_t i = 0; i < text->count; i++) {
		if (text->codepoints[i] >= FIRST_OTHER_SCRIPT)
			return true;
	}
	return false;
}

void view_seal(struct view *view)
{
	const double style[] = { view->kind,	 view->size,	    view->align,
				 view->overflow, view->has_columns, view->is_urgent };
	/* A lone row is laid out by what it has, since it can disturb no other. */
	const double shape[] = { view_has_header(view), !view->picture,
				 view->row_count == 1 && view->rows->value.count > 0,
				 view->row_count == 1 && row_shows_bar(view->rows) };
	struct refcounted *sum = &view->refcounted;

	seal_row(&view->aside);
	view->header_hash =
		hash_mix(hash_text(view->aside.hash, &view->text), (uintptr_t)view->icon);
	view->shape = hash_reals(HASH_START, shape, ARRAY_SIZE(shape));
	if (view->kind == VIEW_ROWS && has_other_script(&view->text))
		view->shape = hash_text(view->shape, &view->text);

	sum->hash = hash_reals(view->header_hash, style, ARRAY_SIZE(style));
	sum->hash = hash_string(hash_string(sum->hash, view->font), view->qr);
	sum->size = sizeof(*view) + size_of_text(&view->text) + size_of_text(&view->aside.value) +
		    (view->qr ? strlen(view->qr) : 0);
	if (view->picture)
		add_picture(view, view->picture);
	for (size_t i = 0; i < view->row_count; i++)
		add_row(view, &view->rows[i]);
}

bool view_has_header(const struct view *view)
{
	return view->text.count > 0 || view->icon || row_has_line(&view->aside);
}

bool view_is_empty(const struct view *view)
{
	if (view->kind == VIEW_NOTICE || view_is_question(view))
		return false;
	if (view_has_header(view) || view->qr || view->picture)
		return false;
	for (size_t i = 0; i < view->row_count; i++) {
		if (row_has_line(&view->rows[i]) || view->rows[i].graph)
			return false;
	}
	return true;
}
