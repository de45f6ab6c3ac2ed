#include "picture/picture.h"

#include <ctype.h>
#include <string.h>

#include "build_facts.h"

#define FIRST_OF_BYTE_ORDER_MARK 0xef

#if !HAVE_PNG
#define png_read NULL
#endif
#if !HAVE_JPEG
#define jpeg_read NULL
#endif
#if !HAVE_GIF
#define gif_read NULL
#endif

/* The first byte tells them apart, and each decoder checks the rest of its signature. */
static const struct format {
	int first_byte;
	const char *name;
	int (*read)(struct picture *picture);
} formats[] = {
	{ 0x89, "PNG", png_read }, { 0xff, "JPEG", jpeg_read },
	{ 'G', "GIF", gif_read },  { 'B', "BMP", bmp_read },
	{ 'P', "PNM", pnm_read },  { FIRST_OF_BYTE_ORDER_MARK, "PNM", pnm_read },
};

void picture_release(struct picture *picture)
{
	for (size_t i = 0; i < picture->count; i++)
		free(picture->frames[i].bitmap);
	free(TAKE(picture->frames));
	picture->count = 0;
}

int picture_lacks_library(struct problem *problem, const char *library)
{
	return problem_set(problem, -ELIBACC,
			   "this format needs %s; install its package, or use PBM or PGM", library);
}

int picture_unknown(struct picture *picture)
{
	return problem_set(
		&picture->problem, -EINVAL,
		"not a PNG, JPEG, GIF, BMP, PBM, PGM or PPM picture; convert it to one of these");
}

int picture_cut_short(struct picture *picture)
{
	return problem_set(&picture->problem, -EINVAL,
			   "the picture is truncated; fetch or save it again");
}

int picture_damaged(struct picture *picture, const char *how)
{
	if (feof(picture->file))
		return picture_cut_short(picture);
	return problem_set(&picture->problem, -EINVAL,
			   "the picture is damaged (%s); fetch or save it again", how);
}

bool picture_follows(FILE *file)
{
	int byte;

	do
		byte = getc(file);
	while (isspace(byte));
	return ungetc(byte, file) != EOF;
}

int picture_read(struct picture *picture)
{
	int first_byte = ungetc(getc(picture->file), picture->file);

	picture->plays = 1;
	if (first_byte == EOF)
		return problem_set(&picture->problem, -EINVAL, "it is empty; give a picture");
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (formats[i].first_byte != first_byte)
			continue;
		if (formats[i].read)
			return formats[i].read(picture);
		return problem_set(
			&picture->problem, -EOPNOTSUPP,
			"this oledctl was built without %s; convert the picture to PGM or BMP",
			formats[i].name);
	}
	return picture_unknown(picture);
}

#if !HAVE_PNG
int png_write(const struct bitmap *bitmap, struct buffer *out, struct problem *problem)
{
	(void)bitmap;
	(void)out;
	return problem_set(problem, -EOPNOTSUPP,
			   "this oledctl was built without PNG; end the name with .pbm");
}
#endif
