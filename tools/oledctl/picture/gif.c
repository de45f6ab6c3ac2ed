#include <gif_lib.h>
#include <string.h>

#include "picture/scaler.h"
#include "util/dynamic.h"

#define CENTISECOND (10 * MSEC)
#define SHORTEST_DELAY 2 /* anything less is played as browsers play it */
#define USUAL_DELAY 10
#define LOOP_EXTENSION "NETSCAPE2.0"

#define LIBRARY "libgif.so.7"
/* clang-format off */
#define FUNCTIONS(each) \
	each(DGifCloseFile) \
	each(DGifExtensionToGCB) \
	each(DGifGetExtension) \
	each(DGifGetExtensionNext) \
	each(DGifGetImageHeader) \
	each(DGifGetLine) \
	each(DGifGetRecordType) \
	each(DGifOpen) \
	each(GifErrorString)
/* clang-format on */
DYNAMIC_LIBRARY(giflib, LIBRARY, FUNCTIONS)

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

struct decoder {
	struct picture *picture;
	GifFileType *gif;
	GraphicsControlBlock control; /* of the next frame */
	struct box box;
	uint8_t *canvas, *saved; /* the light of each pixel */
	size_t frames;
	struct scaler scaler;
};

static void decoder_release(struct decoder *decoder)
{
	if (decoder->gif)
		giflib.DGifCloseFile(decoder->gif, NULL);
	free(decoder->canvas);
	free(decoder->saved);
	scaler_release(&decoder->scaler);
}

static int read_bytes(GifFileType *gif, GifByteType *bytes, int size)
{
	return (int)fread(bytes, 1, (size_t)size, gif->UserData);
}

static int damaged(const struct decoder *decoder)
{
	const char *how = giflib.GifErrorString(decoder->gif->Error);

	return picture_damaged(decoder->picture, how ? how : "a frame is wrong");
}

static int read_extension(struct decoder *decoder)
{
	GifByteType *block; /* its length, and then its bytes */
	bool is_loop;
	int kind;

	if (giflib.DGifGetExtension(decoder->gif, &kind, &block) != GIF_OK)
		return damaged(decoder);
	if (block && kind == GRAPHICS_EXT_FUNC_CODE)
		giflib.DGifExtensionToGCB(block[0], block + 1, &decoder->control);
	is_loop = block && kind == APPLICATION_EXT_FUNC_CODE &&
		  block[0] == strlen(LOOP_EXTENSION) &&
		  memcmp(block + 1, LOOP_EXTENSION, block[0]) == 0;
	while (block) {
		if (giflib.DGifGetExtensionNext(decoder->gif, &block) != GIF_OK)
			return damaged(decoder);
		if (is_loop && block && block[0] >= 3 && block[1] == 1) {
			int repeats = block[2] | block[3] << 8;

			decoder->picture->plays = repeats > 0 ? repeats + 1 : 0;
		}
	}
	return 0;
}

/* Some files give a canvas that is smaller than their first frame, or none. */
static int make_canvas(struct decoder *decoder)
{
	const GifFileType *gif = decoder->gif;
	int w = MAX(gif->SWidth, gif->Image.Width), h = MAX(gif->SHeight, gif->Image.Height);
	int r;

	if ((int64_t)w * h > ANIMATION_MAX_PIXELS)
		return problem_set(
			&decoder->picture->problem, -E2BIG,
			"%dx%d is past the limit of %d megapixels for a GIF; scale it down first",
			w, h, ANIMATION_MAX_PIXELS / 1000000);
	r = scaler_init(&decoder->scaler, decoder->picture, w, h, ORIENTATION_UPRIGHT);
	if (r < 0)
		return r;
	decoder->box = (struct box){ 0, 0, w, h };
	decoder->canvas = calloc((size_t)w, (size_t)h);
	decoder->saved = calloc((size_t)w, (size_t)h);
	return decoder->canvas && decoder->saved ? 0
						 : problem_no_memory(&decoder->picture->problem);
}

static uint8_t *pixel_at(const struct decoder *decoder, uint8_t *canvas, int x, int y)
{
	return canvas + (ptrdiff_t)y * decoder->box.w + x;
}

