#include "font/library.h"

#include <string.h>

#include "font/fallback.h"
#include "font/shaper.h"
#include "util/names.h"

/* Below this, fonts that were drawn pixel by pixel read better than outlines. */
#define MIN_SCALABLE_SIZE 14
#define COST_OF_SEARCH 2000

void font_library_release(struct font_library *library)
{
	catalog_release(&library->catalog);
	font_set_release(&library->fonts);
	font_family_release(&library->family);
	memset(&library->wanted, 0, sizeof(library->wanted));
}

void font_library_configure(struct font_library *library, const char *dirs, const char *fallbacks,
			    usec_t now)
{
	font_library_release(library);
	library->now = now;
	snprintf(library->catalog.dirs, sizeof(library->catalog.dirs), "%s", dirs);
	fallbacks_configure(library, fallbacks);
}

static struct face automatic_face(const struct typeface *typeface, int size, struct budget *budget)
{
	struct font *font = NULL;

	if (size == TEXT_SIZE_NATURAL)
		return builtin_face(builtin_font_find(BUILTIN_FONT_DEFAULT), size);
	if (size >= MIN_SCALABLE_SIZE)
		font = fallback_scalable(typeface->library, budget);
	if (font)
		return font_face(font, size);
	return builtin_face_for_size(size);
}

static struct face named_builtin_face(const struct typeface *typeface, int size,
				      struct budget *budget)
{
	(void)budget;
	return builtin_face(typeface->font, size);
}

static int open_member(struct font_library *library, int size, struct budget *budget,
		       struct font **font, struct problem *problem)
{
	const struct font_family_member *member = font_family_member_for(&library->family, size);
	int r = font_set_get(&library->fonts, member->path, member->index, font, problem);

	budget_spend(budget, COST_OF_SEARCH);
	if (r >= 0)
		font_pay_for_opening(*font, budget);
	return r;
}

static struct face file_face(const struct typeface *typeface, int size, struct budget *budget)
{
	struct font_library *library = typeface->library;
	struct font *font = (struct font *)typeface->font;
	struct problem logged;

	if (library->family.count > 1)
		open_member(library, size, budget, &font, &logged);
	return font_face(font, size);
}

static int explain_unknown(const struct font_library *library, const char *name,
			   struct problem *problem)
{
	struct suggestion suggestion = { .wrong = name };

	for (size_t i = 0; i < BUILTIN_FONT_COUNT; i++)
		suggestion_offer(&suggestion, builtin_fonts[i].name);
	for (size_t i = 0; i < library->catalog.count; i++) {
		const struct font_file *file = &library->catalog.files[i];

		suggestion_offer(&suggestion, file->name);
		for (int face = 0; face < file->face_count; face++)
			suggestion_offer(&suggestion, file->faces[face].family);
	}
	return problem_set(problem, -ENOENT, "there is no font \"%.64s\"; %s", name,
			   suggestion.closest ? suggestion_text(&suggestion)
					      : "oledctl fonts lists them");
}

static void begin_request(struct font_library *library, usec_t now)
{
	bool has_trimmed = font_set_trim(&library->fonts);

	library->now = now;
	if (!has_trimmed && now < library->wanted.since + CATALOG_RECENT &&
	    library->wanted.scan == library->catalog.scanned)
		return;
	memset(&library->wanted, 0, sizeof(library->wanted));
	library->wanted.since = now;
	library->wanted.scan = library->catalog.scanned;
}

static int find_typeface(struct font_library *library, const char *name, usec_t max_age,
			 struct budget *budget, struct typeface *typeface, struct problem *problem)
{
	struct font *font = NULL;
	int r;

	*typeface = (struct typeface){ automatic_face, fallback_face, shaper_get(), library, NULL };
	if (!name)
		return 0;
	typeface->at_size = named_builtin_face;
	typeface->font = builtin_font_find(name);
	if (typeface->font)
		return 0;

	r = font_family_find(&library->family, &library->catalog, name, library->now, max_age,
			     budget);
	if (r == -ENOMEM)
		return problem_no_memory(problem);
	if (r < 0)
		return explain_unknown(library, name, problem);
	r = open_member(library, TEXT_SIZE_NATURAL, budget, &font, problem);
	typeface->at_size = file_face;
	typeface->font = font;
	return r;
}

int font_library_typeface(struct font_library *library, const char *name, usec_t now,
			  struct budget *budget, struct typeface *typeface, struct problem *problem)
{
	begin_request(library, now);
	return find_typeface(library, name, CATALOG_FRESH, budget, typeface, problem);
}

int font_library_typeface_at_leisure(struct font_library *library, const char *name, usec_t now,
				     struct budget *budget, struct typeface *typeface,
				     struct problem *problem)
{
	begin_request(library, now);
	return find_typeface(library, name, CATALOG_RECENT, budget, typeface, problem);
}
