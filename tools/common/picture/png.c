#include <png.h>
#include <string.h>

#include "common/picture/exif.h"
#include "common/picture/scaler.h"
#include "util/dynamic.h"

#define SIGNATURE_SIZE 8
#define CHUNK_HEADER_SIZE 8
#define CHECKSUM_SIZE 4
#define RGBA_SIZE 4

#define LIBRARY "libpng" TEXT_OF(PNG_LIBPNG_VER_DLLNUM) ".so." TEXT_OF(PNG_LIBPNG_VER_SONUM)
/* clang-format off */
#define FUNCTIONS(each) \
	each(png_create_info_struct) \
	each(png_create_read_struct) \
	each(png_create_write_struct) \
	each(png_error) \
	each(png_destroy_read_struct) \
	each(png_destroy_write_struct) \
	each(png_get_error_ptr) \
	each(png_get_image_height) \
	each(png_get_image_width) \
	each(png_get_interlace_type) \
	each(png_get_io_ptr) \
	each(png_longjmp) \
	each(png_read_end) \
	each(png_read_info) \
	each(png_read_row) \
	each(png_read_update_info) \
	each(png_set_IHDR) \
	each(png_set_add_alpha) \
	each(png_set_expand) \
	each(png_set_gray_to_rgb) \
	each(png_set_longjmp_fn) \
	each(png_set_read_fn) \
	each(png_set_scale_16) \
	each(png_set_user_limits) \
	each(png_set_write_fn) \
	each(png_sig_cmp) \
	each(png_write_end) \
	each(png_write_info) \
	each(png_write_row)
/* clang-format on */
DYNAMIC_LIBRARY(libpng, LIBRARY, FUNCTIONS)

struct decoder {
	struct picture *picture;
	png_structp png;
	png_infop info;
	jmp_buf escape;
	struct buffer content;
	size_t taken; /* of that, by libpng */
	int orientation;
	bool is_animated;
	uint8_t *rgba;
	struct scaler scaler;
};

