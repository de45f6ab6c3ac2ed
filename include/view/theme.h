/* The measures of the look, in pixels. Each class of screen has its own. */
#pragma once

#include "view/safe_area.h"

#define THEME_MAX_TILES 6

struct theme {
	int title, row, caption; /* heights of capitals */
	int rule;		 /* the y of the dotted line under the header, or 0 for none */
	int top;		 /* where the rows start under a header */
	int gap;		 /* between rows */
	int bar;		 /* the height of its filled part */
	int air;		 /* that a large value leaves free above and below, together */
	int to_caption, to_bar;	 /* from a value above them */
	int beside;		 /* from a picture to the rows */
	int tiles;		 /* the most that stand side by side */
	int item;		 /* the height of a menu's */
	int inset;		 /* of a notice's row from its frame */
	int card; /* if a row's value goes under its label, the height of its capitals */
	bool is_tall, is_wide;
};

struct theme theme_for(struct safe_area area);
