/* The boxes that a layer's texts have covered, so that a lower text can erase a taller one. */
#pragma once

#include "draw/bitmap.h"

#define TEXT_BOXES_MAX 32

struct text_boxes {
	size_t count;
	struct box each[TEXT_BOXES_MAX];
};

/* The box, grown to the height of the last text with the same corner and width. */
struct box text_boxes_with_last(const struct text_boxes *boxes, struct box box);

/* If there are too many, the lowest is forgotten. */
void text_boxes_add(struct text_boxes *boxes, struct box box);

/* What is drawn in that box from now on is no part of an older text. */
void text_boxes_note_erased(struct text_boxes *boxes, struct box erased);
