#include "common/view_picture.h"

#include "common/input.h"
#include "common/output.h"
#include "common/picture/picture.h"
#include "util/base64.h"
#include "view/view.h"

static void warn_if_dark(const char *name, const struct picture_frame *frame)
{
	for (int i = 0; i < frame->w * frame->h; i++) {
		if (frame->greys[i] > 0)
			return;
	}
	output_warning("%s comes out wholly dark, as it has nothing bright; use a lighter one",
		       name);
}

int view_picture_from_file(const char *path, bool inverts, json_t **ret, struct problem *problem)
{
	CLEANUP(input_close) struct input input = { .fd = -1 };
	CLEANUP(fclosep) FILE *file = NULL;
	CLEANUP(buffer_release) struct buffer data = { 0 };
	CLEANUP(picture_release) struct picture picture = {
		.rendering = { .w = VIEW_MAX_PICTURE_SIDE,
			       .h = VIEW_MAX_PICTURE_SIDE,
			       .invert = inverts,
			       .keeps_greys = true },
		.first_frame_only = true,
	};
	const struct picture_frame *frame;
	int r = input_open(&input, path, problem);

	if (r < 0)
		return r;
	picture.file = file = fdopen(take_fd(&input.fd), "r");
	if (!file)
		return problem_no_memory(problem);
	if (picture_read(&picture) < 0)
		return problem_set(problem, -EINVAL, "%s: %s", input.name, picture.problem.text);
	frame = picture.frames;
	warn_if_dark(input.name, frame);
	if (base64_encode(&data, frame->greys, (size_t)frame->w * (size_t)frame->h) < 0)
		return problem_no_memory(problem);
	*ret = json_pack("{s:i, s:i, s:i, s:s}", "w", frame->w, "h", frame->h, "depth", 8, "data",
			 buffer_text(&data));
	return 0;
}
