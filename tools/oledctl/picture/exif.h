#pragma once

#include "util/macro.h"

/* The orientation, 1 to 8, in the content of a JPEG's APP1 marker; 0 if it gives none. */
int exif_orientation(const uint8_t *marker, size_t size);
