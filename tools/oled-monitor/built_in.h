/* The built-in pages, which differ by the class of screen. */
#pragma once

#include "util/buffer.h"

enum screen_class {
	SCREEN_STANDARD,
	SCREEN_LINE,
	SCREEN_TINY,
	SCREEN_SMALL,
	SCREEN_STRIP,
	SCREEN_TALL,
	SCREEN_WIDE,
};

enum screen_class screen_class_of(int w, int h);

/* Appends them as a file of pages. */
void built_in_pages(struct buffer *text, enum screen_class screen);
