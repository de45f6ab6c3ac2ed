/* Turning and mirroring, from what the viewer should see to the frame of a panel. */
#pragma once

#include "screen/settings.h"

/* How the glass's axes lie to the viewer's. The flips are along the glass's own. */
struct orientation {
	bool swapped, flip_x, flip_y;
};

struct orientation orientation_of(const struct settings *settings);

/* The frame must be all zeroes. */
void orient_frame(const struct settings *settings, const struct panel *panel,
		  const struct bitmap *viewed, struct frame *frame);
