/*
 * A budget pays once for each font, size and glyph that it uses, whether or not they were at hand.
 * So the caches save time, but never decide whether a request is refused.
 */
#include "font/font.h"

#include <string.h>

#include "font/glyph_cache.h"
#include "font/shaper.h"
#include "util/log.h"

#define MAX_KNOWN 64
#define NATURAL_SIZE 16

/* Unifont's outlines trace a grid of 16 pixels, and blur at any other size. */
#define GRID_FAMILY "Unifont"
#define GRID_SIZE 16

#define COST_OF_OPENING 300000 /* and one for each byte of its weight */
#define COST_OF_SIZING 150000
#define COST_OF_RENDERING 30000
#define COST_OF_ABSENCE 300
#define COST_OF_CACHE_HIT 20

/* A counter that stands in for time: it goes up by one with each event. */
static uint64_t next_tick(void)
{
	static uint64_t ticks;

	return ++ticks;
}

static void close_font(struct font *font)
{
	shaper_forget(font);
	loaded_font_closep(&font->loaded);
	font->loaded = NULL;
	font->paid_at = 0;
}

static void font_free(struct font *font)
{
	close_font(font);
	glyph_cache_drop_font(font);
	free(font->fault);
	free(font->path);
	free(font);
}

static void move_to_front(struct font *font)
{
	struct font **link = &font->set->newest;

	while (*link != font)
		link = &(*link)->older;
	*link = font->older;
	font->older = font->set->newest;
	font->set->newest = font;
}

static void close_the_oldest(struct font_set *set)
{
	size_t weight = 0, count = 0;

	for (struct font *font = set->newest; font; font = font->older) {
		/* One that was only looked at takes no share, as it might as well have been known.
		 */
		if (font->paid_at == 0) {
			close_font(font);
			continue;
		}
		weight += font->facts.weight;
		if (++count > 2 && weight > FONTS_MAX_WEIGHT)
			close_font(font);
	}
}

void font_pay_for_opening(struct font *font, struct budget *budget)
{
	struct font_set *set = font->set;

	if (budget->account == 0)
		budget->account = next_tick();
	if (set->account != budget->account) {
		set->account = budget->account;
		set->account_opened_at = next_tick();
	}
	move_to_front(font);
	if (font->paid_at > set->account_opened_at)
		return;
	font->paid_at = next_tick();
	font->paid_size = 0;
	budget_spend(budget, COST_OF_OPENING + (int64_t)font->facts.weight);
	close_the_oldest(set);
}

/* NULL if the file has gone since it was first opened. */
static struct loaded_font *loaded(struct font *font)
{
	struct font_facts ignored_facts;
	struct problem ignored;

	if (!font->loaded)
		loaded_font_open(&font->loaded, font->path, font->index, &ignored_facts, &ignored);
	return font->loaded;
}

static struct timespec change_time(const char *path)
{
	struct stat file = { 0 };

	stat(path, &file);
	return file.st_ctim;
}

static int open_first(struct font *font, struct problem *problem)
{
	struct timespec changed = change_time(font->path);
	int r;

	if (font->fault && changed.tv_sec == font->changed.tv_sec &&
	    changed.tv_nsec == font->changed.tv_nsec) {
		*problem = *font->fault;
		return problem->code;
	}
	free(TAKE(font->fault));
	r = loaded_font_open(&font->loaded, font->path, font->index, &font->facts, problem);
	if (r >= 0 || r == -ENOMEM)
		return r;
	log_warning("%s", problem->text);
	font->changed = changed;
	font->fault = malloc(sizeof(*font->fault));
	if (font->fault)
		*font->fault = *problem;
	return r;
}

static struct font *find_or_add(struct font_set *set, const char *path, int index)
{
	CLEANUP(freep) struct font *added = NULL;

	for (struct font *font = set->newest; font; font = font->older) {
		if (font->index == index && strcmp(font->path, path) == 0)
			return font;
	}
	added = malloc(sizeof(*added));
	if (!added)
		return NULL;
	*added = (struct font){
		.older = set->newest, .set = set, .path = strdup(path), .index = index
	};
	if (!added->path)
		return NULL;
	set->newest = added;
	return TAKE(added);
}

int font_set_get(struct font_set *set, const char *path, int index, struct font **ret,
		 struct problem *problem)
{
	struct font *font = find_or_add(set, path, index);

	if (!font)
		return problem_no_memory(problem);
	if (font->facts.weight == 0 && open_first(font, problem) < 0)
		return problem->code;
	*ret = font;
	return 0;
}

bool font_set_trim(struct font_set *set)
{
	struct font **link = &set->newest;
	bool has_trimmed = false;

	for (size_t count = 0; *link; count++) {
		struct font *font = *link;

		if (count < MAX_KNOWN || font->paid_at != 0) {
			link = &font->older;
			continue;
		}
		*link = font->older;
		font_free(font);
		has_trimmed = true;
	}
	return has_trimmed;
}

