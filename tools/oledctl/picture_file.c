#include "picture_file.h"

#include <string.h>

#include "common/picture/picture.h"
#include "draw/canvas.h"

static struct bitmap *enlarged(const struct bitmap *picture, int scale)
{
	struct bitmap *large = bitmap_new(picture->w * scale, picture->h * scale);

	if (large) {
		struct budget unlimited = { .left = INT64_MAX };
		struct canvas canvas = canvas_on(large, INK_ON, &unlimited);

		canvas_blit_scaled(&canvas, picture, 0, 0, scale);
	}
	return large;
}

static picture_write_fn writer_for(const char *path)
{
	const char *ending = strrchr(path, '.');

	if (strcmp(path, "-") == 0 || (ending && strcasecmp(ending, ".pbm") == 0))
		return pnm_write;
	return ending && strcasecmp(ending, ".png") == 0 ? png_write : NULL;
}

/* The picture is encoded first, so that a failure leaves an older file as it was. */
int picture_file_save(struct run *run, const struct bitmap *picture, int scale, const char *path)
{
	CLEANUP(freep) struct bitmap *large = enlarged(picture, scale);
	CLEANUP(buffer_release) struct buffer content = { 0 };
	picture_write_fn encode = writer_for(path);
	FILE *file;
	bool is_whole;
	int r;

	if (!large)
		return problem_no_memory(&run->problem);
	r = encode(large, &content, &run->problem);
	if (r < 0)
		return r;
	if (strcmp(path, "-") == 0)
		file = stdout;
	else
		file = fopen(path, "we");
	is_whole = file && fwrite(content.data, 1, content.size, file) == content.size;
	if (!file || (file != stdout && fclose(file) != 0) || !is_whole)
		return problem_set(&run->problem, -EIO, "cannot write %s: %s; choose another place",
				   path, strerror(errno));
	return 0;
}

int picture_file_check_name(struct run *run, const char *path)
{
	if (writer_for(path))
		return 0;
	return problem_set(&run->problem, ERROR_USAGE,
			   "%s: cannot tell the format of \"%s\"; end the name with .png or .pbm",
			   run->verb.name, path);
}
