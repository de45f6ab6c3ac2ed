#include "font/fallback.h"

#include <string.h>

#include "build_facts.h"
#include "util/log.h"
#include "util/parse.h"

#define USUAL_FALLBACKS "unifont, unifont_upper"
#define USUAL_FALLBACK_SIZE 16

/* Below these line heights, outlines are no longer legible at one bit. */
#define MIN_MARK_SIZE 10
#define MIN_FALLBACK_SIZE 12
#define MIN_SCRIPT_SIZE 17

#define FIRST_EAST_ASIAN 0x2e80
#define LAST_EAST_ASIAN 0xfaff
#define COST_OF_SEARCH 60
#define COST_OF_SCRIPT_SEARCH 600

/* What is looked for, and the best answer so far. */
struct search {
	struct font_library *library;
	int size;
	int32_t codepoint;
	struct face *face;
	struct budget *budget;
};

/* The budget pays for using a font but not for finding it, which depends on the caches. */
static struct font *open_file(struct font_library *library, const char *path, int index)
{
	struct font *font = NULL;
	struct problem logged;

	font_set_get(&library->fonts, path, index, &font, &logged);
	return font;
}

static struct font *open_by_file_name(struct font_library *library, const char *name)
{
	const struct font_file *file =
		catalog_find(&library->catalog, name, library->now, CATALOG_RECENT);

	if (!file)
		return NULL;
	return open_file(library, file->path, 0);
}

static struct font *open_first_of(struct font_library *library, const char *const *names)
{
	struct font *font = NULL;

	for (; !font && *names; names++)
		font = open_by_file_name(library, *names);
	return font;
}

/* Zero if there is such a font, even one that has had to be logged as unusable. */
static int open_configured(struct font_library *library, const char *name, struct font **font)
{
	CLEANUP(font_family_release) struct font_family family = { 0 };
	struct budget unlimited = { .left = INT64_MAX };
	const struct font_family_member *member;
	int r;

	if (name[0] == '/') {
		*font = open_file(library, name, 0);
		return 0;
	}
	r = font_family_find(&family, &library->catalog, name, library->now, CATALOG_RECENT,
			     &unlimited);
	if (r < 0)
		return r;
	member = font_family_member_for(&family, USUAL_FALLBACK_SIZE);
	*font = open_file(library, member->path, member->index);
	return 0;
}

static struct font *listed_font(struct font_library *library, size_t index)
{
	struct wanted_font *wanted = &library->wanted.fallbacks[index];
	const char *name = library->fallback_names[index];

	if (wanted->has_been_sought)
		return wanted->font;
	wanted->has_been_sought = true;
	if (library->has_own_fallbacks)
		open_configured(library, name, &wanted->font);
	else
		wanted->font = open_by_file_name(library, name);
	return wanted->font;
}

void fallbacks_configure(struct font_library *library, const char *list)
{
	char *rest = library->fallback_text;
	size_t count = 0;

	library->has_own_fallbacks = list[0];
	library->has_reported_gap = false;
	snprintf(rest, sizeof(library->fallback_text), "%s", list[0] ? list : USUAL_FALLBACKS);
	while (rest && count < FONT_LIBRARY_MAX_FALLBACKS) {
		/* One path may have a comma in it. */
		const char *name =
			trim(strsep(&rest, rest[0] == '/' && access(rest, F_OK) == 0 ? "" : ","));
		struct font *font;

		if (!name[0])
			continue;
		library->fallback_names[count++] = name;
		if (library->has_own_fallbacks && !builtin_font_find(name) &&
		    open_configured(library, name, &font) < 0)
			log_warning(
				"fallback_font: there is no font \"%s\"; oledctl fonts lists them",
				name);
	}
	library->fallback_names[count] = NULL;
	if (rest)
		log_warning("fallback_font takes %d fonts; leave out \"%s\"",
			    FONT_LIBRARY_MAX_FALLBACKS, rest);
}

struct font *fallback_scalable(struct font_library *library, struct budget *budget)
{
	static const char *const names[] = { "DejaVuSans", "LiberationSans-Regular",
					     "NotoSans-Regular", "FreeSans", NULL };
	struct wanted_font *wanted = &library->wanted.scalable;

	budget_spend(budget, COST_OF_SEARCH);
	if (!wanted->has_been_sought)
		*wanted = (struct wanted_font){ true, open_first_of(library, names) };
	return wanted->font;
}

static bool take_if_it_has(const struct search *search, struct face face)
{
	struct glyph glyph;

	if (!face.find(&face, (uint32_t)search->codepoint, false, &glyph, search->budget))
		return false;
	*search->face = face;
	return true;
}

