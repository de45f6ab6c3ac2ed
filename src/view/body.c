/* Places a dashboard's blocks: in one column or two, in the band, and beside a picture. */
#include "view/dashboard.h"

#define GUTTER 17
#define NARROWEST_TILE 28
#define ROWS_TO_HALVE 4

struct spacing {
	int top, gap;
};

static int height_of(const struct row_block *blocks, size_t count, int gap)
{
	int h = count > 0 ? blocks[count - 1].descent - gap : 0;

	for (size_t i = 0; i < count; i++)
		h += blocks[i].h + gap;
	return h;
}

static size_t count_fitting(const struct theme *theme, const struct row_block *blocks, size_t count,
			    struct box box)
{
	size_t taken = 0;

	for (int h = box.h; taken < count && blocks[taken].h + blocks[taken].descent <= h; taken++)
		h -= blocks[taken].h + theme->gap;
	return taken;
}

static size_t count_ordinary(const struct row_block *blocks, size_t count)
{
	size_t taken = 0;

	while (taken < count && !blocks[taken].kind->is_flexible)
		taken++;
	return taken;
}

/* Gives the flexible blocks the spare height, a pixel at a time, and says how to space them. */
static struct spacing grow(struct layout_context *context, struct row_block *blocks, size_t count,
			   struct box box)
{
	int gap = context->theme.gap, spare = box.h - height_of(blocks, count, gap);

	for (size_t i = 0; i < count; i++) {
		struct row_block narrowed = blocks[i];

		/* It was measured for the whole width, and keeps the height that it fitted with. */
		narrowed.box.h = narrowed.has_label_above ? box.h : 0;
		narrowed.kind->measure(context, &narrowed, box.w);
		narrowed.h = blocks[i].h;
		narrowed.descent = blocks[i].descent;
		blocks[i] = narrowed;
	}
	for (int before = 0; spare != before;) {
		before = spare;
		for (size_t i = 0; i < count && spare > 0; i++) {
			if (blocks[i].h < blocks[i].max_h) {
				blocks[i].h++;
				spare--;
			}
		}
	}
	gap = MIN(gap + spare / (int)count, 2 * theme_for(context->layout->area).gap);
	return (struct spacing){ (box.h - height_of(blocks, count, gap)) / 2, gap };
}

/* The slots share the whole column out, with the row above it that accents and icons reach. */
static void stack_up(const struct layout_context *context, struct row_block *blocks, size_t count,
		     struct box box, struct spacing spacing)
{
	int y = box.y + spacing.top,
	    slot_y = box.y == context->layout->area.body.y ? box.y : box.y - 1, label_w = 0;

	for (size_t i = 0; i < count; i++) {
		if (blocks[i].kind == &line_kind)
			label_w = MAX(label_w, blocks[i].label_w);
	}
	for (struct row_block *block = blocks; block < blocks + count; block++) {
		int end = y + block->h + CLAMP(block->descent, spacing.gap / 2, spacing.gap);

		if (block == blocks + count - 1)
			end = box.y + box.h;
		block->box = (struct box){ box.x, y, box.w, block->h };
		block->slot = (struct box){ box.x, slot_y, box.w, end - slot_y };
		if (block->kind == &line_kind && block->label_w > 0)
			block->label_w = label_w;
		y += block->h + spacing.gap;
		slot_y = end;
	}
}

void column_place(struct layout_context *context, struct row_block *blocks, size_t count,
		  struct box box)
{
	if (count > 0)
		stack_up(context, blocks, count, box, grow(context, blocks, count, box));
}

/* If all rows are ordinary, each column has them where the first has. */
static void place_level(struct layout_context *context, struct body *body, struct row_block *blocks,
			size_t count, struct box box)
{
	struct spacing spacing = grow(context, blocks, count, box);

	if (body->first_gap == 0) {
		body->first_top = spacing.top;
		body->first_gap = spacing.gap;
	}
	if (count_ordinary(body->blocks, body->count) == body->count &&
	    body->first_top + height_of(blocks, count, body->first_gap) <= box.h)
		spacing = (struct spacing){ body->first_top, body->first_gap };
	stack_up(context, blocks, count, box, spacing);
}