static bool read_row(struct decoder *decoder, int y)
{
	static GifPixelType indices[PICTURE_LONGEST_SIDE];
	const GifImageDesc *image = &decoder->gif->Image;
	const ColorMapObject *map = image->ColorMap ? image->ColorMap : decoder->gif->SColorMap;
	struct box box = box_intersect(
		decoder->box, (struct box){ image->Left, image->Top + y, image->Width, 1 });

	if (!map || giflib.DGifGetLine(decoder->gif, indices, image->Width) != GIF_OK)
		return false;
	for (int x = 0; !box_is_empty(box) && x < box.w; x++) {
		const GifColorType *colour =
			&map->Colors[indices[x] < map->ColorCount ? indices[x] : 0];

		if (indices[x] != decoder->control.TransparentColor)
			*pixel_at(decoder, decoder->canvas, box.x + x, box.y) = scaler_light(
				&decoder->scaler, grey_of(colour->Red, colour->Green, colour->Blue),
				OPAQUE);
	}
	return true;
}

static bool read_rows(struct decoder *decoder)
{
	static const int starts[] = { 0, 4, 2, 1 }, steps[] = { 8, 8, 4, 2 };
	const GifImageDesc *image = &decoder->gif->Image;

	for (size_t pass = 0; pass < (image->Interlace ? ARRAY_SIZE(starts) : 1); pass++) {
		for (int y = starts[pass]; y < image->Height;
		     y += image->Interlace ? steps[pass] : 1) {
			if (!read_row(decoder, y))
				return false;
		}
	}
	return true;
}

static int add_frame(struct decoder *decoder)
{
	int delay = decoder->control.DelayTime;

	for (int y = 0; y < decoder->box.h; y++) {
		memcpy(decoder->scaler.row, pixel_at(decoder, decoder->canvas, 0, y),
		       (size_t)decoder->box.w);
		scaler_add_row(&decoder->scaler, y);
	}
	return scaler_finish(&decoder->scaler,
			     (usec_t)(delay < SHORTEST_DELAY ? USUAL_DELAY : delay) * CENTISECOND);
}

/* Copies the frame's part of a canvas; with no source, makes it transparent. */
static void copy_frame(const struct decoder *decoder, uint8_t *to, uint8_t *from)
{
	const GifImageDesc *image = &decoder->gif->Image;
	struct box box = box_intersect(
		decoder->box, (struct box){ image->Left, image->Top, image->Width, image->Height });

	for (int y = box.y; !box_is_empty(box) && y < box.y + box.h; y++) {
		if (from)
			memcpy(pixel_at(decoder, to, box.x, y), pixel_at(decoder, from, box.x, y),
			       (size_t)box.w);
		else
			memset(pixel_at(decoder, to, box.x, y), 0, (size_t)box.w);
	}
}

static int read_frame(struct decoder *decoder)
{
	int disposal = decoder->control.DisposalMode, r = 0;

	if (giflib.DGifGetImageHeader(decoder->gif) != GIF_OK || decoder->gif->Image.Width <= 0)
		return damaged(decoder);
	if (++decoder->frames > ANIMATION_MAX_FRAMES)
		return problem_set(&decoder->picture->problem, -E2BIG,
				   "it is past the limit of %d frames; shorten it",
				   ANIMATION_MAX_FRAMES);
	if (!decoder->canvas)
		r = make_canvas(decoder);
	if (r < 0)
		return r;
	if (disposal == DISPOSE_PREVIOUS)
		copy_frame(decoder, decoder->saved, decoder->canvas);
	if (!read_rows(decoder))
		return damaged(decoder);
	if (decoder->frames == 1 || !decoder->picture->first_frame_only)
		r = add_frame(decoder);
	if (disposal == DISPOSE_PREVIOUS || disposal == DISPOSE_BACKGROUND)
		copy_frame(decoder, decoder->canvas,
			   disposal == DISPOSE_PREVIOUS ? decoder->saved : NULL);
	decoder->control = no_control;
	return r;
}

int gif_read(struct picture *picture)
{
	CLEANUP(decoder_release) struct decoder decoder = { .picture = picture,
							    .control = no_control };
	GifRecordType record = UNDEFINED_RECORD_TYPE;
	int error, r = 0;

	if (!giflib_load())
		return picture_lacks_library(&picture->problem, LIBRARY);
	decoder.gif = giflib.DGifOpen(picture->file, read_bytes, &error);
	if (!decoder.gif)
		return error == D_GIF_ERR_NOT_GIF_FILE ? picture_unknown(picture)
						       : picture_cut_short(picture);
	while (r >= 0 && record != TERMINATE_RECORD_TYPE) {
		if (giflib.DGifGetRecordType(decoder.gif, &record) != GIF_OK)
			r = damaged(&decoder);
		else if (record == EXTENSION_RECORD_TYPE)
			r = read_extension(&decoder);
		else if (record == IMAGE_DESC_RECORD_TYPE)
			r = read_frame(&decoder);
	}
	return r >= 0 && picture->count == 0 ? picture_damaged(picture, "it has no frame") : r;
}
