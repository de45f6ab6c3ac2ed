/* Lays a page out from the top down, for any panel. What there is no room for is left out. */
#pragma once

#include "monitor/figures.h"
#include "verb.h"

struct sheet {
	json_t *batch;
	const char *layer;
	struct box room; /* what is left */
	bool is_roomy;
	const char *align; /* of what sheet_line() adds */
};

struct sheet sheet_new(json_t *batch, const char *layer, struct box screen);

/* An icon, a title, and the page's main figure. The title is the first to give way. */
void sheet_heading(struct sheet *sheet, const char *icon, const char *title, const char *figure);

/* A row with a text at each end, or two rows if it is too narrow. False if there is no room. */
bool sheet_pair(struct sheet *sheet, const char *left, const char *right);

/* A text that must be read whole: as large as fits that height; else wrapped; else moving. */
void sheet_line(struct sheet *sheet, const char *text, int height);

/* Centred, and as large as fits. */
void sheet_banner(struct sheet *sheet, const char *text, int height);

void sheet_bar(struct sheet *sheet, struct usage usage, int height);

/* Takes the rest of the room, with the newest value at the right. */
void sheet_graph(struct sheet *sheet, const struct trend *trend, double min, double max);

/* The height that sheet_pair() takes for a row. */
int sheet_row_height(const struct sheet *sheet);
