/* Tells a client's change of the picture, which wakes the panel, from all else that moves. */
#pragma once

#include "draw/scene.h"

/*
 * A hash of what clients have put up to be seen, which animation and passive layers leave as
 * it is, and so do pages below the least priority. The scratch bitmap has the frame's size.
 */
uint64_t activity_fingerprint(const struct scene *scene, enum page_priority least,
			      struct bitmap *scratch);
