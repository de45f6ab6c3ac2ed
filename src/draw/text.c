#include "draw/text.h"

#include "draw/shapes.h"

#define ELLIPSIS 0x2026
#define COST_OF_CHARACTER 10
#define COST_OF_LINE 20

struct placed_glyph {
	bool to_draw;
	bool is_missing; /* and so drawn as a box */
	struct glyph glyph;
	int scale;
	int advance;
};

static bool find_in(struct text_layout *layout, const struct face *face, int32_t codepoint,
		    struct placed_glyph *placed)
{
	if (!face->find(face, (uint32_t)codepoint, placed->to_draw, &placed->glyph, layout->budget))
		return false;
	placed->scale = face->scale;
	placed->advance = placed->glyph.advance * face->scale;
	layout->ascent = MAX(layout->ascent, face->ascent * face->scale);
	layout->descent = MAX(layout->descent, face->descent * face->scale);
	return true;
}

static bool has_fallback(struct text_layout *layout)
{
	const struct typeface *typeface = &layout->style.typeface;

	if (layout->fallback_state == FALLBACK_UNASKED) {
		bool found = typeface->fallback &&
			     typeface->fallback(typeface, face_height(&layout->face),
						&layout->fallback, layout->budget);

		layout->fallback_state = found ? FALLBACK_FOUND : FALLBACK_NONE;
	}
	return layout->fallback_state == FALLBACK_FOUND;
}

static struct placed_glyph look_up(struct text_layout *layout, int32_t codepoint, bool to_draw)
{
	struct placed_glyph placed = { .to_draw = to_draw };

	budget_spend(layout->budget, COST_OF_CHARACTER);
	if (find_in(layout, &layout->face, codepoint, &placed))
		return placed;
	if (has_fallback(layout) && find_in(layout, &layout->fallback, codepoint, &placed))
		return placed;
	if (!find_in(layout, &layout->face, '0', &placed))
		placed.advance = DIV_ROUND_UP(face_height(&layout->face), 2);
	placed.is_missing = true;
	return placed;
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

/* As much of a paragraph as is no wider than room, but for a first character that must go. */
static struct text_line take_characters(struct text_layout *layout, size_t start, int room,
					struct text_line *last_break)
{
	const struct characters *text = layout->text;
	struct text_line line = { .start = start, .end = start };

	for (; line.end < text->count && text->codepoints[line.end] != '\n' &&
	       layout->budget->left >= 0;
	     line.end++) {
		int advance = look_up(layout, text->codepoints[line.end], false).advance;

		if (last_break && line.end > start && may_break_before(text, line.end))
			*last_break = line;
		if (line.width + advance > room && (line.end > start || !last_break))
			break;
		line.width += advance;
	}
	return line;
}

static bool ends_paragraph(const struct characters *text, size_t at)
{
	return at == text->count || text->codepoints[at] == '\n';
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
		int dots = look_up(layout, ELLIPSIS, false).advance;

		line = take_characters(layout, start, layout->room_w - dots, NULL);
		line.width += dots;
		line.ellipsis = true;
	}
	return line;
}

struct text_line text_next_line(struct text_layout *layout, size_t start, int reach)
{
	struct text_line line;

	budget_spend(layout->budget, COST_OF_LINE);
	if (layout->style.overflow == OVERFLOW_WRAP)
		return wrapped_line(layout, start);
	if (layout->style.overflow == OVERFLOW_ELLIPSIS)
		line = shortened_line(layout, start);
	else
		line = take_characters(layout, start, reach, NULL);
	line.next = end_of_paragraph(layout->text, line.end) + 1;
	return line;
}

static int line_pitch(const struct text_layout *layout)
{
	return layout->style.line_height > 0 ? layout->style.line_height
					     : layout->ascent + layout->descent;
}

static int height_of_lines(const struct text_layout *layout, int lines)
{
	return (int)MIN((int64_t)(lines - 1) * line_pitch(layout), TEXT_FARTHEST) + layout->ascent +
	       layout->descent;
}

