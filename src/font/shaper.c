/*
 * HarfBuzz gets its glyphs and their widths from the face, so that it works with bitmap fonts too,
 * and agrees with the hinted glyphs that are drawn. In a built-in face a glyph's number is its
 * character. Where there are no tables, HarfBuzz joins Arabic through Unicode's presentation forms.
 */
#include "font/shaper.h"

#include <hb.h>

#include "util/dynamic.h"
#include "util/log.h"

#define LIBRARY "libharfbuzz.so.0"
#define UNITS_PER_PIXEL 64
#define COST_OF_WORD_SHAPING 4000
#define COST_OF_CHARACTER_SHAPING 600

/* clang-format off */
#define FUNCTIONS(each) \
	each(hb_blob_create) \
	each(hb_buffer_add_utf32) \
	each(hb_buffer_create) \
	each(hb_buffer_destroy) \
	each(hb_buffer_get_glyph_infos) \
	each(hb_buffer_get_glyph_positions) \
	each(hb_buffer_guess_segment_properties) \
	each(hb_buffer_set_flags) \
	each(hb_face_create_for_tables) \
	each(hb_face_destroy) \
	each(hb_font_create) \
	each(hb_font_destroy) \
	each(hb_font_funcs_create) \
	each(hb_font_funcs_set_glyph_extents_func) \
	each(hb_font_funcs_set_glyph_h_advance_func) \
	each(hb_font_funcs_set_nominal_glyph_func) \
	each(hb_font_set_funcs) \
	each(hb_font_set_scale) \
	each(hb_shape)
/* clang-format on */
DYNAMIC_LIBRARY(hb, LIBRARY, FUNCTIONS)

/* A font's rules, which take far longer to prepare than to use. */
struct prepared {
	struct prepared *next;
	const void *font;
	const struct face_rules *rules;
	hb_face_t *face;
	hb_font_t *shaping_font;

	/* These describe the word that is being shaped. */
	const struct face *sized;
	struct budget *budget;
};

static struct prepared *all_prepared;

static uint32_t code_of(const struct face *face, hb_codepoint_t number)
{
	return face->rules && number != 0 ? number | FACE_BY_INDEX : number;
}

static bool find(const struct prepared *prepared, hb_codepoint_t number, struct glyph *glyph)
{
	const struct face *face = prepared->sized;

	return number != 0 &&
	       face->find(face, code_of(face, number), false, glyph, prepared->budget);
}

/*
 * For a font with no rules, HarfBuzz makes them up from the forms that the font has. It would take
 * Unifont's picture of NUL for one, and these are too crowded for so few pixels.
 */
static bool is_ornamental_ligature(hb_codepoint_t codepoint)
{
	return codepoint >= 0xfc00 && codepoint <= 0xfd8f;
}

static hb_bool_t get_number(hb_font_t *font, void *data, hb_codepoint_t codepoint,
			    hb_codepoint_t *number, void *unused)
{
	const struct prepared *prepared = data;
	const struct face *face = prepared->sized;
	struct budget unlimited = { .left = INT64_MAX };
	struct glyph glyph;

	(void)font;
	(void)unused;
	if (codepoint == 0 || is_ornamental_ligature(codepoint))
		*number = 0;
	else if (prepared->rules)
		*number = prepared->rules->index_of(face, codepoint);
	else
		*number = face->find(face, codepoint, false, &glyph, &unlimited) ? codepoint : 0;
	return *number != 0;
}

static hb_position_t get_advance(hb_font_t *font, void *data, hb_codepoint_t number, void *unused)
{
	const struct prepared *prepared = data;
	struct glyph glyph = { .advance = prepared->sized->ascent * 2 / 3 };

	(void)font;
	(void)unused;
	find(prepared, number, &glyph);
	return glyph.advance * UNITS_PER_PIXEL;
}

/* A bitmap font's glyph is a whole cell, and its marks are drawn to lie over another. */
static hb_bool_t get_extents(hb_font_t *font, void *data, hb_codepoint_t number,
			     hb_glyph_extents_t *extents, void *unused)
{
	const struct prepared *prepared = data;
	struct glyph glyph;

	(void)font;
	(void)unused;
	if (!face_has_tables(prepared->sized) || !find(prepared, number, &glyph))
		return false;
	*extents = (hb_glyph_extents_t){ glyph.left * UNITS_PER_PIXEL, glyph.top * UNITS_PER_PIXEL,
					 glyph.w * UNITS_PER_PIXEL, -glyph.h * UNITS_PER_PIXEL };
	return true;
}

