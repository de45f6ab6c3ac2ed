/* Text as large as fits, a QR code, and a console. */
#include <string.h>

#include "view/paragraph.h"
#include "view/words.h"

#define QR_GAP 4
#define MIN_ROOM_BESIDE_QR 30
#define MIN_ROOM_BELOW_QR 16
#define AMPLE_ROOM_FOR_QR 96

static void show_text(struct sheet *sheet, struct glass glass, int turns)
{
	const struct view *view = sheet->view;
	struct stack stack = stack_on_glass(glass, 1);
	struct view squeezed = { .size = view->size, .align = view->align, .has_columns = true };
	struct paragraph paragraph;

	paragraph_fit(&paragraph, sheet, &stack);
	/* A table that was padded for a terminal may fit without its padding. */
	if (view->has_columns && (paragraph.is_too_wide || paragraph.type.size < MIN_LINE)) {
		sheet_check(sheet, columns_squeeze(&squeezed.text, &view->text));
		sheet->view = &squeezed;
		paragraph_fit(&paragraph, sheet, &stack);
	}
	paragraph_keep_newest(&paragraph, &stack);
	sheet_begin_drawing(sheet, turns);
	paragraph_set(&paragraph, sheet, &stack);
	sheet->view = view;
	characters_release(&squeezed.text);
}

static void draw_code(struct sheet *sheet, const struct qr_code *qr, struct box box)
{
	draw_qr_code(&sheet->canvas, qr, box.x + (box.w - qr->side) / 2,
		     box.y + (box.h - qr->side) / 2);
}

/* The screen has become too small for it. What it holds may be a password, so that stays unsaid. */
static void show_lack_of_room(struct sheet *sheet)
{
	static const char excuse[] = "No room for the QR code";
	const struct view *view = sheet->view;
	struct view substitute = { .align = ALIGN_MIDDLE };

	sheet_check(sheet,
		    characters_from_utf8(&substitute.text, excuse, strlen(excuse), &sheet->budget));
	sheet->view = &substitute;
	show_text(sheet, sheet->layout->glass, 1);
	sheet->view = view;
	characters_release(&substitute.text);
}

static void show_code(struct sheet *sheet, const struct qr_code *qr)
{
	struct glass glass = sheet->layout->glass;
	struct box body = glass.body, code = body, rest = body;
	int taken = qr->side + QR_GAP;

	if (sheet->view->text.count == 0) {
		sheet_begin_drawing(sheet, 1);
	} else if (body.w - taken >= MIN_ROOM_BESIDE_QR) {
		code.w = qr->side;
		rest.x += taken;
		rest.w -= taken;
		show_text(sheet, (struct glass){ .body = rest }, 1);
	} else if (body.h - taken >= MIN_ROOM_BELOW_QR) {
		code.h = qr->side;
		rest.y += taken;
		rest.h -= taken;
		show_text(sheet, (struct glass){ .body = rest }, 1);
	} else if (sheet->layout->turn == 1) {
		show_text(sheet, glass, 2);
		return;
	} else {
		sheet_begin_drawing(sheet, 2);
	}
	draw_code(sheet, qr, code);
}

/* On a square glass a code that is still large enough gives a caption its room. */
static int room_for_code(const struct sheet *sheet)
{
	struct box body = sheet->layout->glass.body;
	int above_caption = body.h - QR_GAP - MIN_ROOM_BELOW_QR;

	if (sheet->view->text.count > 0 && above_caption >= AMPLE_ROOM_FOR_QR)
		return MIN(body.w, above_caption);
	return MIN(body.w, body.h);
}

void lay_out_show(struct sheet *sheet)
{
	CLEANUP(qr_code_release) struct qr_code qr = { 0 };
	struct box body = sheet->layout->glass.body;
	int r;

	if (!sheet->view->qr) {
		show_text(sheet, sheet->layout->glass, 1);
		return;
	}
	r = qr_code_make(&qr, sheet->view->qr, room_for_code(sheet), &sheet->budget);
	if (r == -ENOSPC) {
		qr_code_release(&qr);
		r = qr_code_make(&qr, sheet->view->qr, MIN(body.w, body.h), &sheet->budget);
	}
	if (r == -ENOMEM)
		sheet_check(sheet, r);
	if (r < 0)
		show_lack_of_room(sheet);
	else
		show_code(sheet, &qr);
}

/* Lines of eight pixels from the top are pages of the controller's RAM, which scroll cheaply. */
void lay_out_tail(struct sheet *sheet)
{
	const struct view *view = sheet->view;
	struct stack stack = stack_on_glass(sheet->layout->glass, 1);
	struct type type = { FAMILY_MONO, view->size };
	struct paragraph paragraph;

	if (view->size == 0 && !sheet->layout->has_named_font)
		type.size = MIN(MIN_LINE, stack_tallest_zone(&stack));
	paragraph_break(&paragraph, sheet, &stack, type, view->overflow);
	paragraph_keep_newest(&paragraph, &stack);
	sheet_begin_drawing(sheet, 1);
	stack_pile(&stack, paragraph.blocks, paragraph.count);
	paragraph_draw(&paragraph, sheet, ALIGN_NATURAL);
}
