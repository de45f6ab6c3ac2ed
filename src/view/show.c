/* Text as large as fits, a QR code, and a console. */
#include <string.h>

#include "view/paragraph.h"
#include "view/words.h"

#define QR_GAP 4
#define MIN_ROOM_BESIDE_QR 30
#define MIN_ROOM_BELOW_QR 16
#define AMPLE_ROOM_FOR_QR 96

static void show_text(struct layout_context *context, struct safe_area area, int subpages)
{
	const struct view *view = context->view;
	struct stack stack = stack_in_area(area);
	struct view squeezed = { .size = view->size, .align = view->align, .has_columns = true };
	struct paragraph paragraph;

	paragraph_fit(&paragraph, context, &stack);
	/* A table that was padded for a terminal may fit without its padding. */
	if (view->has_columns && (paragraph.is_too_wide || paragraph.type.size < MIN_LINE)) {
		context_check(context, columns_squeeze(&squeezed.text, &view->text));
		context->view = &squeezed;
		paragraph_fit(&paragraph, context, &stack);
	}
	paragraph_keep_newest(&paragraph, &stack);
	context_begin_drawing(context, subpages);
	paragraph_set(&paragraph, context, &stack);
	context->view = view;
	characters_release(&squeezed.text);
}

static void draw_code(struct layout_context *context, const struct qr_code *qr, struct box box)
{
	draw_qr_code(&context->canvas, qr, box.x + (box.w - qr->side) / 2,
		     box.y + (box.h - qr->side) / 2);
}

/* The screen has become too small for it. What it holds may be a password, so that stays unsaid. */
static void show_lack_of_room(struct layout_context *context)
{
	static const char excuse[] = "No room for the QR code";
	const struct view *view = context->view;
	struct view substitute = { .align = ALIGN_MIDDLE };

	context_check(context, characters_from_utf8(&substitute.text, excuse, strlen(excuse),
						    &context->budget));
	context->view = &substitute;
	show_text(context, context->layout->area, 1);
	context->view = view;
	characters_release(&substitute.text);
}

static void show_code(struct layout_context *context, const struct qr_code *qr)
{
	struct safe_area area = context->layout->area;
	struct box body = area.body, code = body, rest = body;
	int taken = qr->side + QR_GAP;

	if (context->view->text.count == 0) {
		context_begin_drawing(context, 1);
	} else if (body.w - taken >= MIN_ROOM_BESIDE_QR) {
		code.w = qr->side;
		rest.x += taken;
		rest.w -= taken;
		show_text(context, (struct safe_area){ .body = rest }, 1);
	} else if (body.h - taken >= MIN_ROOM_BELOW_QR) {
		code.h = qr->side;
		rest.y += taken;
		rest.h -= taken;
		show_text(context, (struct safe_area){ .body = rest }, 1);
	} else if (context->layout->subpage == 1) {
		show_text(context, area, 2);
		return;
	} else {
		context_begin_drawing(context, 2);
	}
	draw_code(context, qr, code);
}

/* On a square glass a code that is still large enough gives a caption its room. */
static int room_for_code(const struct layout_context *context)
{
	struct box body = context->layout->area.body;
	int above_caption = body.h - QR_GAP - MIN_ROOM_BELOW_QR;

	if (context->view->text.count > 0 && above_caption >= AMPLE_ROOM_FOR_QR)
		return MIN(body.w, above_caption);
	return MIN(body.w, body.h);
}

void lay_out_show(struct layout_context *context)
{
	CLEANUP(qr_code_release) struct qr_code qr = { 0 };
	struct box body = context->layout->area.body;
	int r;

	if (!context->view->qr) {
		show_text(context, context->layout->area, 1);
		return;
	}
	r = qr_code_make(&qr, context->view->qr, room_for_code(context), &context->budget);
	if (r == -ENOSPC) {
		qr_code_release(&qr);
		r = qr_code_make(&qr, context->view->qr, MIN(body.w, body.h), &context->budget);
	}
	if (r == -ENOMEM)
		context_check(context, r);
	if (r < 0)
		show_lack_of_room(context);
	else
		show_code(context, &qr);
}

/* Lines of eight pixels from the top are pages of the controller's RAM, which scroll cheaply. */
void lay_out_tail(struct layout_context *context)
{
	const struct view *view = context->view;
	struct stack stack = stack_in_area(context->layout->area);
	struct type type = { .style = STYLE_MONO, .size = view->size };
	struct paragraph paragraph;

	if (view->size == 0 && !context->layout->has_named_font)
		type.size = MIN(MIN_LINE, stack_tallest_zone(&stack));
	paragraph_break(&paragraph, context, &stack, type, view->overflow);
	paragraph_keep_newest(&paragraph, &stack);
	context_begin_drawing(context, 1);
	stack_pile(&stack, paragraph.blocks, paragraph.count);
	paragraph_draw(&paragraph, context, ALIGN_NATURAL);
}
