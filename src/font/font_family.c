#include "font/font_family.h"

#include <ctype.h>

#include "font/font.h"
#include "font/unpack.h"
#include "util/names.h"

#define MAX_FILES_TO_READ 512
#define MAX_FACES 32
#define MIN_LIKENESS 3 /* letters that two names share by more than chance */
#define COST_OF_FILE 40

enum match {
	MATCH_NONE,
	MATCH_OTHER_STYLE,
	MATCH_PLAIN_STYLE, /* such as "Light" */
	MATCH_EXACT,
};

struct candidate {
	struct font_file *file;
	int likeness;
};

struct search {
	const char *name;
	enum match best;
	size_t count;
	struct {
		const struct font_file *file;
		int index;
	} found[FONT_FAMILY_MAX_MEMBERS];
};

/* How many letters two names start with alike. */
static int likeness_of(const char *one, const char *other)
{
	for (int count = 0;; count++, one++, other++) {
		one += strspn(one, " -_");
		other += strspn(other, " -_");
		if (!*one || tolower((unsigned char)*one) != tolower((unsigned char)*other))
			return count < MIN_LIKENESS ? 0 : count;
	}
}

static int compare_candidates(const void *left, const void *right)
{
	const struct candidate *one = left, *other = right;

	if (one->likeness != other->likeness)
		return other->likeness - one->likeness;
	if (one->file->folder != other->file->folder)
		return one->file->folder - other->file->folder;
	return one->file < other->file ? -1 : 1;
}

/* A file that is no font has no names, and is logged if somebody asks for it by its own. */
static void read_names(struct font_file *file)
{
	file->has_been_read = true;
	for (int index = 0, faces = 1; index < MIN(faces, MAX_FACES); index++) {
		CLEANUP(loaded_font_closep) struct loaded_font *font = NULL;
		struct face_names *names;
		struct font_facts facts;
		struct problem ignored;

		if (loaded_font_open(&font, file->path, index, &facts, &ignored) < 0)
			return;
		faces = facts.faces;
		names = realloc(file->faces, (size_t)(index + 1) * sizeof(*names));
		if (!names)
			return;
		file->faces = names;
		file->face_count = index + 1;
		names[index] = (struct face_names){
			.is_plain = facts.is_plain,
			.height = facts.strike_count == 1 ? facts.strikes[0].height : 0,
			.glyphs = facts.glyphs,
		};
		memcpy(names[index].family, facts.family, sizeof(facts.family));
		memcpy(names[index].style, facts.style, sizeof(facts.style));
	}
}

static enum match match_of(const struct face_names *names, const char *name)
{
	static const char *const usual_styles[] = { "Regular", "Book", "Normal", "Roman", NULL };
	char whole[2 * FONT_NAME_SIZE];

	snprintf(whole, sizeof(whole), "%s%s", names->family, names->style);
	if (font_names_compare(whole, name) == 0)
		return MATCH_EXACT;
	if (font_names_compare(names->family, name) != 0)
		return MATCH_NONE;
	if (!names->is_plain)
		return MATCH_OTHER_STYLE;
	return names_find(usual_styles, names->style) >= 0 ? MATCH_EXACT : MATCH_PLAIN_STYLE;
}

static const struct face_names *found_names(const struct search *search, size_t i)
{
	return &search->found[i].file->faces[search->found[i].index];
}

/* Of two files of one size, such as two encodings, the one with more glyphs stays. */
static void consider(struct search *search, const struct font_file *file, int index)
{
	const struct face_names *names = &file->faces[index];
	enum match match = match_of(names, search->name);
	size_t slot = 0;

	if (match == MATCH_NONE || match < search->best)
		return;
	if (match > search->best)
		search->count = 0;
	search->best = match;
	while (slot < search->count && found_names(search, slot)->height != names->height)
		slot++;
	if (slot == FONT_FAMILY_MAX_MEMBERS ||
	    (slot < search->count && found_names(search, slot)->glyphs >= names->glyphs))
		return;
	search->found[slot].file = file;
	search->found[slot].index = index;
	search->count = MAX(search->count, slot + 1);
}