static bool fits_column(const struct theme *theme, const struct row_block *blocks, size_t count,
			struct box box)
{
	for (size_t i = 0; i < count; i++) {
		if ((int)blocks[i].count * NARROWEST_TILE > box.w)
			return false;
	}
	return count_fitting(theme, blocks, count, box) == count;
}

/* How many blocks go into the left of two columns; 0 if they are better in one. */
static size_t count_left(const struct theme *theme, const struct row_block *blocks, size_t count,
			 struct box half)
{
	const struct row_block *last = &blocks[count - 1];
	size_t left = 0;

	if (count >= 2 && last->kind == &graph_kind && last->first != last[-1].first &&
	    fits_column(theme, blocks, count - 1, half))
		left = count - 1;
	else if (count >= 3 && blocks->kind->is_flexible && blocks->first != blocks[1].first)
		left = 1;
	if (fits_column(theme, blocks, left, half) &&
	    fits_column(theme, blocks + left, count - left, half))
		return left;
	return 0;
}

static size_t place_columns(struct layout_context *context, struct body *body, size_t first)
{
	const struct theme *theme = &context->theme;
	struct row_block *blocks = body->blocks + first;
	struct box left = body->box, right;
	size_t count = body->count - first, left_count = 0;

	left.w = (left.w - GUTTER) / 2;
	right = box_moved(left, body->box.w - left.w, 0);
	if (theme->is_wide && body->count >= ROWS_TO_HALVE &&
	    count_ordinary(body->blocks, body->count) == body->count) {
		left_count = MIN(count_fitting(theme, blocks, count, left), DIV_ROUND_UP(count, 2));
		count = left_count +
			count_fitting(theme, blocks + left_count, count - left_count, right);
		body->divider = (struct box){ left.x + left.w + GUTTER / 2, left.y, 1, left.h };
	} else if (theme->is_wide) {
		left_count = count_left(theme, blocks, count, left);
	}
	if (left_count == 0) {
		count = count_fitting(theme, blocks, count, body->box);
		right = body->box;
	} else {
		place_level(context, body, blocks, left_count, left);
	}
	if (count > left_count)
		place_level(context, body, blocks + left_count, count - left_count, right);
	return count;
}

size_t body_count_beside(const struct layout_context *context, const struct body *body,
			 size_t first)
{
	const struct row_block *blocks = body->blocks + first;
	const struct row *rows = context->view->rows;
	size_t count = count_ordinary(blocks, body->count - first), alike = 1;

	if (box_is_empty(body->beside) || first == body->count)
		return 0;
	if (count == 0)
		return fits_column(&context->theme, blocks, 1, body->beside) ? 1 : 0;
	while (alike < count &&
	       (rows[blocks[alike].first].label.count > 0) == (rows[blocks->first].label.count > 0))
		alike++;
	return count_fitting(&context->theme, blocks, alike, body->beside);
}

static size_t place_in_band(struct layout_context *context, const struct body *body, size_t first,
			    size_t most)
{
	struct row_block *blocks = body->blocks + first;
	size_t count =
		count_fitting(&context->theme, blocks, count_ordinary(blocks, most), body->band);

	column_place(context, blocks, count, body->band);
	return count;
}

size_t body_place(struct layout_context *context, struct body *body, size_t first)
{
	size_t at = first, beside;

	/* The last row stays in the body, which would else be empty. */
	if (body->band.y < body->box.y && at < body->count)
		at += place_in_band(context, body, at, body->count - at - 1);
	beside = body_count_beside(context, body, at);
	column_place(context, body->blocks + at, beside, body->beside);
	at += beside;
	if (at < body->count)
		at += place_columns(context, body, at);
	if (body->band.y > body->box.y)
		at += place_in_band(context, body, at, body->count - at);
	return at;
}
