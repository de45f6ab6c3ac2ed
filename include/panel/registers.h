/*
 * Command bytes for a panel: pure, and never an opcode that its chip lacks. The chip always
 * scans upright; turning and mirroring are done to the frame, so they need no register.
 */
#pragma once

#include "panel/commands.h"

/* The registers that change while the daemon runs. */
struct display_settings {
	int contrast;
	int invert;
	int fade; /* the argument of OP_FADE */
	int zoom;
};

/* Scrolling as the glass moves: each of right and down is -1, 0 or 1. All zeroes is none. */
struct scroll {
	int right, down;
	int first_row, last_row; /* of whole pages */
	int frames;		 /* a step; the nearest that the chip has is taken */
};

static inline bool scroll_is_on(const struct scroll *scroll)
{
	return scroll->right != 0 || scroll->down != 0;
}

/* Ends whatever command a cut transfer or noise has left open, and unlocks the chip. */
void registers_resynchronise(struct commands *out, const struct panel *panel);

/* Every register but the pump's switch and the display's. Stops any scrolling. */
void registers_all(struct commands *out, const struct panel *panel,
		   const struct display_settings *settings, int start_line);

/* Only what differs from the old look; everything if that is NULL. */
void registers_display_settings(struct commands *out, const struct panel *panel,
				const struct display_settings *old,
				const struct display_settings *settings);

/* With external VCC the pump stays off whatever is asked. */
void registers_pump(struct commands *out, const struct panel *panel, bool on);

/* The same for a lit display, where some chips must not be told. */
void registers_keep_pump(struct commands *out, const struct panel *panel);

void registers_start_scroll(struct commands *out, const struct panel *panel,
			    const struct scroll *scroll);
