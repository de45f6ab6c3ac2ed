#include "view/context.h"

#include "draw/script.h"
#include "util/hash.h"

#define MARQUEE_SPEED 30 /* pixels a second */
#define MARQUEE_REST SEC /* before it moves, so that its start can be read */

int extent_ink_height(struct extent extent)
{
	return extent.above + extent.below;
}

int extent_height(struct extent extent)
{
	return MAX(extent.ascent + extent.descent, extent_ink_height(extent));
}

struct extent extent_join(struct extent one, struct extent other)
{
	return (struct extent){
		.w = one.w + other.w,
		.ascent = MAX(one.ascent, other.ascent),
		.descent = MAX(one.descent, other.descent),
		.above = MAX(one.above, other.above),
		.below = MAX(one.below, other.below),
	};
}

int extent_baseline(struct extent extent, struct box box, bool is_tight)
{
	int h = extent_height(extent);

	if (is_tight || h > box.h)
		return box.y + (box.h - extent_ink_height(extent)) / 2 + extent.above;
	return box.y + (box.h - h) / 2 + CLAMP(extent.ascent, extent.above, h - extent.below);
}

void context_check(struct layout_context *context, int r)
{
	if (r < 0)
		context->error = r;
}

static struct face built_in_face(const struct typeface *typeface, int size, struct budget *budget)
{
	(void)size;
	(void)budget;
	return type_face(*(const struct type *)typeface->font);
}

void context_begin_text(struct layout_context *context, struct text_layout *text_layout,
			const struct characters *text, struct type type, enum overflow overflow,
			int w)
{
	struct text_style style = { .typeface = context->layout->typeface,
				    .size = type.size,
				    .overflow = overflow };

	if (!context->layout->has_named_font) {
		style.typeface.at_size = built_in_face;
		style.typeface.font = &type;
	}
	text_begin(text_layout, text, &style, w, &context->budget);
	/* It has its face now, and the type will not outlast this call. */
	if (!context->layout->has_named_font)
		text_layout->style.typeface.font = NULL;
}

static struct extent extent_of(struct text_layout *text_layout, const struct text_line *line)
{
	const struct face *face = &text_layout->face;
	struct box ink = text_line_ink(text_layout, line);
	/* The gap that follows the last letter needs no room. */
	int last_gap = 1 + face_height(face) / 20;
	struct extent extent = {
		.w = MAX(line->width - last_gap, ink.x + ink.w),
		.ascent = face->ascent * face->scale,
		.descent = face->descent * face->scale,
		.above = MAX(-ink.y, 0),
		.below = MAX(ink.y + ink.h, 0),
	};

	return extent;
}

struct extent context_measure_start(struct layout_context *context, const struct characters *text,
				    struct type type, int reach)
{
	struct text_layout text_layout;
	struct text_line line;

	context_begin_text(context, &text_layout, text, type, OVERFLOW_CLIP, TEXT_FARTHEST);
	line = text_next_line(&text_layout, 0, reach);
	return extent_of(&text_layout, &line);
}

struct extent context_measure(struct layout_context *context, const struct characters *text,
			      struct type type)
{
	return context_measure_start(context, text, type, TEXT_FARTHEST);
}

void context_report(struct layout_context *context, const struct placed_text *placed)
{
	if (context->layout->take_text && !box_is_empty(placed->box))
		context->layout->take_text(context->layout->context, placed);
}

/* Digits are left out, so that a count within a long text does not keep starting it again. */
static uint64_t marquee_key(const struct phrase *phrase, int subpage)
{
	/* A title moves on through the subpages, and the lines of a table keep in step. */
	uint64_t key = phrase->role == ROLE_TITLE ? 0 : hash_number(HASH_START, (uint64_t)subpage);

	for (size_t i = 0; phrase->table_w == 0 && i < phrase->text.count; i++) {
		int32_t codepoint = phrase->text.codepoints[i];

		if (codepoint < '0' || codepoint > '9')
			key = hash_number(key, (uint64_t)codepoint);
	}
	return key;
}

/* False if there may be no more marquees. */
static bool start_moving(struct layout_context *context, const struct phrase *phrase,
			 struct text_layout *text_layout, const struct text_line *line,
			 struct box box, int baseline)
{
	struct layout *layout = context->layout;
	int strip_w = line->width + MIN(3 * box.h, box.w / 2);
	size_t pixels = (size_t)strip_w * (size_t)box.h;
	usec_t time = 2 * MARQUEE_REST + (usec_t)(line->width - box.w) * SEC / MARQUEE_SPEED;
	struct marquee marquee = {
		.box = box, .ink = context->canvas.ink, .speed = MARQUEE_SPEED, .rest = MARQUEE_REST
	};
	struct canvas canvas;

