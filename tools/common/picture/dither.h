#pragma once

#include "common/picture/picture.h"

/* Lights pixels in a box from its greys, 0 to 255, which it uses up. Black and white stay so. */
void dither_into(struct bitmap *bitmap, struct box box, int *greys, enum dither dither);
