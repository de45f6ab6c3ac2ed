#include "view/context.h"

#include "draw/script.h"
#include "draw/squash.h"
#include "util/hash.h"

#define MARQUEE_REST SEC /* before it moves, so that its start can be read */

int extent_ink_height(struct extent extent)
{
	return extent.above + extent.below;
}

int extent_height(struct extent extent)
{
	return MAX(extent.ascent + extent.descent, extent_ink_height(extent));
}

int extent_baseline(struct extent extent, struct box box)
{
	int h = extent_height(extent);

	if (h > box.h)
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
	struct extent extent = {
		.w = ink.x + ink.w,
		.ascent = face->ascent * face->scale,
		.descent = face->descent * face->scale,
		.above = -ink.y,
		.below = ink.y + ink.h,
	};

	return extent;
}

struct extent context_measure_start(struct layout_context *context, const struct characters *text,
				    struct type type, int reach)
{
	struct text_layout text_layout;
	struct text_line line;
	struct extent extent;

	context_begin_text(context, &text_layout, text, type, OVERFLOW_CLIP, TEXT_FARTHEST);
	line = text_next_line(&text_layout, 0, reach);
	extent = extent_of(&text_layout, &line);
	if (line.end < text->count)
		extent.w = MAX(extent.w, reach + 1);
	return extent;
}

struct extent context_measure(struct layout_context *context, const struct characters *text,
			      struct type type)
{
	return context_measure_start(context, text, type, TEXT_FARTHEST);
}

void context_report(struct layout_context *context, const struct placed_text *placed)
{
	if (context->open_groups > 0)
		context->group = box_union(context->group, placed->box);
	else if (context->layout->take_text && !box_is_empty(placed->box))
		context->layout->take_text(context->layout->context, placed);
}

void context_open_group(struct layout_context *context)
{
	if (context->open_groups++ == 0)
		context->group = (struct box){ 0 };
}

void context_close_group(struct layout_context *context, enum role role,
			 const struct characters *text)
{
	context->open_groups--;
	context_report(context,
		       &(struct placed_text){ .role = role, .text = *text, .box = context->group });
}

void context_set_limit(struct layout_context *context, struct box box)
{
	const struct safe_area *area = &context->layout->area;

	context->limit = box_intersect(box, box_union(area->body, area->band));
	context->canvas.clip = box_intersect(context->limit, bitmap_box(context->canvas.bitmap));
}

void context_erase(struct layout_context *context, struct box box)
{
	canvas_erase(&context->canvas, box);
	if (context->layout->drop_marquees)
		context->layout->drop_marquees(context->layout->context, box);
}

/* Puts the top of the line's ink at the top of the box. */
static void draw_into(struct layout_context *context, const struct canvas *canvas,
		      struct text_layout *text_layout, const struct text_line *line,
		      struct extent extent, struct box box)
{
	CLEANUP(freep) struct bitmap *tall = NULL;
	struct canvas own;

	if (extent_ink_height(extent) <= box.h || extent_ink_height(extent) > SQUASH_MAX_HEIGHT) {
		text_draw_line(text_layout, canvas, line, box.x, box.y + extent.above);
		return;
	}
	tall = bitmap_new(box.w, extent_ink_height(extent));
	if (!tall) {
		context_check(context, -ENOMEM);
		return;
	}
	own = canvas_on(tall, INK_ON, &context->budget);
	text_draw_line(text_layout, &own, line, 0, extent.above);
	draw_squashed(canvas, tall, box);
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
			 struct extent extent, struct box box)
{
	struct layout *layout = context->layout;
	int strip_w = line->width + MIN(3 * extent_height(extent), box.w / 2);
	size_t pixels = (size_t)strip_w * (size_t)box.h;
	struct marquee marquee = {
		.box = box,
		.ink = context->canvas.ink,
		.speed = MARQUEE_SPEED,
		.rest = MARQUEE_REST,
		.reading_time =
			2 * MARQUEE_REST + (usec_t)(line->width - box.w) * SEC / MARQUEE_SPEED,
	};
	struct canvas canvas;

	if (pixels > layout->marquee_pixels || context->marquee_count == LAYER_MARQUEE_SLOTS)
		return false;
	layout->marquee_pixels -= pixels;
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
	draw_into(context, &canvas, text_layout, line, extent,
		  (struct box){ marquee.moves_right ? strip_w - line->width : 0, 0, line->width,
				box.h });
	context_check(context, layout->take_marquee(layout->context, &marquee));
	return true;
}

int aligned_x(enum alignment align, struct box box, int w)
{
	if (align == ALIGN_START)
		return box.x;
	return box.x + (align == ALIGN_MIDDLE ? (box.w - w) / 2 : box.w - w);
}

/* The rows of the box that the line's ink takes. */
static struct box ink_rows(struct extent extent, struct box box, int baseline)
{
	int h = MIN(extent_ink_height(extent), box.h);

	return (struct box){ box.x, CLAMP(baseline - extent.above, box.y, box.y + box.h - h), box.w,
			     h };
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

	box = box_intersect(box, context->limit);
	if (phrase->text.count == 0 || box_is_empty(box))
		return;
	context_begin_text(context, &text_layout, &phrase->text, phrase->type, OVERFLOW_CLIP,
			   box.w);
	line = line_of_phrase(&text_layout, phrase, TEXT_FARTHEST);
	extent = extent_of(&text_layout, &line);
	placed.box = ink_rows(extent, box, baseline);
	if (box_is_empty(placed.box))
		return;

	if (phrase->table_w > box.w)
		line.width = phrase->table_w;
	if (MAX(extent.w, phrase->table_w) <= box.w) {
		placed.box.x = aligned_x(text_line_alignment(&line, phrase->align), box,
					 MAX(extent.w, phrase->table_w));
		placed.box.w = extent.w;
	} else if (phrase->overflow == OVERFLOW_MARQUEE &&
		   start_moving(context, phrase, &text_layout, &line, extent, placed.box)) {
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
	draw_into(context, &canvas, &text_layout, &line, extent, placed.box);
	context_report(context, &placed);
}