	if (pixels > layout->marquee_pixels || context->marquee_count == LAYER_MARQUEE_SLOTS)
		return false;
	layout->marquee_pixels -= pixels;
	layout->moving_time = MAX(layout->moving_time, time);
	context->marquee_count++;
	if (!layout->take_marquee)
		return true;

	marquee.key = marquee_key(phrase, layout->subpage);
	marquee.strip = bitmap_new(strip_w, box.h);
	if (!marquee.strip) {
		context_check(context, -ENOMEM);
		return true;
	}
	canvas = canvas_on(marquee.strip, INK_ON, &context->budget);
	marquee.moves_right = line->is_right_to_left;
	text_draw_line(text_layout, &canvas, line, marquee.moves_right ? strip_w - line->width : 0,
		       baseline - box.y);
	context_check(context, layout->take_marquee(layout->context, &marquee));
	return true;
}

static int aligned_x(enum alignment align, struct box box, int w)
{
	if (align == ALIGN_START)
		return box.x;
	return box.x + (align == ALIGN_MIDDLE ? (box.w - w) / 2 : box.w - w);
}

/* The rows of the box that the line takes. */
static struct box line_box(struct extent extent, struct box box, int baseline)
{
	int ascent = MAX(extent.ascent, extent.above), descent = MAX(extent.descent, extent.below);

	return box_intersect(box,
			     (struct box){ box.x, baseline - ascent, box.w, ascent + descent });
}

/* The lines of a table all keep its columns, whatever they start with. */
static struct text_line line_of_phrase(struct text_layout *text_layout, const struct phrase *phrase,
				       int reach)
{
	struct text_line line = text_next_line(text_layout, 0, reach);

	if (phrase->table_w > 0)
		line.is_right_to_left = false;
	else if (phrase->paragraph && text_layout->style.typeface.shaper)
		line.is_right_to_left = paragraph_is_right_to_left(phrase->paragraph, 0);
	return line;
}

void context_write(struct layout_context *context, const struct phrase *phrase, struct box box,
		   int baseline)
{
	struct placed_text placed = { .role = phrase->role, .text = phrase->text };
	struct canvas canvas = canvas_within(&context->canvas, box);
	struct text_layout text_layout;
	struct text_line line;
	struct extent extent;

	context_begin_text(context, &text_layout, &phrase->text, phrase->type, OVERFLOW_CLIP,
			   box.w);
	line = line_of_phrase(&text_layout, phrase, TEXT_FARTHEST);
	extent = extent_of(&text_layout, &line);
	placed.box = line_box(extent, box, baseline);
	if (box_is_empty(placed.box) || extent_ink_height(extent) == 0)
		return;

	if (phrase->table_w > box.w)
		line.width = phrase->table_w;
	if (MAX(extent.w, phrase->table_w) <= box.w) {
		placed.box.x = aligned_x(text_line_alignment(&line, phrase->align), box,
					 MAX(extent.w, phrase->table_w));
		placed.box.w = extent.w;
	} else if (phrase->overflow == OVERFLOW_MARQUEE &&
		   start_moving(context, phrase, &text_layout, &line, placed.box, baseline)) {
		context_report(context, &placed);
		return;
	} else {
		if (phrase->overflow != OVERFLOW_CLIP)
			text_layout.style.overflow = OVERFLOW_ELLIPSIS;
		line = line_of_phrase(&text_layout, phrase, box.w);
		placed.text.count = line.end;
		placed.is_cut = line.end < phrase->text.count;
		placed.box.w = MIN(line.width, box.w);
		if (line.is_right_to_left)
			placed.box.x += box.w - placed.box.w;
	}
	text_draw_line(&text_layout, &canvas, &line, placed.box.x, baseline);
	context_report(context, &placed);
}

void context_draw_icon(struct layout_context *context, const struct icon *icon, int side,
		       struct box box)
{
	struct canvas canvas = canvas_within(&context->canvas, box);

	context_check(context, draw_icon(&canvas, icon, box.x + (box.w - side) / 2,
					 box.y + (box.h - side) / 2, side));
}