void font_set_release(struct font_set *set)
{
	while (set->newest) {
		struct font *font = set->newest;

		set->newest = font->older;
		font_free(font);
	}
}

size_t font_set_memory(const struct font_set *set)
{
	size_t bytes = 0;

	for (const struct font *font = set->newest; font; font = font->older)
		bytes += font->loaded ? font->facts.weight : 0;
	return MIN(bytes, FONTS_MAX_WEIGHT);
}

static struct cached_glyph *render(struct font *font, struct glyph_key key)
{
	uint32_t index = key.codepoint & ~FACE_BY_INDEX;
	struct glyph glyph = { 0 };

	if (!loaded(font))
		return NULL;
	if (!(key.codepoint & FACE_BY_INDEX))
		index = loaded_font_index_of(font->loaded, key.codepoint);
	if (index != 0) {
		const struct bitmap *bitmap =
			loaded_font_render(font->loaded, key.size, index, &glyph);

		/* A failure costs the budget as much as a success, since it takes as long. */
		glyph.w = bitmap ? glyph.w : 1;
		glyph.bitmap = bitmap;
	}
	return glyph_cache_add(key, glyph);
}

static int64_t price_of(struct font *font, const struct cached_glyph *entry)
{
	int size = entry->key.size;
	int64_t price = COST_OF_RENDERING + (int64_t)size * size;

	if (!entry->glyph.bitmap && entry->glyph.w == 0)
		return COST_OF_ABSENCE;
	if (font->paid_size != size)
		price += COST_OF_SIZING;
	font->paid_size = size;
	return price;
}

static bool find_glyph(const struct face *face, uint32_t codepoint, bool with_bitmap,
		       struct glyph *glyph, struct budget *budget)
{
	struct font *font = (struct font *)face->font;
	struct glyph_key key = { font, face->size, codepoint };
	struct cached_glyph *entry;

	(void)with_bitmap;
	budget_spend(budget, COST_OF_CACHE_HIT);
	font_pay_for_opening(font, budget);
	entry = glyph_cache_find(key);
	if (!entry || entry->paid_at != font->paid_at) {
		if (budget->left < 0)
			return false;
		glyph_cache_make_room(font->set->account_opened_at);
		entry = glyph_cache_find(key);
		if (!entry)
			entry = render(font, key);
		if (!entry)
			return false;
		entry->paid_at = font->paid_at;
		budget_spend(budget, price_of(font, entry));
	}
	*glyph = entry->glyph;
	return glyph->bitmap;
}

static uint32_t index_of(const struct face *face, uint32_t codepoint)
{
	const struct loaded_font *file = loaded((struct font *)face->font);

	if (!file)
		return 0;
	return loaded_font_index_of(file, codepoint);
}

static void *read_table(const void *font, uint32_t tag, size_t *size)
{
	const struct loaded_font *file = loaded((struct font *)font);

	if (!file)
		return NULL;
	return loaded_font_read_table(file, tag, size);
}

static void size_outlines(struct face *face, const struct font_facts *facts, int size)
{
	int line = facts->ascender - facts->descender;

	if (strncmp(facts->family, GRID_FAMILY, strlen(GRID_FAMILY)) == 0) {
		face->scale = MAX(size / GRID_SIZE, 1);
		size = GRID_SIZE;
	}
	face->size = CLAMP(size * facts->units_per_em / line, 1, 2 * FACE_LARGEST_SIZE);
	face->ascent = (size * facts->ascender + line / 2) / line;
	face->descent = size - face->ascent;
}

/* The tallest strike that fits, or else the smallest. */
static void size_strikes(struct face *face, const struct font_facts *facts, int size)
{
	const struct strike *strikes = facts->strikes;
	int best = 0;

	for (int i = 1; i < facts->strike_count; i++) {
		if (height_suits_better(strikes[i].height, strikes[best].height, size))
			best = i;
	}
	face->size = best + 1;
	face->ascent = strikes[best].ascent;
	face->descent = strikes[best].descent;
}

bool height_suits_better(int height, int other, int size)
{
	if (size == 0)
		size = NATURAL_SIZE;
	if (other > size)
		return height < other;
	return height > other && height <= size;
}

struct face font_face(struct font *font, int size)
{
	static const struct face_rules with_tables = { index_of, read_table },
				       without = { index_of, NULL };
	struct face face = { .find = find_glyph, .font = font, .scale = 1 };

	face.rules = font->facts.has_tables ? &with_tables : &without;
	if (font->facts.strike_count == 0) {
		size_outlines(&face, &font->facts, size > 0 ? size : NATURAL_SIZE);
	} else {
		size_strikes(&face, &font->facts, size);
		face.scale = MAX(size / face_height(&face), 1);
	}
	return face;
}

struct face font_face_for_script(struct font *font, int size)
{
	struct face face = font_face(font, size);

	if (font->facts.strike_count > 0)
		return face;
	face.descent = size / 4;
	face.size = face.ascent = size - face.descent;
	return face;
}
