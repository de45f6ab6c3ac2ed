#include "common/picture/picture.h"

#include <ctype.h>
#include <string.h>

#include "build_facts.h"
#include "util/utf8.h"

#define FIRST_OF_PNG 0x89
#define FIRST_OF_JPEG 0xff
#define MAX_PART_HEADER KIB

#if !HAVE_PNG
#define png_read NULL
#endif
#if !HAVE_JPEG
#define jpeg_read NULL
#endif
#if !HAVE_WEBP
#define webp_read NULL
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
	{ FIRST_OF_PNG, "PNG", png_read }, { FIRST_OF_JPEG, "JPEG", jpeg_read },
	{ 'G', "GIF", gif_read },	   { 'B', "BMP", bmp_read },
	{ 'P', "PNM", pnm_read },	   { 'R', "WebP", webp_read },
};

void picture_release(struct picture *picture)
{
	for (size_t i = 0; i < picture->count; i++) {
		free(picture->frames[i].bitmap);
		free(picture->frames[i].greys);
	}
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
	return problem_set(&picture->problem, -EINVAL,
			   "not a " PICTURE_FORMATS " picture; convert it to one of these");
}

int picture_too_large_to_keep(struct picture *picture, int64_t w, int64_t h)
{
	return problem_set(&picture->problem, -E2BIG,
			   "%lldx%lld is past the limit of %d megapixels for a GIF or WebP; scale "
			   "it down first",
			   (long long)w, (long long)h, ANIMATION_MAX_PIXELS / 1000000);
}

int picture_too_many_frames(struct picture *picture)
{
	return problem_set(&picture->problem, -E2BIG,
			   "it is past the limit of %d frames; shorten it", ANIMATION_MAX_FRAMES);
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

int picture_read_bytes(struct picture *picture, struct buffer *content, size_t count)
{
	if (count > PICTURE_LARGEST_FILE - content->size)
		return problem_set(
			&picture->problem, -E2BIG,
			"it is damaged, or past the limit of %zu MiB; scale it down first",
			PICTURE_LARGEST_FILE / MIB);
	while (count > 0) {
		char piece[16 * KIB];
		size_t size = fread(piece, 1, MIN(count, sizeof(piece)), picture->file);

		if (buffer_append(content, piece, size) < 0)
			return problem_no_memory(&picture->problem);
		if (size == 0)
			return picture_cut_short(picture);
		count -= size;
	}
	return 0;
}

static int peek(FILE *file)
{
	return ungetc(getc(file), file);
}

/* Passes an editor's byte-order mark, or the lines that a web camera sends before each JPEG. */
static int skip_to_picture(FILE *file)
{
	for (const char *mark = BYTE_ORDER_MARK; *mark && peek(file) == (unsigned char)*mark;
	     mark++)
		getc(file);
	if (peek(file) != '-')
		return peek(file);
	for (size_t i = 0; i < MAX_PART_HEADER && peek(file) != FIRST_OF_JPEG; i++)
		getc(file);
	return peek(file);
}

bool picture_follows(struct picture *picture)
{
	while (isspace(peek(picture->file)))
		getc(picture->file);
	if (picture->next_frame == NEXT_FRAME_JPEG)
		return skip_to_picture(picture->file) == FIRST_OF_JPEG;
	if (picture->next_frame == NEXT_FRAME_PNG)
		return peek(picture->file) == FIRST_OF_PNG;
	return picture->next_frame == NEXT_FRAME_ANY && peek(picture->file) != EOF;
}

int picture_read(struct picture *picture)
{
	int first_byte = skip_to_picture(picture->file);

	picture->plays = 1;
	picture->next_frame = NEXT_FRAME_NONE;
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
	return other_read(picture);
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
