/* A picture in the terminal, in a frame. */
#pragma once

#include "draw/bitmap.h"

enum terminal_fit {
	TERMINAL_MAY_SCROLL, /* it is printed once, and the user can scroll back */
	TERMINAL_MUST_FIT,   /* it is drawn again and again, with one line below it */
};

/*
 * Uses half blocks, or Braille if the terminal is too small for those. A picture that is still too
 * tall is cut into strips that stand side by side, and as a last resort it is shrunk.
 */
void terminal_picture_print(const struct bitmap *picture, enum terminal_fit fit, int rows_below);
