#include "draw/letters.h"

#include "draw/script.h"

#define COST_OF_CHARACTER 10

static bool find_in(const struct text_layout *layout, const struct face *face, uint32_t code,
		    bool with_bitmap, struct letter *letter)
{
	if (!face->find(face, code, with_bitmap, &letter->glyph, layout->budget))
		return false;
	letter->scale = face->scale;
	letter->advance = letter->glyph.advance * face->scale;
	letter->ascent = face->ascent * face->scale;
	letter->descent = face->descent * face->scale;
	return true;
}

static bool find_fallback(const struct text_layout *layout, int32_t codepoint, struct face *face)
{
	const struct typeface *typeface = &layout->style.typeface;

	return typeface->fallback && typeface->fallback(typeface, face_height(&layout->face),
							codepoint, face, layout->budget);
}

struct letter letter_find(const struct text_layout *layout, int32_t codepoint, bool with_bitmap)
{
	struct letter letter = { 0 };
	struct face fallback;

	budget_spend(layout->budget, COST_OF_CHARACTER);
	if (character_is_invisible(codepoint) ||
	    find_in(layout, &layout->face, (uint32_t)codepoint, with_bitmap, &letter))
		return letter;
	if (find_fallback(layout, codepoint, &fallback) &&
	    find_in(layout, &fallback, (uint32_t)codepoint, with_bitmap, &letter))
		return letter;
	if (!find_in(layout, &layout->face, '0', false, &letter))
		letter.advance = DIV_ROUND_UP(face_height(&layout->face), 2);
	letter.is_missing = true;
	return letter;
}

struct letter letter_of_word(const struct text_layout *layout, const struct word *word,
			     const struct shaped_glyph *shaped, bool with_bitmap)
{
	struct letter letter = { 0 };

	letter.is_missing = shaped->code == 0 ||
			    !find_in(layout, &word->face, shaped->code, with_bitmap, &letter);
	letter.advance = shaped->advance * word->face.scale;
	letter.glyph.left += shaped->right;
	letter.glyph.top += shaped->up;
	return letter;
}

static size_t end_of_word(const struct characters *text, const struct script *script, size_t start,
			  size_t limit)
{
	size_t end = start + 1;

	limit = MIN(limit, start + WORD_MAX_CHARACTERS);
	for (; end < limit; end++) {
		int32_t codepoint = text->codepoints[end];
		bool is_mark = character_is_mark(codepoint);

		if (!character_is_joiner(codepoint) && script_of(codepoint) != script)
			break;
		if (script->shaping == SHAPES_MARKS && !is_mark)
			break;
		/* Thai has no spaces. A long run is cut where no mark is torn from its letter. */
		if (end - start >= WORD_MAX_CHARACTERS - 8 && !is_mark &&
		    !character_is_mark(text->codepoints[end - 1]))
			break;
	}
	return end;
}

/* The first character of the word that a face lacks; the word's end if it has them all. */
static size_t first_lacking(const struct text_layout *layout, const struct face *face,
			    const struct word *word)
{
	size_t at = word->start;

	for (struct glyph glyph; at < word->end; at++) {
		int32_t codepoint = layout->text->codepoints[at];

		if (!character_is_joiner(codepoint) &&
		    !face->find(face, (uint32_t)codepoint, false, &glyph, layout->budget))
			break;
	}
	return at;
}

/* A bitmap font may have a script's letters, but not the forms or rules that join them. */
static bool can_join(const struct text_layout *layout, const struct script *script)
{
	const uint32_t joined_arabic_letter = 0xfe92;
	const struct face *face = &layout->face;
	struct glyph glyph;

	if (face_has_tables(face) || script->shaping == SHAPES_MARKS)
		return true;
	return script->shaping == SHAPES_WORDS &&
	       face->find(face, joined_arabic_letter, false, &glyph, layout->budget);
}

bool word_find(const struct text_layout *layout, size_t start, size_t limit, struct word *word)
{
	const int32_t *codepoints = layout->text->codepoints;
	const struct script *script =
		codepoints[start] < SCRIPT_FIRST_COMPLEX ? NULL : script_of(codepoints[start]);
	size_t reached = start;

	if (!script || !layout->style.typeface.shaper)
		return false;
	word->start = start;
	word->end = end_of_word(layout->text, script, start, limit);
	word->count = 0;
	if (script->shaping == SHAPES_MARKS && word->end == start + 1)
		return false;

	/* Letters only join within one face, so the one that gets furthest takes the word. */
	word->face = layout->face;
	if (can_join(layout, script))
		reached = first_lacking(layout, &layout->face, word);
	for (struct face other;
	     reached < word->end && find_fallback(layout, codepoints[reached], &other);) {
		size_t other_reached = first_lacking(layout, &other, word);

		if (other_reached <= reached)
			break;
		reached = other_reached;
		word->face = other;
	}
	if (reached == start)
		reached = first_lacking(layout, &layout->face, word);
	word->end = reached;
	return reached > start;
}

bool word_shape(const struct text_layout *layout, struct word *word)
{
	return layout->style.typeface.shaper->shape(layout->text, word, layout->budget);
}
