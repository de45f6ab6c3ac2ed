/* The built-in pages, which differ by the class of screen. */
#pragma once

#include "common/screen_class.h"
#include "util/buffer.h"

/* Appends them as a file of pages. */
void built_in_pages(struct buffer *text, enum screen_class screen);
