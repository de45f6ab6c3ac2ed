#include "font/library.h"

#include <string.h>

#include "util/names.h"

/* Below this, fonts that were drawn pixel by pixel read better than outlines. */
#define SMALLEST_SCALABLE_SIZE 14
#define SMALLEST_FALLBACK_SIZE 12
#define COST_OF_SEARCH 2000

static const char *const scalable_defaults[] = { "DejaVuSans", "LiberationSans-Regular",
						 "NotoSans-Regular", "FreeSans", NULL };

void font_library_release(struct font_library *library)
{
	catalog_release(&library->catalog);
	for (size_t i = 0; i < FONT_LIBRARY_MAX_OPEN; i++) {
		loaded_font_closep(&library->open[i]);
		library->open[i] = NULL;
	}
}

void font_library_configure(struct font_library *library, const char *dirs, const char *fallback)
{
	font_library_release(library);
	snprintf(library->catalog.dirs, sizeof(library->catalog.dirs), "%s", dirs);
	snprintf(library->fallback_name, sizeof(library->fallback_name), "%s", fallback);
}

/* One text uses two fonts at most, so neither is closed while it is being drawn. */
static int open_path(struct font_library *library, const char *path, struct budget *budget,
		     struct problem *problem)
{
	struct loaded_font *font = NULL;
	size_t at = 0;

	while (at < FONT_LIBRARY_MAX_OPEN - 1 && library->open[at] &&
	       strcmp(loaded_font_path(library->open[at]), path) != 0)
		at++;
	if (library->open[at] && strcmp(loaded_font_path(library->open[at]), path) == 0) {
		font = library->open[at];
	} else {
		int r = loaded_font_open(&font, path, budget, problem);

		if (r < 0)
			return r;
		loaded_font_closep(&library->open[at]);
	}
	for (; at > 0; at--)
		library->open[at] = library->open[at - 1];
	library->open[0] = font;
	return 0;
}

/* For fonts of our own choice, whose absence is no error. */
static struct loaded_font *try_to_open(struct font_library *library, const char *name,
				       struct budget *budget)
{
	const struct font_file *file = name[0] == '/' ? NULL
						      : catalog_find(&library->catalog, name,
								     library->now, CATALOG_RECENT);
	struct problem ignored;

	if (!budget_spend(budget, COST_OF_SEARCH) || (!file && name[0] != '/'))
		return NULL;
	return open_path(library, file ? file->path : name, budget, &ignored) < 0
		       ? NULL
		       : library->open[0];
}

static struct face automatic_face(const struct typeface *typeface, int size, struct budget *budget)
{
	if (size == TEXT_SIZE_NATURAL)
		return builtin_face(builtin_font_find(BUILTIN_FONT_DEFAULT), size);
	for (size_t i = 0; size >= SMALLEST_SCALABLE_SIZE && scalable_defaults[i]; i++) {
		struct loaded_font *font =
			try_to_open(typeface->library, scalable_defaults[i], budget);

		if (font)
			return loaded_font_face(font, size);
	}
	return builtin_face_for_size(size);
}

static struct face named_builtin_face(const struct typeface *typeface, int size,
				      struct budget *budget)
{
	(void)budget;
	return builtin_face(typeface->font, size);
}

static struct face file_face(const struct typeface *typeface, int size, struct budget *budget)
{
	(void)budget;
	return loaded_font_face((struct loaded_font *)typeface->font, size);
}

static bool fallback_face(const struct typeface *typeface, int size, struct face *face,
			  struct budget *budget)
{
	struct font_library *library = typeface->library;
	const char *name = library->fallback_name[0] ? library->fallback_name : "unifont";
	const struct builtin_font *builtin = builtin_font_find(name);
	struct loaded_font *font = builtin ? NULL : try_to_open(library, name, budget);

	if (builtin)
		*face = builtin_face(builtin, size);
	else if (font)
		*face = loaded_font_face(font, MAX(size, SMALLEST_FALLBACK_SIZE));
	return builtin || font;
}

static int explain_unknown(const struct font_library *library, const char *name,
			   struct problem *problem)
{
	struct advice advice = { .wrong = name };

	for (size_t i = 0; i < BUILTIN_FONT_COUNT; i++)
		advice_offer(&advice, builtin_fonts[i].name);
	for (size_t i = 0; i < library->catalog.count; i++)
		advice_offer(&advice, library->catalog.files[i].name);
	return problem_set(problem, -ENOENT, "there is no font \"%.64s\"; %s", name,
			   advice.closest ? advice_text(&advice) : "oledctl fonts lists them");
}

static int find_typeface(struct font_library *library, const char *name, usec_t max_age,
			 struct budget *budget, struct typeface *typeface, struct problem *problem)
{
	const struct font_file *file;
	int r;

	*typeface = (struct typeface){ automatic_face, fallback_face, library, NULL };
	if (!name)
		return 0;
	typeface->at_size = named_builtin_face;
	typeface->font = builtin_font_find(name);
	if (typeface->font)
		return 0;

	file = catalog_find(&library->catalog, name, library->now, max_age);
	if (!file)
		return explain_unknown(library, name, problem);
	r = open_path(library, file->path, budget, problem);
	typeface->at_size = file_face;
	typeface->font = library->open[0];
	return r;
}

int font_library_typeface(struct font_library *library, const char *name, usec_t now,
			  struct budget *budget, struct typeface *typeface, struct problem *problem)
{
	library->now = now;
	return find_typeface(library, name, CATALOG_FRESH, budget, typeface, problem);
}

int font_library_typeface_at_leisure(struct font_library *library, const char *name, usec_t now,
				     struct budget *budget, struct typeface *typeface,
				     struct problem *problem)
{
	library->now = now;
	return find_typeface(library, name, CATALOG_RECENT, budget, typeface, problem);
}