static hb_blob_t *get_table(hb_face_t *face, hb_tag_t tag, void *data)
{
	static const hb_tag_t needed[] = { HB_TAG('h', 'e', 'a', 'd'), HB_TAG('m', 'a', 'x', 'p'),
					   HB_TAG('G', 'D', 'E', 'F'), HB_TAG('G', 'S', 'U', 'B'),
					   HB_TAG('G', 'P', 'O', 'S') };
	const struct prepared *prepared = data;
	char *table = NULL;
	size_t size = 0;

	(void)face;
	for (size_t i = 0;
	     prepared->rules && prepared->rules->read_table && !table && i < ARRAY_SIZE(needed);
	     i++) {
		if (needed[i] == tag)
			table = prepared->rules->read_table(prepared->font, tag, &size);
	}
	if (!table)
		return NULL;
	return hb.hb_blob_create(table, (unsigned)size, HB_MEMORY_MODE_WRITABLE, table, free);
}

/* NULL if the library is missing. */
static hb_font_funcs_t *callbacks(void)
{
	static hb_font_funcs_t *functions;
	static bool is_missing;

	if (functions || is_missing)
		return functions;
	is_missing = !hb_load();
	if (is_missing) {
		log_warning("Arabic, Indic and Thai letters do not join without " LIBRARY
			    "; install libharfbuzz0b and restart");
		return NULL;
	}
	functions = hb.hb_font_funcs_create();
	hb.hb_font_funcs_set_nominal_glyph_func(functions, get_number, NULL, NULL);
	hb.hb_font_funcs_set_glyph_h_advance_func(functions, get_advance, NULL, NULL);
	hb.hb_font_funcs_set_glyph_extents_func(functions, get_extents, NULL, NULL);
	return functions;
}

static struct prepared *prepare(const struct face *face)
{
	struct prepared *prepared = all_prepared;

	while (prepared && prepared->font != face->font)
		prepared = prepared->next;
	if (prepared || !callbacks())
		return prepared;
	prepared = malloc(sizeof(*prepared));
	if (!prepared)
		return NULL;
	*prepared =
		(struct prepared){ .next = all_prepared, .font = face->font, .rules = face->rules };
	prepared->face = hb.hb_face_create_for_tables(get_table, prepared, NULL);
	prepared->shaping_font = hb.hb_font_create(prepared->face);
	hb.hb_font_set_funcs(prepared->shaping_font, callbacks(), prepared, NULL);
	all_prepared = prepared;
	return prepared;
}

void shaper_forget(const void *font)
{
	struct prepared **link = &all_prepared, *prepared;

	while (*link && (*link)->font != font)
		link = &(*link)->next;
	prepared = *link;
	if (!prepared)
		return;
	*link = prepared->next;
	hb.hb_font_destroy(prepared->shaping_font);
	hb.hb_face_destroy(prepared->face);
	free(prepared);
}

static int pixels(hb_position_t units)
{
	return round_to_int((double)units / UNITS_PER_PIXEL);
}

static void take_glyphs(struct word *word, hb_buffer_t *buffer)
{
	unsigned count = 0;
	const hb_glyph_info_t *infos = hb.hb_buffer_get_glyph_infos(buffer, &count);
	const hb_glyph_position_t *positions = hb.hb_buffer_get_glyph_positions(buffer, NULL);

	word->count = positions ? MIN(count, WORD_MAX_GLYPHS) : 0;
	for (size_t i = 0; i < word->count; i++)
		word->glyphs[i] = (struct shaped_glyph){
			.code = code_of(&word->face, infos[i].codepoint),
			.cluster = infos[i].cluster,
			.advance = CLAMP(pixels(positions[i].x_advance), 0, 4 * FACE_LARGEST_SIZE),
			.right = pixels(positions[i].x_offset),
			.up = pixels(positions[i].y_offset),
		};
}

static bool shape(const struct characters *text, struct word *word, struct budget *budget)
{
	const struct face *face = &word->face;
	struct prepared *prepared = prepare(face);
	int length = (int)(word->end - word->start);
	int em = face_has_tables(face) ? face->size : face->ascent + face->descent;
	hb_buffer_t *buffer;

	if (!prepared)
		return false;
	budget_spend(budget, COST_OF_WORD_SHAPING + length * COST_OF_CHARACTER_SHAPING);
	prepared->sized = face;
	prepared->budget = budget;
	hb.hb_font_set_scale(prepared->shaping_font, em * UNITS_PER_PIXEL, em * UNITS_PER_PIXEL);

	buffer = hb.hb_buffer_create();
	hb.hb_buffer_add_utf32(buffer, (const uint32_t *)text->codepoints, (int)text->count,
			       (unsigned)word->start, length);
	hb.hb_buffer_guess_segment_properties(buffer);
	hb.hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
	hb.hb_shape(prepared->shaping_font, buffer, NULL, 0);
	take_glyphs(word, buffer);
	hb.hb_buffer_destroy(buffer);
	return word->count > 0;
}

const struct shaper *shaper_get(void)
{
	static const struct shaper shaper = { bidi_order, shape };

	return &shaper;
}
