#pragma once

#include "util/macro.h"

/* The orientation, 1 to 8, in EXIF data with or without a JPEG's signature before it; 0 if it gives
 * none. */
int exif_orientation(const uint8_t *marker, size_t size);
