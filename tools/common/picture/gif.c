#include <gif_lib.h>
#include <string.h>

#include "common/picture/scaler.h"
#include "util/dynamic.h"

#define CENTISECOND (10 * MSEC)
#define MIN_DELAY 2 /* anything less is played as browsers play it */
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
	struct pixel *canvas, *saved;
	size_t frames;
	bool loops, has_delays, is_done;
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

			decoder->loops = true;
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
		return picture_too_large_to_keep(decoder->picture, w, h);
	r = scaler_init(&decoder->scaler, decoder->picture, w, h, ORIENTATION_UPRIGHT);
	if (r < 0)
		return r;
	decoder->box = (struct box){ 0, 0, w, h };
	decoder->canvas = calloc((size_t)w * (size_t)h, sizeof(struct pixel));
	decoder->saved = calloc((size_t)w * (size_t)h, sizeof(struct pixel));
	if (decoder->canvas && decoder->saved)
		return 0;
	return problem_no_memory(&decoder->picture->problem);
}

static struct pixel *pixel_at(const struct decoder *decoder, struct pixel *canvas, int x, int y)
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
			*pixel_at(decoder, decoder->canvas, box.x + x, box.y) =
				pixel_of(grey_of(colour->Red, colour->Green, colour->Blue), OPAQUE);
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
	for (int y = 0; y < decoder->box.h; y++) {
		memcpy(decoder->scaler.row, pixel_at(decoder, decoder->canvas, 0, y),
		       (size_t)decoder->box.w * sizeof(struct pixel));
		scaler_add_row(&decoder->scaler, y);
	}
	return scaler_finish(&decoder->scaler, (usec_t)decoder->control.DelayTime * CENTISECOND);
}

/* Copies the frame's part of a canvas; with no source, makes it transparent. */
static void copy_frame(const struct decoder *decoder, struct pixel *to, struct pixel *from)
{
	const GifImageDesc *image = &decoder->gif->Image;
	struct box box = box_intersect(
		decoder->box, (struct box){ image->Left, image->Top, image->Width, image->Height });

	for (int y = box.y; !box_is_empty(box) && y < box.y + box.h; y++) {
		if (from)
			memcpy(pixel_at(decoder, to, box.x, y), pixel_at(decoder, from, box.x, y),
			       (size_t)box.w * sizeof(struct pixel));
		else
			memset(pixel_at(decoder, to, box.x, y), 0,
			       (size_t)box.w * sizeof(struct pixel));
	}
}

/* For the first frame alone, with no look at the rest. See join_parts(). */
static bool ends_a_frame(const struct decoder *decoder)
{
	const GifImageDesc *image = &decoder->gif->Image;

	return decoder->has_delays || (decoder->loops && image->Width >= decoder->box.w &&
				       image->Height >= decoder->box.h);
}

/* A picture with no delay is a part of the next, unless the file loops and never has a delay. */
static void join_parts(struct decoder *decoder)
{
	struct picture *picture = decoder->picture;
	bool has_parts = decoder->has_delays || !decoder->loops;
	size_t kept = 0;

	for (size_t i = 0; i < picture->count; i++) {
		struct picture_frame frame = picture->frames[i];
		bool is_part = (has_parts || decoder->is_done) && frame.delay == 0 &&
			       i + 1 < picture->count;

		if (frame.delay < MIN_DELAY * CENTISECOND)
			frame.delay = USUAL_DELAY * CENTISECOND;
		if (is_part)
			free(frame.bitmap);
		else
			picture->frames[kept++] = frame;
	}
	picture->count = kept;
}

static int read_frame(struct decoder *decoder)
{
	int disposal = decoder->control.DisposalMode, r = 0;

	if (giflib.DGifGetImageHeader(decoder->gif) != GIF_OK || decoder->gif->Image.Width <= 0)
		return damaged(decoder);
	if (++decoder->frames > ANIMATION_MAX_FRAMES)
		return picture_too_many_frames(decoder->picture);
	if (!decoder->canvas)
		r = make_canvas(decoder);
	if (r < 0)
		return r;
	if (disposal == DISPOSE_PREVIOUS)
		copy_frame(decoder, decoder->saved, decoder->canvas);
	if (!read_rows(decoder))
		return damaged(decoder);
	decoder->has_delays |= decoder->control.DelayTime > 0;
	decoder->is_done = decoder->picture->first_frame_only && ends_a_frame(decoder);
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
	if (!decoder.gif && error == D_GIF_ERR_NOT_GIF_FILE)
		return picture_unknown(picture);
	if (!decoder.gif)
		return picture_cut_short(picture);
	while (r >= 0 && record != TERMINATE_RECORD_TYPE && !decoder.is_done) {
		if (giflib.DGifGetRecordType(decoder.gif, &record) != GIF_OK) {
			/* Some encoders leave out the byte that ends the file. */
			if (!feof(picture->file) || picture->count == 0)
				r = damaged(&decoder);
			break;
		}
		if (record == EXTENSION_RECORD_TYPE)
			r = read_extension(&decoder);
		else if (record == IMAGE_DESC_RECORD_TYPE)
			r = read_frame(&decoder);
	}
	join_parts(&decoder);
	if (r >= 0 && picture->count == 0)
		return picture_damaged(picture, "it has no frame");
	return r;
}
