#include "view/paragraph.h"

#include <string.h>

#define SHORT_LINE 128 /* characters, which can be measured whole at every size */

/* Where the last lines start, so that the older ones of a long text cost nothing. */
static size_t start_of_newest(const struct characters *text)
{
	size_t lines = 0;

	for (size_t at = text->count; at > 0; at--) {
		if (text->codepoints[at - 1] == '\n' && ++lines == PARAGRAPH_MAX_LINES)
			return at;
	}
	return 0;
}

void paragraph_keep(struct paragraph *paragraph, size_t first, size_t count)
{
	paragraph->count = count;
	for (size_t i = 0; i < count; i++) {
		paragraph->lines[i] = paragraph->lines[first + i];
		paragraph->extents[i] = paragraph->extents[first + i];
		paragraph->blocks[i] = paragraph->blocks[first + i];
	}
}

static void add_line(struct paragraph *paragraph, const struct characters *text,
		     const struct text_line *line)
{
	if (paragraph->count == PARAGRAPH_MAX_LINES) {
		paragraph->has_lost_lines = true;
		paragraph->count--;
		memmove(paragraph->lines, paragraph->lines + 1,
			paragraph->count * sizeof(*paragraph->lines));
	}
	paragraph->lines[paragraph->count++] =
		(struct characters){ text->codepoints + line->start, line->end - line->start };
}

static struct text_line whole_line(const struct characters *text, size_t start)
{
	size_t end = start;

	while (end < text->count && text->codepoints[end] != '\n')
		end++;
	return (struct text_line){ .start = start, .end = end, .next = end + 1 };
}

void paragraph_break(struct paragraph *paragraph, struct layout_context *context,
		     const struct stack *stack, struct type type, enum overflow overflow)
{
	const struct characters *text = &context->view->text;
	bool keeps_start = context->view->kind == VIEW_NOTICE;
	size_t start = keeps_start ? 0 : start_of_newest(text);
	/* Shaping is slow, and only a table needs to know by how much a line is too wide. */
	int reach = context->view->has_columns ? TEXT_FARTHEST
					       : stack_width(stack) + 4 * type.size + MIN_LINE * 4;
	struct text_layout text_layout;

	paragraph->type = type;
	paragraph->overflow = overflow;
	paragraph->has_lost_lines = start > 0;
	paragraph->is_too_wide = false;
	paragraph->count = 0;
	context_begin_text(context, &text_layout, text, type, OVERFLOW_WRAP, stack_width(stack));
	while (start < text->count) {
		struct text_line line = whole_line(text, start);

		if (keeps_start && paragraph->count == PARAGRAPH_MAX_LINES) {
			paragraph->has_lost_lines = true;
			break;
		}
		if (overflow == OVERFLOW_WRAP && context->budget.left >= 0)
			line = text_next_line(&text_layout, start, 0);
		add_line(paragraph, text, &line);
		start = line.next;
	}
	paragraph->splits_a_word = text_layout.splits_a_word;

	/* From the newest, which are the ones to get right if the budget runs out. */
	for (size_t i = paragraph->count; i-- > 0;) {
		struct extent extent =
			context_measure_start(context, &paragraph->lines[i], type, reach);

		paragraph->extents[i] = extent;
		paragraph->blocks[i] = (struct block){ .h = extent_height(extent) };
		if (extent.w > stack_width(stack))
			paragraph->is_too_wide = true;
	}
	if (paragraph->count != 1 || context->view->kind == VIEW_TAIL)
		return;
	if (paragraph->is_too_wide && paragraph->lines[0].count <= SHORT_LINE)
		paragraph->extents[0] = context_measure(context, &paragraph->lines[0], type);
	if (paragraph->lines[0].count <= SHORT_LINE)
		paragraph->blocks[0].h = extent_ink_height(paragraph->extents[0]);
}

bool paragraph_fits_height(const struct paragraph *paragraph, const struct stack *stack)
{
	return !paragraph->has_lost_lines &&
	       stack_fit(stack, paragraph->blocks, paragraph->count) == paragraph->count;
}

void paragraph_limit_heights(struct paragraph *paragraph, const struct stack *stack)
{
	for (size_t i = 0; i < paragraph->count; i++)
		paragraph->blocks[i].h = MIN(paragraph->blocks[i].h, stack_tallest_zone(stack));
}

void paragraph_keep_newest(struct paragraph *paragraph, const struct stack *stack)
{
	size_t first = 0, count = paragraph->count;

	paragraph_limit_heights(paragraph, stack);
	for (; stack_fit(stack, paragraph->blocks + first, count) < count; count--)
		first++;
	paragraph_keep(paragraph, first, count);
}

/* The text from the start of the paragraph that a line of it lies in. */
static struct characters paragraph_round(const struct characters *text,
					 const struct characters *line)
{
	size_t start = (size_t)(line->codepoints - text->codepoints);

	while (start > 0 && text->codepoints[start - 1] != '\n')
		start--;
	return (struct characters){ text->codepoints + start, text->count - start };
}

void paragraph_draw(const struct paragraph *paragraph, struct layout_context *context,
		    enum alignment align)
{
	struct phrase phrase = { .role = ROLE_TEXT,
				 .type = paragraph->type,
				 .align = align,
				 .overflow = paragraph->overflow };

	/* A single character can be too wide even when the text is wrapped. */
	if (phrase.overflow == OVERFLOW_WRAP)
		phrase.overflow = OVERFLOW_MARQUEE;
	for (size_t i = 0; context->view->has_columns && i < paragraph->count; i++)
		phrase.table_w = MAX(phrase.table_w, paragraph->extents[i].w);
	for (size_t i = 0; i < paragraph->count; i++) {
		struct box box = paragraph->blocks[i].box;
		struct characters whole =
			paragraph_round(&context->view->text, &paragraph->lines[i]);

		phrase.text = paragraph->lines[i];
		phrase.paragraph = &whole;
		context_write(context, &phrase, box, extent_baseline(paragraph->extents[i], box));
	}
}

void paragraph_set(struct paragraph *paragraph, struct layout_context *context,
		   const struct stack *stack)
{
	/* Lines that the user broke are a list, and get more air than a sentence does. */
	int max_gap = paragraph->type.size / (paragraph->overflow == OVERFLOW_WRAP ? 8 : 3);

	stack_spread(stack, paragraph->blocks, paragraph->count, max_gap);
	paragraph_draw(paragraph, context, context->view->align);
}
