#include <qrencode.h>
#include <string.h>

#include "draw/widgets.h"

#define QUIET_ZONE 4   /* modules, by the standard */
#define MAX_BYTES 1000 /* more could not be shown on a panel, and takes too long to encode */
#define COST_OF_MODULE 300

DEFINE_CLEANUP(QRcode *, QRcode_free)

static QRcode *encode(const char *text, QRecLevel level)
{
	return QRcode_encodeString(text, 0, level, QR_MODE_8, 1);
}

int qr_code_make(struct qr_code *qr, const char *text, int room, struct budget *budget)
{
	CLEANUP(QRcode_freep) QRcode *code = NULL;

	*qr = (struct qr_code){ 0 };
	if (strlen(text) > MAX_BYTES)
		return -ERANGE;
	/* A panel does not get dirty, so large modules help a camera more than redundancy does. */
	code = encode(text, QR_ECLEVEL_L);
	if (!code)
		return errno == ENOMEM ? -ENOMEM : -ERANGE;
	budget_spend(budget, (int64_t)code->width * code->width * COST_OF_MODULE);

	/* On so small a screen the quiet zone gives way, down to one module. */
	qr->scale = room / (code->width + 2);
	if (qr->scale <= 0) {
		qr->side = code->width + 2;
		return -ENOSPC;
	}
	qr->margin = MIN((room - code->width * qr->scale) / 2, QUIET_ZONE * qr->scale);
	qr->side = code->width * qr->scale + 2 * qr->margin;
	qr->modules = bitmap_new(code->width, code->width);
	if (!qr->modules)
		return -ENOMEM;
	for (int i = 0; i < code->width * code->width; i++) {
		if (!(code->data[i] & 1))
			bitmap_fill(qr->modules,
				    (struct box){ i % code->width, i / code->width, 1, 1 }, INK_ON);
	}
	return 0;
}

void qr_code_release(struct qr_code *qr)
{
	free(qr->modules);
	qr->modules = NULL;
}

void draw_qr_code(const struct canvas *canvas, const struct qr_code *qr, int x, int y)
{
	int inner = qr->side - 2 * qr->margin, far = qr->side - qr->margin;

	canvas_fill(canvas, (struct box){ x, y, qr->side, qr->margin });
	canvas_fill(canvas, (struct box){ x, y + far, qr->side, qr->margin });
	canvas_fill(canvas, (struct box){ x, y + qr->margin, qr->margin, inner });
	canvas_fill(canvas, (struct box){ x + far, y + qr->margin, qr->margin, inner });
	canvas_blit_scaled(canvas, qr->modules, x + qr->margin, y + qr->margin, qr->scale);
}
