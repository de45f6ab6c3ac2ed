/* Goes through a line's glyphs from left to right, to draw them or to find their ink. */
#include "draw/letters.h"
#include "draw/script.h"
#include "draw/shapes.h"

#define COST_OF_ORDERING 200

struct pen {
	struct text_layout *layout;
	const struct text_line *line;
	const struct canvas *canvas; /* NULL to measure only */
	int x, baseline;
	struct box ink;
};

static struct box ink_of(const struct text_layout *layout, const struct letter *letter)
{
	const struct glyph *glyph = &letter->glyph;
	int scale = letter->scale;

	if (letter->is_missing) {
		int height = MAX(layout->face.ascent * layout->face.scale * 7 / 8, 3);

		return (struct box){ 0, -height, letter->advance - 1, height };
	}
	return (struct box){ glyph->left * scale, -glyph->top * scale, glyph->w * scale,
			     glyph->h * scale };
}

static void put_letter(struct pen *pen, struct letter letter)
{
	struct box ink = box_moved(ink_of(pen->layout, &letter), pen->x, pen->baseline);

	pen->x += letter.advance;
	if (!pen->canvas)
		pen->ink = box_union(pen->ink, ink);
	else if (letter.is_missing)
		draw_rect(pen->canvas, ink, 0, false);
	else if (letter.glyph.bitmap)
		canvas_blit_scaled(pen->canvas, letter.glyph.bitmap, ink.x, ink.y, letter.scale);
}

static void put_character(struct pen *pen, int32_t codepoint)
{
	put_letter(pen, letter_find(pen->layout, codepoint, pen->canvas));
}

/* Puts the word that starts there, or else that one character. Returns where it ends. */
static size_t put_piece(struct pen *pen, size_t start, int32_t codepoint)
{
	struct word word;

	if (!word_find(pen->layout, start, pen->line->end, &word)) {
		put_character(pen, codepoint);
		return start + 1;
	}
	if (!word_shape(pen->layout, &word)) {
		for (size_t i = start; i < word.end; i++)
			put_character(pen, pen->layout->text->codepoints[i]);
	}
	for (size_t i = 0; i < word.count; i++)
		put_letter(pen, letter_of_word(pen->layout, &word, &word.glyphs[i], pen->canvas));
	return word.end;
}

static bool may_go_on(const struct pen *pen)
{
	/* A glyph may reach back over its pen position, though never by a line's height. */
	int overhang = pen->line->ascent + pen->line->descent;

	if (!pen->canvas)
		return true;
	return pen->x < pen->canvas->clip.x + pen->canvas->clip.w + overhang &&
	       pen->layout->budget->left >= 0;
}

static bool needs_ordering(const struct pen *pen)
{
	if (!pen->layout->style.typeface.shaper || pen->line->end == pen->line->start)
		return false;
	for (size_t i = pen->line->start; i < pen->line->end; i++) {
		if (character_is_right_to_left(pen->layout->text->codepoints[i]))
			return true;
	}
	return pen->line->is_right_to_left;
}

/* A word has one direction, so it is put where its first character comes. */
static bool put_in_visual_order(struct pen *pen)
{
	const struct text_line *line = pen->line;
	struct characters part = { pen->layout->text->codepoints + line->start,
				   line->end - line->start };
	CLEANUP(freep) struct ordered_character *ordered = calloc(part.count, sizeof(*ordered));
	CLEANUP(freep) bool *starts_piece = calloc(part.count, sizeof(*starts_piece));
	struct word word;

	if (!budget_spend(pen->layout->budget, (int64_t)part.count * COST_OF_ORDERING) ||
	    !ordered || !starts_piece ||
	    !pen->layout->style.typeface.shaper->order(&part, line->is_right_to_left, ordered))
		return false;
	for (size_t at = line->start; at < line->end;) {
		starts_piece[at - line->start] = true;
		at = word_find(pen->layout, at, line->end, &word) ? word.end : at + 1;
	}
	for (size_t i = 0; i < part.count && may_go_on(pen); i++) {
		if (starts_piece[ordered[i].index])
			put_piece(pen, line->start + ordered[i].index, ordered[i].codepoint);
	}
	return true;
}

static void put_characters(struct pen *pen)
{
	if (needs_ordering(pen) && put_in_visual_order(pen))
		return;
	for (size_t at = pen->line->start; at < pen->line->end && may_go_on(pen);)
		at = put_piece(pen, at, pen->layout->text->codepoints[at]);
}

struct box text_line_ink(struct text_layout *layout, const struct text_line *line)
{
	struct pen pen = { .layout = layout, .line = line };

	put_characters(&pen);
	return pen.ink;
}

void text_draw_line(struct text_layout *layout, const struct canvas *canvas,
		    const struct text_line *line, int x, int baseline)
{
	struct pen pen = {
		.layout = layout, .line = line, .canvas = canvas, .x = x, .baseline = baseline
	};

	if (line->ellipsis && line->is_right_to_left)
		put_character(&pen, ELLIPSIS);
	put_characters(&pen);
	if (line->ellipsis && !line->is_right_to_left)
		put_character(&pen, ELLIPSIS);
}
