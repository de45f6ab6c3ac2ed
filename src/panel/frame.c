#include "panel/frame.h"

#include "panel/controller_ops.h"

struct frame_shape frame_shape_of(const struct panel *panel)
{
	bool commons_are_columns = panel->mounting == MOUNTED_TRANSPOSED;
	struct frame_shape shape = {
		.lines_are_columns =
			commons_are_columns != panel->controller->ops->frames_by_segment,
		.is_backwards = panel->mounting == MOUNTED_BOTTOM_UP,
	};

	shape.lines = shape.lines_are_columns ? panel->width : panel->height;
	shape.pixels = shape.lines_are_columns ? panel->height : panel->width;
	shape.words = DIV_ROUND_UP(shape.pixels, FRAME_WORD_BITS);
	return shape;
}