static bool has_all_sizes(const struct search *search)
{
	for (size_t i = 0; search->best == MATCH_EXACT && i < search->count; i++) {
		if (found_names(search, i)->height == 0)
			return true;
	}
	return false;
}

static int search_files(struct search *search, struct catalog *catalog)
{
	CLEANUP(freep) struct candidate *candidates =
		calloc(catalog->count + 1, sizeof(*candidates));
	size_t count = 0;

	if (!candidates)
		return -ENOMEM;
	for (size_t i = 0; i < catalog->count; i++) {
		struct font_file *file = &catalog->files[i];
		int likeness = likeness_of(file->name, search->name);

		/* A gzipped font takes a hundred times as long to open. */
		if (likeness > 0 || !path_is_packed(file->path))
			candidates[count++] = (struct candidate){ file, likeness };
	}
	qsort(candidates, count, sizeof(*candidates), compare_candidates);
	for (size_t i = 0; i < MIN(count, MAX_FILES_TO_READ) && !has_all_sizes(search); i++) {
		struct font_file *file = candidates[i].file;

		if (search->best == MATCH_EXACT && candidates[i].likeness == 0)
			break;
		if (!file->has_been_read)
			read_names(file);
		for (int index = 0; index < file->face_count; index++)
			consider(search, file, index);
	}
	if (search->count > 0)
		return 0;
	return -ENOENT;
}

static int add_member(struct font_family *family, const char *path, int index, int height)
{
	char *copy = strdup(path);

	if (!copy)
		return -ENOMEM;
	family->members[family->count++] = (struct font_family_member){ copy, index, height };
	return 0;
}

/* For the names that style sheets and other systems use. NULL if there is none. */
static const char *stand_in_for(const char *name)
{
	static const char *const stand_ins[][2] = {
		{ "sans", "DejaVu Sans" },
		{ "sans-serif", "DejaVu Sans" },
		{ "serif", "DejaVu Serif" },
		{ "monospace", "DejaVu Sans Mono" },
		{ "Arial", "Liberation Sans" },
		{ "Times New Roman", "Liberation Serif" },
		{ "Courier New", "Liberation Mono" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(stand_ins); i++) {
		if (font_names_compare(stand_ins[i][0], name) == 0)
			return stand_ins[i][1];
	}
	return NULL;
}

static int find_among_known(struct font_family *family, struct catalog *catalog, const char *name,
			    usec_t now, struct budget *budget)
{
	const struct font_file *file = catalog_find(catalog, name, now, CATALOG_ANY_AGE);
	struct search search = { .name = name };
	int r;

	if (file)
		return add_member(family, file->path, 0, 0);
	budget_spend(budget, (int64_t)catalog->count * COST_OF_FILE);
	r = search_files(&search, catalog);
	if (r == -ENOENT && stand_in_for(name)) {
		search.name = stand_in_for(name);
		r = search_files(&search, catalog);
	}
	for (size_t i = 0; r >= 0 && i < search.count; i++)
		r = add_member(family, search.found[i].file->path, search.found[i].index,
			       found_names(&search, i)->height);
	return r;
}

int font_family_find(struct font_family *family, struct catalog *catalog, const char *name,
		     usec_t now, usec_t max_age, struct budget *budget)
{
	usec_t scanned;
	int r;

	font_family_release(family);
	r = find_among_known(family, catalog, name, now, budget);
	if (r != -ENOENT)
		return r;
	scanned = catalog->scanned;
	catalog_scan(catalog, now, max_age);
	if (catalog->scanned == scanned)
		return r;
	return find_among_known(family, catalog, name, now, budget);
}

void font_family_release(struct font_family *family)
{
	while (family->count > 0)
		free(family->members[--family->count].path);
}

const struct font_family_member *font_family_member_for(const struct font_family *family, int size)
{
	const struct font_family_member *best = family->members;

	for (const struct font_family_member *member = best;
	     member < family->members + family->count; member++) {
		if (member->height == 0)
			return member;
		if (height_suits_better(member->height, best->height, size))
			best = member;
	}
	return best;
}