static void on_error(png_structp png, png_const_charp message)
{
	struct decoder *decoder = libpng.png_get_error_ptr(png);

	picture_damaged(decoder->picture, message);
	longjmp(decoder->escape, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
	(void)png;
	(void)message;
}

static void give_bytes(png_structp png, png_bytep bytes, size_t size)
{
	struct decoder *decoder = libpng.png_get_io_ptr(png);

	if (size > decoder->content.size - decoder->taken)
		libpng.png_error(png, "it ends too early");
	else
		memcpy(bytes, decoder->content.data + decoder->taken, size);
	decoder->taken += size;
}

static size_t big_endian_at(const uint8_t *bytes)
{
	return (size_t)bytes[0] << 24 | (size_t)bytes[1] << 16 | (size_t)bytes[2] << 8 | bytes[3];
}

/* The orientation may come after the pixels, and libpng says nothing of an animation. */
static int read_chunks(struct decoder *decoder)
{
	struct buffer *content = &decoder->content;

	for (;;) {
		size_t start = content->size, size;
		const uint8_t *type;
		int r = picture_read_bytes(decoder->picture, content, CHUNK_HEADER_SIZE);

		if (r < 0)
			return r;
		size = big_endian_at((const uint8_t *)content->data + start);
		r = picture_read_bytes(decoder->picture, content,
				       MIN(size, PICTURE_LARGEST_FILE) + CHECKSUM_SIZE);
		if (r < 0)
			return r;
		type = (const uint8_t *)content->data + start + 4;
		if (memcmp(type, "eXIf", 4) == 0)
			decoder->orientation =
				MAX(exif_orientation(type + 4, size), ORIENTATION_UPRIGHT);
		if (memcmp(type, "acTL", 4) == 0 && size >= 4)
			decoder->is_animated = big_endian_at(type + 4) > 1;
		if (memcmp(type, "IEND", 4) == 0)
			return 0;
	}
}

/* Each pass of an interlaced picture is read as a small picture, so none has to be kept. */
static void read_pass(struct decoder *decoder, bool is_interlaced, unsigned pass)
{
	struct scaler *scaler = &decoder->scaler;
	uint32_t w = (uint32_t)scaler->x.source, h = (uint32_t)scaler->y.source;
	uint32_t columns = is_interlaced ? PNG_PASS_COLS(w, pass) : w;
	uint32_t rows = is_interlaced ? PNG_PASS_ROWS(h, pass) : h;

	memset(scaler->row, 0, w * sizeof(*scaler->row));
	for (uint32_t y = 0; columns > 0 && y < rows; y++) {
		const uint8_t *pixel = decoder->rgba;

		libpng.png_read_row(decoder->png, decoder->rgba, NULL);
		for (uint32_t x = 0; x < columns; x++, pixel += RGBA_SIZE)
			scaler->row[is_interlaced ? PNG_COL_FROM_PASS_COL(x, pass) : x] =
				pixel_of(grey_of(pixel[0], pixel[1], pixel[2]), pixel[3]);
		scaler_add_row(scaler, is_interlaced ? PNG_ROW_FROM_PASS_ROW(y, pass) : y);
	}
}

static int decode(struct decoder *decoder)
{
	png_structp png = decoder->png;
	bool is_interlaced;
	int r;

	libpng.png_set_read_fn(png, decoder, give_bytes);
	libpng.png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	libpng.png_read_info(png, decoder->info);
	r = scaler_init(&decoder->scaler, decoder->picture,
			libpng.png_get_image_width(png, decoder->info),
			libpng.png_get_image_height(png, decoder->info), decoder->orientation);
	if (r < 0)
		return r;
	decoder->rgba = calloc((size_t)decoder->scaler.x.source, RGBA_SIZE);
	if (!decoder->rgba)
		return problem_no_memory(&decoder->picture->problem);

	libpng.png_set_expand(png);
	libpng.png_set_scale_16(png);
	libpng.png_set_gray_to_rgb(png);
	libpng.png_set_add_alpha(png, OPAQUE, PNG_FILLER_AFTER);
	libpng.png_read_update_info(png, decoder->info);
	is_interlaced = libpng.png_get_interlace_type(png, decoder->info) != PNG_INTERLACE_NONE;
	for (unsigned pass = 0; pass < (is_interlaced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++)
		read_pass(decoder, is_interlaced, pass);
	libpng.png_read_end(png, NULL);
	return scaler_finish(&decoder->scaler, 0);
}

/* libpng leaves by longjmp(), so nothing below this may own anything. */
static int decode_guarded(struct decoder *decoder)
{
	if (setjmp(decoder->escape))
		return decoder->picture->problem.code;
	return decode(decoder);
}

static void decoder_release(struct decoder *decoder)
{
	if (decoder->png)
		libpng.png_destroy_read_struct(&decoder->png, &decoder->info, NULL);
	scaler_release(&decoder->scaler);
	buffer_release(&decoder->content);
	free(decoder->rgba);
}

int png_read(struct picture *picture)
{
	CLEANUP(decoder_release) struct decoder decoder = { .picture = picture,
							    .orientation = ORIENTATION_UPRIGHT };
	int r = picture_read_bytes(picture, &decoder.content, SIGNATURE_SIZE);

	if (!libpng_load())
		return picture_lacks_library(&picture->problem, LIBRARY);
	if (libpng.png_sig_cmp((const uint8_t *)buffer_text(&decoder.content), 0,
			       decoder.content.size) != 0)
		return picture_unknown(picture);
	if (r >= 0)
		r = read_chunks(&decoder);
	if (r < 0)
		return r;
	if (decoder.is_animated && !picture->first_frame_only)
		return problem_set(&picture->problem, -EOPNOTSUPP,
				   "an animated PNG (APNG) cannot be played; convert it with: "
				   "ffmpeg -i FILE animation.gif");
	decoder.png = libpng.png_create_read_struct(PNG_LIBPNG_VER_STRING, &decoder, on_error,
						    on_warning);
	decoder.info = libpng.png_create_info_struct(decoder.png);
	picture->next_frame = NEXT_FRAME_PNG;
	if (!decoder.info)
		return problem_no_memory(&picture->problem);
	return decode_guarded(&decoder);
}

static void append_piece(png_structp png, png_bytep piece, size_t size)
{
	if (buffer_append(libpng.png_get_io_ptr(png), piece, size) < 0)
		libpng.png_longjmp(png, 1);
}

static bool encode(png_structp png, png_infop info, const struct bitmap *bitmap,
		   const uint8_t *rows)
{
	if (setjmp(*libpng.png_set_longjmp_fn(png, longjmp, sizeof(jmp_buf))))
		return false;
	libpng.png_set_IHDR(png, info, (uint32_t)bitmap->w, (uint32_t)bitmap->h, 1,
			    PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
			    PNG_FILTER_TYPE_DEFAULT);
	libpng.png_write_info(png, info);
	for (size_t y = 0; y < (size_t)bitmap->h; y++)
		libpng.png_write_row(png, rows + y * bitmap_row_bytes(bitmap->w));
	libpng.png_write_end(png, NULL);
	return true;
}

int png_write(const struct bitmap *bitmap, struct buffer *out, struct problem *problem)
{
	CLEANUP(freep) uint8_t *rows = calloc((size_t)bitmap->h, bitmap_row_bytes(bitmap->w));
	bool is_done = false;
	png_structp png;
	png_infop info;

	if (!libpng_load())
		return picture_lacks_library(problem, LIBRARY);
	png = libpng.png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	info = libpng.png_create_info_struct(png);
	if (rows && info) {
		bitmap_to_rows(bitmap, rows);
		libpng.png_set_write_fn(png, out, append_piece, NULL);
		is_done = encode(png, info, bitmap, rows);
	}
	libpng.png_destroy_write_struct(&png, &info);
	if (!is_done)
		return problem_no_memory(problem);
	return 0;
}
