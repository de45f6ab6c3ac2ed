#include <png.h>
#include <string.h>

#include "picture/scaler.h"

#define SIGNATURE_SIZE 8
#define RGBA_SIZE 4

struct decoder {
	struct picture *picture;
	png_structp png;
	png_infop info;
	uint8_t *rgba;
	struct scaler scaler;
};

static void on_error(png_structp png, png_const_charp message)
{
	picture_damaged(png_get_error_ptr(png), message);
	png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
	(void)png;
	(void)message;
}

/* Each pass of an interlaced picture is read as a small picture, so none has to be kept. */
static void read_pass(struct decoder *decoder, bool is_interlaced, unsigned pass)
{
	struct scaler *scaler = &decoder->scaler;
	uint32_t w = (uint32_t)scaler->x.source, h = (uint32_t)scaler->y.source;
	uint32_t columns = is_interlaced ? PNG_PASS_COLS(w, pass) : w;
	uint32_t rows = is_interlaced ? PNG_PASS_ROWS(h, pass) : h;

	memset(scaler->row, 0, w);
	for (uint32_t y = 0; columns > 0 && y < rows; y++) {
		const uint8_t *pixel = decoder->rgba;

		png_read_row(decoder->png, decoder->rgba, NULL);
		for (uint32_t x = 0; x < columns; x++, pixel += RGBA_SIZE)
			scaler->row[is_interlaced ? PNG_COL_FROM_PASS_COL(x, pass) : x] =
				scaler_light(scaler, grey_of(pixel[0], pixel[1], pixel[2]),
					     pixel[3]);
		scaler_add_row(scaler, is_interlaced ? PNG_ROW_FROM_PASS_ROW(y, pass) : y);
	}
}

static int decode(struct decoder *decoder)
{
	png_structp png = decoder->png;
	bool is_interlaced;
	int r;

	png_init_io(png, decoder->picture->file);
	png_set_sig_bytes(png, SIGNATURE_SIZE);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_read_info(png, decoder->info);
	r = scaler_init(&decoder->scaler, decoder->picture, png_get_image_width(png, decoder->info),
			png_get_image_height(png, decoder->info), ORIENTATION_UPRIGHT);
	if (r < 0)
		return r;
	decoder->rgba = calloc((size_t)decoder->scaler.x.source, RGBA_SIZE);
	if (!decoder->rgba)
		return problem_no_memory(&decoder->picture->problem);

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, OPAQUE, PNG_FILLER_AFTER);
	png_read_update_info(png, decoder->info);
	is_interlaced = png_get_interlace_type(png, decoder->info) != PNG_INTERLACE_NONE;
	for (unsigned pass = 0; pass < (is_interlaced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++)
		read_pass(decoder, is_interlaced, pass);
	png_read_end(png, NULL);
	return scaler_finish(&decoder->scaler, 0);
}

/* libpng leaves by longjmp(), so nothing below this may own anything. */
static int decode_guarded(struct decoder *decoder)
{
	if (setjmp(png_jmpbuf(decoder->png)))
		return decoder->picture->problem.code;
	return decode(decoder);
}

int png_read(struct picture *picture)
{
	struct decoder decoder = { .picture = picture };
	uint8_t signature[SIGNATURE_SIZE];
	size_t size = fread(signature, 1, sizeof(signature), picture->file);
	int r;

	if (png_sig_cmp(signature, 0, size) != 0)
		return picture_unknown(picture);
	decoder.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, picture, on_error, on_warning);
	decoder.info = png_create_info_struct(decoder.png);
	r = decoder.info ? decode_guarded(&decoder) : problem_no_memory(&picture->problem);
	png_destroy_read_struct(&decoder.png, &decoder.info, NULL);
	scaler_release(&decoder.scaler);
	free(decoder.rgba);
	return r;
}

static void append_piece(png_structp png, png_bytep piece, size_t size)
{
	if (buffer_append(png_get_io_ptr(png), piece, size) < 0)
		png_longjmp(png, 1);
}

static bool encode(png_structp png, png_infop info, const struct bitmap *bitmap,
		   const uint8_t *rows)
{
	if (setjmp(png_jmpbuf(png)))
		return false;
	png_set_IHDR(png, info, (uint32_t)bitmap->w, (uint32_t)bitmap->h, 1, PNG_COLOR_TYPE_GRAY,
		     PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
	png_write_info(png, info);
	for (size_t y = 0; y < (size_t)bitmap->h; y++)
		png_write_row(png, rows + y * bitmap_row_bytes(bitmap->w));
	png_write_end(png, NULL);
	return true;
}

int png_write(const struct bitmap *bitmap, struct buffer *out, struct problem *problem)
{
	CLEANUP(freep) uint8_t *rows = calloc((size_t)bitmap->h, bitmap_row_bytes(bitmap->w));
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	png_infop info = png_create_info_struct(png);
	bool is_done = false;

	if (rows && info) {
		bitmap_to_rows(bitmap, rows);
		png_set_write_fn(png, out, append_piece, NULL);
		is_done = encode(png, info, bitmap, rows);
	}
	png_destroy_write_struct(&png, &info);
	return is_done ? 0 : problem_no_memory(problem);
}