static bool find_in_list(const struct search *search)
{
	struct font_library *library = search->library;

	for (size_t i = 0; library->fallback_names[i]; i++) {
		const struct builtin_font *builtin = builtin_font_find(library->fallback_names[i]);
		struct font *font = builtin ? NULL : listed_font(library, i);

		budget_spend(search->budget, COST_OF_SEARCH);
		if (builtin && take_if_it_has(search, builtin_face(builtin, search->size)))
			return true;
		if (font &&
		    take_if_it_has(search, font_face(font, MAX(search->size, MIN_FALLBACK_SIZE))))
			return true;
	}
	return false;
}

/* The table of substitutions is what joins letters. */
static bool face_has_rules(const struct face *face)
{
	return face->rules && ((const struct font *)face->font)->facts.has_substitutions;
}

/* Unifont has these scripts' letters, but not the rules that join them. */
static bool find_in_font_for_script(const struct search *search, const struct script *script)
{
	struct font_library *library = search->library;
	struct wanted_font *wanted = &library->wanted.for_script;
	char noto[FONT_NAME_SIZE], noto_serif[FONT_NAME_SIZE], lohit[FONT_NAME_SIZE];

	budget_spend(search->budget, COST_OF_SCRIPT_SEARCH);
	if (library->wanted.script != script) {
		snprintf(noto, sizeof(noto), "NotoSans%s-Regular", script->name);
		snprintf(noto_serif, sizeof(noto_serif), "NotoSerif%s-Regular", script->name);
		snprintf(lohit, sizeof(lohit), "Lohit-%s", script->name);
		wanted->font =
			open_first_of(library, (const char *const[]){ noto, lohit, noto_serif,
								      "FreeSerif", NULL });
		library->wanted.script = script;
	}
	return wanted->font &&
	       take_if_it_has(search, font_face_for_script(wanted->font,
							   MAX(search->size, MIN_SCRIPT_SIZE)));
}

static bool find_in_scalable(const struct search *search, int size)
{
	struct font *font = fallback_scalable(search->library, search->budget);

	return font && take_if_it_has(search, font_face(font, size));
}

static bool find_in_builtin(const struct search *search, int lowest, int highest)
{
	for (size_t i = BUILTIN_FONT_COUNT; i-- > 0;) {
		struct face face = builtin_face(&builtin_fonts[i], 0);

		if (face_height(&face) >= lowest && face_height(&face) <= highest &&
		    take_if_it_has(search, face))
			return true;
	}
	return false;
}

/* In a font as high as the line, or at least nearer to that than the usual fallback is. */
static bool find_in_same_size(const struct search *search, const struct script *script)
{
	int size = search->size;
	bool is_letter = character_is_letter(search->codepoint);
	bool is_intricate = script && script->shaping != SHAPES_MARKS;

	if (search->codepoint >= FIRST_EAST_ASIAN && search->codepoint <= LAST_EAST_ASIAN)
		return false;
	if (is_intricate)
		return size >= MIN_SCRIPT_SIZE && find_in_scalable(search, size);
	if (find_in_builtin(search, size - 2, size))
		return true;
	if (size >= (is_letter ? MIN_FALLBACK_SIZE : MIN_MARK_SIZE) &&
	    find_in_scalable(search, size))
		return true;
	return find_in_builtin(search, size * 3 / 4, MAX(size, USUAL_FALLBACK_SIZE - 1));
}

static bool find_with_own_list(const struct search *search, const struct script *script)
{
	if (!find_in_list(search))
		return find_in_same_size(search, script);
	if (face_height(search->face) > search->size)
		find_in_same_size(search, script);
	return true;
}

static bool find_with_usual_list(const struct search *search, const struct script *script)
{
	if (search->size != USUAL_FALLBACK_SIZE && find_in_same_size(search, script))
		return true;
	return find_in_list(search);
}

bool fallback_face(const struct typeface *typeface, int size, int32_t codepoint, struct face *face,
		   struct budget *budget)
{
	struct font_library *library = typeface->library;
	struct search search = { library, size, codepoint, face, budget };
	const struct script *script = script_of(codepoint);

	if (script && script->shaping == SHAPES_BY_RULES) {
		/* The owner's own choice goes first, if it has rules. */
		if (library->has_own_fallbacks && find_in_list(&search) && face_has_rules(face))
			return true;
		if (find_in_font_for_script(&search, script))
			return true;
	}
	if (library->has_own_fallbacks && find_with_own_list(&search, script))
		return true;
	if (!library->has_own_fallbacks && find_with_usual_list(&search, script))
		return true;
	if (find_in_scalable(&search, MAX(size, MIN_SCRIPT_SIZE)))
		return true;
	if (!library->has_reported_gap && budget->left >= 0) {
		log_info("no font has U+%04X, so it is drawn as a box; add %s, which has most "
			 "characters, and reload",
			 (unsigned)codepoint,
			 IS_BUNDLE ? "the fonts of unifont.tar.gz" : "fonts-unifont");
		library->has_reported_gap = true;
	}
	return false;
}
