#include "view/paragraph.h"

#define MAX_FITTING_CHARACTERS 1024 /* no panel holds more, and it would move for minutes */
#define MAX_MOVING_SIZE 15	    /* larger type would take too long to pass */
#define MAX_SPLITTING_SIZE 10
#define MIN_BOLD_SIZE 13
#define LAST_RESORT_SIZE 6

enum wrap_mode {
	WHOLE_LINES,
	WHOLE_WORDS,
	SPLIT_WORDS,
	MOVING_LINES,
};

struct fitter {
	struct paragraph *paragraph;
	struct layout_context *context;
	const struct stack *stack;
	enum type_style style;
	int smallest, largest;
};

static bool fits(const struct fitter *fitter, enum wrap_mode wrap_mode, int size)
{
	struct paragraph *paragraph = fitter->paragraph;
	bool wraps = wrap_mode == WHOLE_WORDS || wrap_mode == SPLIT_WORDS;

	paragraph_break(paragraph, fitter->context, fitter->stack,
			(struct type){ .style = fitter->style, .size = size },
			wraps ? OVERFLOW_WRAP : OVERFLOW_MARQUEE);
	if (wrap_mode != MOVING_LINES && paragraph->is_too_wide)
		return false;
	if (wrap_mode == WHOLE_WORDS && paragraph->splits_a_word)
		return false;
	return paragraph_fits_height(paragraph, fitter->stack) && fitter->context->budget.left >= 0;
}

/* The largest size up to a limit at which the text fits in that mode; 0 if there is none. */
static int largest_size(const struct fitter *fitter, enum wrap_mode wrap_mode, int limit)
{
	int fitting = fitter->smallest, too_large = MIN(limit, fitter->largest) + 1;

	if (fitter->context->view->text.count > MAX_FITTING_CHARACTERS)
		return 0;
	if (!fits(fitter, wrap_mode, fitting))
		return 0;
	while (too_large - fitting > 1) {
		int size = (fitting + too_large) / 2;

		if (fits(fitter, wrap_mode, size))
			fitting = size;
		else
			too_large = size;
	}
	/* Fonts come in steps, so the size that was asked for may be more than the one it got. */
	if (!fitter->context->layout->has_named_font) {
		struct face face =
			type_face((struct type){ .style = fitter->style, .size = fitting });

		fitting = MAX(face_height(&face), fitter->smallest);
	}
	return fitting;
}

static bool choose(const struct fitter *fitter, enum wrap_mode wrap_mode, int size)
{
	if (size > 0)
		fits(fitter, wrap_mode, size);
	return size > 0;
}

static bool choose_largest(const struct fitter *fitter, enum wrap_mode wrap_mode, int limit)
{
	return choose(fitter, wrap_mode, largest_size(fitter, wrap_mode, limit));
}

/* Wrapping would ruin a table, so it gets smaller than other text, and then moves. */
static void fit_columns(struct fitter *fitter)
{
	if (choose_largest(fitter, WHOLE_LINES, fitter->largest))
		return;
	fits(fitter, WHOLE_LINES, fitter->smallest);
	if (fitter->paragraph->is_too_wide)
		fits(fitter, WHOLE_LINES, MIN(LAST_RESORT_SIZE, fitter->smallest));
	if (fitter->paragraph->is_too_wide)
		fits(fitter, WHOLE_LINES, fitter->smallest);
}

static void fit_prose(const struct fitter *fitter)
{
	bool is_list = characters_contain(&fitter->context->view->text, '\n');
	int whole = largest_size(fitter, WHOLE_LINES, fitter->largest);
	int wrapped = 0;

	/* Lines that the user broke stay whole while they can. One line wraps if that pays. */
	if (!is_list || whole == 0)
		wrapped = largest_size(fitter, WHOLE_WORDS, fitter->largest);
	if (4 * wrapped >= 5 * whole && choose(fitter, WHOLE_WORDS, wrapped))
		return;
	if (choose(fitter, WHOLE_LINES, whole) ||
	    choose_largest(fitter, SPLIT_WORDS, MAX_SPLITTING_SIZE) ||
	    choose_largest(fitter, MOVING_LINES, MAX_MOVING_SIZE))
		return;
	fits(fitter,
	     is_list || fitter->context->view->text.count > MAX_FITTING_CHARACTERS ? SPLIT_WORDS
										   : MOVING_LINES,
	     fitter->smallest);
}

/* The large sizes are bold, and one short line looks better so at the middle ones too. */
static void try_bold(struct fitter *fitter)
{
	const struct paragraph *paragraph = fitter->paragraph;
	int size = paragraph->type.size;

	if (paragraph->count != 1 || paragraph->is_too_wide || size < MIN_BOLD_SIZE)
		return;
	fitter->style = STYLE_BOLD;
	if (fits(fitter, WHOLE_LINES, size))
		return;
	fitter->style = STYLE_REGULAR;
	fits(fitter, WHOLE_LINES, size);
}

void paragraph_fit(struct paragraph *paragraph, struct layout_context *context,
		   const struct stack *stack)
{
	const struct view *view = context->view;
	int tallest = stack_tallest_zone(stack);
	struct fitter fitter = {
		.paragraph = paragraph,
		.context = context,
		.stack = stack,
		.style = view->has_columns ? STYLE_MONO : STYLE_REGULAR,
		/* The ink of a line is lower than the line. */
		.largest = view->size > 0 ? view->size : MIN(2 * tallest, FACE_LARGEST_SIZE),
	};

	fitter.smallest = MIN(MIN(MIN_LINE, tallest), fitter.largest);
	if (view->has_columns)
		fit_columns(&fitter);
	else
		fit_prose(&fitter);
	if (!view->has_columns)
		try_bold(&fitter);
}