static void set_size(struct text_layout *layout, int size)
{
	const struct typeface *typeface = &layout->style.typeface;

	layout->face = typeface->at_size(typeface, size, layout->budget);
	layout->fallback_state = FALLBACK_UNASKED;
	layout->ascent = layout->face.ascent * layout->face.scale;
	layout->descent = layout->face.descent * layout->face.scale;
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
	size_t start = 0;
	bool fits = true;

	set_size(layout, size);
	do {
		struct text_line line =
			text_next_line(layout, start, trial ? layout->room_w : TEXT_FARTHEST);
		bool cut = layout->style.overflow != OVERFLOW_WRAP &&
			   !ends_paragraph(layout->text, line.end);

		layout->w = MAX(layout->w, line.width);
		layout->h = height_of_lines(layout, ++layout->lines);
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
	return (struct box){ aligned(layout->style.align, layout->room_w, layout->w),
			     text_top(layout), layout->w, layout->h };
}

static struct box ink_of(const struct text_layout *layout, const struct placed_glyph *placed)
{
	const struct glyph *glyph = &placed->glyph;
	int scale = placed->scale;

	if (placed->is_missing) {
		int height = MAX(layout->face.ascent * layout->face.scale * 7 / 8, 3);

		return (struct box){ 0, -height, placed->advance - 1, height };
	}
	return (struct box){ glyph->left * scale, -glyph->top * scale, glyph->w * scale,
			     glyph->h * scale };
}

struct box text_line_ink(struct text_layout *layout, const struct text_line *line)
{
	struct box ink = { 0 };
	int x = 0;

	for (size_t i = line->start; i < line->end; i++) {
		struct placed_glyph placed = look_up(layout, layout->text->codepoints[i], false);

		ink = box_union(ink, box_moved(ink_of(layout, &placed), x, 0));
		x += placed.advance;
	}
	return ink;
}

static int draw_character(struct text_layout *layout, const struct canvas *canvas,
			  int32_t codepoint, int x, int baseline)
{
	struct placed_glyph placed = look_up(layout, codepoint, true);
	struct box ink = box_moved(ink_of(layout, &placed), x, baseline);

	if (placed.is_missing)
		draw_rect(canvas, ink, 0, false);
	else
		canvas_blit_scaled(canvas, placed.glyph.bitmap, ink.x, ink.y, placed.scale);
	return placed.advance;
}

void text_draw_line(struct text_layout *layout, const struct canvas *canvas,
		    const struct text_line *line, int x, int baseline)
{
	/* A glyph may reach back over its pen position, though never by a line's height. */
	int right = canvas->clip.x + canvas->clip.w + layout->ascent + layout->descent;

	for (size_t i = line->start; i < line->end && x < right && layout->budget->left >= 0; i++)
		x += draw_character(layout, canvas, layout->text->codepoints[i], x, baseline);
	if (line->ellipsis)
		draw_character(layout, canvas, ELLIPSIS, x, baseline);
}

void text_draw(struct text_layout *layout, const struct canvas *canvas, int x, int y)
{
	int height = layout->ascent + layout->descent;
	int top = y + text_top(layout);
	int reach = TEXT_FARTHEST;

	if (layout->style.align == ALIGN_START)
		reach = canvas->clip.x + canvas->clip.w - x + 4 * height;
	for (size_t start = 0; start < layout->text->count && layout->budget->left >= 0;
	     top += line_pitch(layout)) {
		struct text_line line;

		if (top - height > canvas->clip.y + canvas->clip.h)
			break;
		line = text_next_line(layout, start, reach);
		if (top + 2 * height > canvas->clip.y)
			text_draw_line(layout, canvas, &line,
				       x + aligned(layout->style.align, layout->room_w, line.width),
				       top + layout->ascent);
		start = line.next;
	}
}
