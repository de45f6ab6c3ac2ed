/* Bars, graphs, icons and QR codes. None erases its box: the caller does. */
#pragma once

#include "draw/canvas.h"

struct range {
	double min, max;
};

enum graph_style {
	GRAPH_LINE,
	GRAPH_BARS,
};

/* From 0 at the range's minimum to length at its maximum. */
int scale_to_length(double value, struct range range, int length);

/* A frame that fills from the left or, if it is taller than wide, from the bottom. */
void draw_bar(const struct canvas *canvas, struct box box, double value, struct range range);

/* The values spread over the box's width. Zero or -ENOMEM. */
int draw_graph(const struct canvas *canvas, struct box box, const double *values, size_t count,
	       struct range range, enum graph_style style);

struct qr_code {
	struct bitmap *modules; /* the light ones */
	int scale, margin;	/* in pixels */
	int side;
};

/* Fits a code into a square. -ENOSPC: it needs qr->side; -ERANGE: no code holds the text. */
int qr_code_make(struct qr_code *qr, const char *text, int room, struct budget *budget);
void qr_code_release(struct qr_code *qr);

/* Draws the lit part: the quiet zone and the light modules. */
void draw_qr_code(const struct canvas *canvas, const struct qr_code *qr, int x, int y);
