/* Breaks text into lines, chooses its size, and places the lines in their room. */
#include "draw/text.h"

#include "draw/letters.h"
#include "draw/script.h"

#define COST_OF_LINE 20

/* Characters between which no line may break, and the room that they take. */
struct cluster {
	size_t end;
	int advance, ascent, descent;
};

static struct cluster cluster_of_word(const struct word *word, size_t start)
{
	const struct face *face = &word->face;
	struct cluster cluster = { word->end, 0, face->ascent * face->scale,
				   face->descent * face->scale };

	for (const struct shaped_glyph *glyph = word->glyphs; glyph < word->glyphs + word->count;
	     glyph++) {
		if (glyph->cluster == start)
			cluster.advance += glyph->advance * face->scale;
		else if (glyph->cluster > start)
			cluster.end = MIN(cluster.end, glyph->cluster);
	}
	return cluster;
}

/* The word is the last that was shaped, which the next call may go on in. */
static struct cluster next_cluster(const struct text_layout *layout, size_t start,
				   struct word *word)
{
	struct letter letter;

	if (start < word->end)
		return cluster_of_word(word, start);
	if (word_find(layout, start, layout->text->count, word) && word_shape(layout, word))
		return cluster_of_word(word, start);
	word->end = 0;
	letter = letter_find(layout, layout->text->codepoints[start], false);
	return (struct cluster){ start + 1, letter.advance, letter.ascent, letter.descent };
}

static bool may_break_before(const struct characters *text, size_t at)
{
	int32_t before = text->codepoints[at - 1], here = text->codepoints[at];

	if (before == ' ' || here == ' ')
		return before != ' ';
	return character_is_ideographic(here) ||
	       (before == '-' && at > 1 && text->codepoints[at - 2] != ' ');
}

static size_t end_of_paragraph(const struct characters *text, size_t at)
{
	while (at < text->count && text->codepoints[at] != '\n')
		at++;
	return at;
}

static bool ends_paragraph(const struct characters *text, size_t at)
{
	return at == text->count || text->codepoints[at] == '\n';
}

static void grow_line(struct text_line *line, int advance, int ascent, int descent)
{
	line->width += advance;
	line->ascent = MAX(line->ascent, ascent);
	line->descent = MAX(line->descent, descent);
}

/* As much of a paragraph as is no wider than room, but for a first character that must go. */
static struct text_line take_characters(struct text_layout *layout, size_t start, int room,
					struct text_line *last_break)
{
	const struct characters *text = layout->text;
	const struct face *face = &layout->face;
	struct text_line line = { .start = start,
				  .end = start,
				  .ascent = face->ascent * face->scale,
				  .descent = face->descent * face->scale };
	struct word word;

	word.end = 0;
	while (!ends_paragraph(text, line.end) && layout->budget->left >= 0) {
		struct cluster cluster = next_cluster(layout, line.end, &word);

		if (last_break && line.end > start && may_break_before(text, line.end))
			*last_break = line;
		if (line.width + cluster.advance > room && (line.end > start || !last_break))
			break;
		grow_line(&line, cluster.advance, cluster.ascent, cluster.descent);
		line.end = cluster.end;
	}
	return line;
}

static struct text_line wrapped_line(struct text_layout *layout, size_t start)
{
	const struct characters *text = layout->text;
	struct text_line last_break = { .start = start, .end = start };
	struct text_line line = take_characters(layout, start, layout->room_w, &last_break);

	if (!ends_paragraph(text, line.end)) {
		if (last_break.end > start)
			line = last_break;
		else
			layout->splits_a_word = true;
	}
	line.next = line.end;
	while (line.next < text->count && text->codepoints[line.next] == ' ')
		line.next++;
	line.next += ends_paragraph(text, line.next);
	return line;
}

static struct text_line shortened_line(struct text_layout *layout, size_t start)
{
	struct text_line line = take_characters(layout, start, layout->room_w, NULL);

	if (!ends_paragraph(layout->text, line.end)) {
		struct letter dots = letter_find(layout, ELLIPSIS, false);

		line = take_characters(layout, start, layout->room_w - dots.advance, NULL);
		grow_line(&line, dots.advance, dots.ascent, dots.descent);
		line.ellipsis = true;
	}
	return line;
}

static bool runs_from_the_right(struct text_layout *layout, size_t start)
{
	if (!layout->style.typeface.shaper)
		return false;
	if (start == 0 || layout->text->codepoints[start - 1] == '\n')
		layout->paragraph_runs_left = paragraph_is_right_to_left(layout->text, start);
	return layout->paragraph_runs_left;
}

struct text_line text_next_line(struct text_layout *layout, size_t start, int reach)
{
	struct text_line line;

	budget_spend(layout->budget, COST_OF_LINE);
	if (layout->style.overflow == OVERFLOW_WRAP)
		line = wrapped_line(layout, start);
	else if (layout->style.overflow == OVERFLOW_ELLIPSIS)
		line = shortened_line(layout, start);
	else
		line = take_characters(layout, start, reach, NULL);
	if (layout->style.overflow != OVERFLOW_WRAP)
		line.next = end_of_paragraph(layout->text, line.end) + 1;
	line.is_right_to_left = runs_from_the_right(layout, start);
	return line;
}

/* Stacks lines, each as tall as it needs; or, with a line_height, with even baselines. */
struct lines {
	int count, baseline, bottom;
};

