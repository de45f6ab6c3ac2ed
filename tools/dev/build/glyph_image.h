/* One character as pixels, and the retouching that makes it crisp on a small panel. */
#pragma once

#include <ft2build.h>
#include <stdbool.h>
#include FT_FREETYPE_H

#define IMAGE_SIDE 128

struct glyph_image {
	int advance;
	int left, top; /* right of the pen, and above the baseline */
	int w, h;
	bool pixels[IMAGE_SIDE][IMAGE_SIDE];
};

/* At the face's present size, with no blank edges. False if the face lacks the character. */
bool glyph_image_render(struct glyph_image *image, FT_Face face, unsigned codepoint);

/* Draws it a second time, a pixel to the right. */
void glyph_image_thicken(struct glyph_image *image);

/* Takes out the rows that are least missed, until it keeps within the line. */
void glyph_image_squash(struct glyph_image *image, int ascent, int descent);
