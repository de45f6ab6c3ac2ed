#pragma once

#include "draw/canvas.h"

#define SQUASH_MAX_HEIGHT 32

/*
 * Draws a line of text into a box that is lower than it. Each letter loses the rows that it misses
 * least, which keeps its strokes apart better than scaling would.
 */
void draw_squashed(const struct canvas *canvas, const struct bitmap *text, struct box box);
