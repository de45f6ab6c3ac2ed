#include "draw/text_boxes.h"

struct box text_boxes_with_last(const struct text_boxes *boxes, struct box box)
{
	for (const struct box *last = boxes->each; last < boxes->each + boxes->count; last++) {
		if (last->x == box.x && last->y == box.y && last->w == box.w)
			box.h = MAX(box.h, last->h);
	}
	return box;
}

void text_boxes_add(struct text_boxes *boxes, struct box box)
{
	struct box *lowest = boxes->each;

	if (box_is_empty(box))
		return;
	if (boxes->count < TEXT_BOXES_MAX) {
		boxes->each[boxes->count++] = box;
		return;
	}
	for (struct box *other = boxes->each; other < boxes->each + boxes->count; other++) {
		if (other->h < lowest->h)
			lowest = other;
	}
	*lowest = box;
}

void text_boxes_note_erased(struct text_boxes *boxes, struct box erased)
{
	size_t kept = 0;

	for (size_t i = 0; i < boxes->count; i++) {
		struct box box = boxes->each[i], gone = box_intersect(box, erased);

		/*
		 * If something now covers its last rows across their whole width, it ends above
		 * that.
		 */
		if (!box_is_empty(gone) && gone.w == box.w && gone.y + gone.h == box.y + box.h)
			box.h -= gone.h;
		if (box.h > 0)
			boxes->each[kept++] = box;
	}
	boxes->count = kept;
}