static void stack_line(struct lines *lines, const struct text_layout *layout,
		       const struct text_line *line)
{
	if (lines->count > 0 && layout->style.line_height > 0)
		lines->baseline += layout->style.line_height;
	else
		lines->baseline = lines->bottom + line->ascent;
	lines->baseline = MIN(lines->baseline, TEXT_FARTHEST);
	lines->bottom = MAX(lines->bottom, lines->baseline + line->descent);
	lines->count++;
}

static void set_size(struct text_layout *layout, int size)
{
	const struct typeface *typeface = &layout->style.typeface;

	layout->face = typeface->at_size(typeface, size, layout->budget);
	layout->tallest_line = face_height(&layout->face);
	layout->w = layout->lines = 0;
	layout->splits_a_word = false;
}

void text_begin(struct text_layout *layout, const struct characters *text,
		const struct text_style *style, int w, struct budget *budget)
{
	*layout = (struct text_layout){
		.text = text, .style = *style, .room_w = w, .budget = budget
	};
	set_size(layout, style->size);
}

/* Returns whether it all fits. A trial gives up as soon as it does not. */
static bool measure(struct text_layout *layout, int size, bool trial)
{
	struct lines lines = { 0 };
	size_t start = 0;
	bool fits = true;

	set_size(layout, size);
	do {
		struct text_line line =
			text_next_line(layout, start, trial ? layout->room_w : TEXT_FARTHEST);
		bool cut = layout->style.overflow != OVERFLOW_WRAP &&
			   !ends_paragraph(layout->text, line.end);

		layout->w = MAX(layout->w, line.width);
		stack_line(&lines, layout, &line);
		layout->h = lines.bottom;
		layout->lines = lines.count;
		layout->tallest_line = MAX(layout->tallest_line, line.ascent + line.descent);
		layout->has_right_to_left |= line.is_right_to_left;
		if (start == 0)
			layout->is_right_to_left = line.is_right_to_left;
		fits = fits && layout->h <= layout->room_h && !layout->splits_a_word && !cut &&
		       layout->w <= layout->room_w;
		start = line.next;
	} while (start < layout->text->count && (fits || !trial) && layout->budget->left >= 0);
	return fits;
}

static int largest_fitting_size(struct text_layout *layout)
{
	int fitting = 1, too_large = MIN(layout->room_h, FACE_LARGEST_SIZE) + 1;

	while (too_large - fitting > 1) {
		int size = (fitting + too_large) / 2;

		if (measure(layout, size, true))
			fitting = size;
		else
			too_large = size;
	}
	return fitting;
}

void text_lay_out(struct text_layout *layout, const struct characters *text,
		  const struct text_style *style, int w, int h, struct budget *budget)
{
	int size = style->size;

	*layout = (struct text_layout){
		.text = text, .style = *style, .room_w = w, .room_h = h, .budget = budget
	};
	if (size == TEXT_SIZE_FIT) {
		/* A marquee moves instead of shrinking, so only the height limits it. */
		layout->room_w = style->overflow == OVERFLOW_MARQUEE ? TEXT_FARTHEST : w;
		size = largest_fitting_size(layout);
		layout->room_w = w;
	}
	measure(layout, size, false);
}

enum alignment text_line_alignment(const struct text_line *line, enum alignment alignment)
{
	if (alignment != ALIGN_NATURAL)
		return alignment;
	return line->is_right_to_left ? ALIGN_END : ALIGN_START;
}

static int aligned(enum alignment alignment, int room, int length)
{
	if (alignment == ALIGN_START)
		return 0;
	return alignment == ALIGN_MIDDLE ? (room - length) / 2 : room - length;
}

int text_top(const struct text_layout *layout)
{
	return aligned(layout->style.valign, layout->room_h, layout->h);
}

struct box text_extent(const struct text_layout *layout)
{
	struct text_line first = { .is_right_to_left = layout->is_right_to_left };

	return (struct box){ aligned(text_line_alignment(&first, layout->style.align),
				     layout->room_w, layout->w),
			     text_top(layout), layout->w, layout->h };
}

/* What lies beyond the canvas need not be measured, unless it moves what lies on it. */
static int reach_of(const struct text_layout *layout, const struct canvas *canvas, int x)
{
	bool starts_left =
		layout->style.align == ALIGN_START || layout->style.align == ALIGN_NATURAL;

	if (!starts_left || layout->has_right_to_left ||
	    layout->tallest_line > face_height(&layout->face))
		return TEXT_FARTHEST;
	return canvas->clip.x + canvas->clip.w - x + 4 * layout->tallest_line;
}

void text_draw(struct text_layout *layout, const struct canvas *canvas, int x, int y)
{
	int margin = 2 * layout->tallest_line, reach = reach_of(layout, canvas, x);
	int top = y + text_top(layout);
	struct lines lines = { 0 };

	for (size_t start = 0; start < layout->text->count && layout->budget->left >= 0;) {
		struct text_line line = text_next_line(layout, start, reach);
		enum alignment align = text_line_alignment(&line, layout->style.align);

		stack_line(&lines, layout, &line);
		if (top + lines.baseline - margin > canvas->clip.y + canvas->clip.h)
			break;
		if (top + lines.baseline + margin > canvas->clip.y)
			text_draw_line(layout, canvas, &line,
				       x + aligned(align, layout->room_w, line.width),
				       top + lines.baseline);
		start = line.next;
	}
}
