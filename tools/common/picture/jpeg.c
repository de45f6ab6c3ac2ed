#include "common/picture/scaler.h"

#include <jpeglib.h>
#include <setjmp.h>
#include <string.h>

#include <jerror.h>

#include "common/picture/exif.h"
#include "util/dynamic.h"

#define EXIF_MARKER (JPEG_APP0 + 1)
#define MULTI_PICTURE_MARKER (JPEG_APP0 + 2)
#define MAX_MARKER 0xffff
#define MAX_REDUCTION 8
#define MAX_SCANS 200 /* encoders make about ten, and each takes a pass over the picture */

#if JPEG_LIB_VERSION >= 90
#define LIBRARY "libjpeg.so.9"
#elif JPEG_LIB_VERSION >= 80
#define LIBRARY "libjpeg.so.8"
#else
#define LIBRARY "libjpeg.so.62"
#endif

/* clang-format off */
#define FUNCTIONS(each) \
	each(jpeg_CreateDecompress) \
	each(jpeg_destroy_decompress) \
	each(jpeg_read_header) \
	each(jpeg_read_scanlines) \
	each(jpeg_resync_to_restart) \
	each(jpeg_save_markers) \
	each(jpeg_start_decompress) \
	each(jpeg_std_error)
/* clang-format on */
DYNAMIC_LIBRARY(libjpeg, LIBRARY, FUNCTIONS)

struct decoder {
	struct jpeg_decompress_struct jpeg; /* first, so that callbacks find the rest */
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress;
	struct jpeg_source_mgr source;
	JOCTET bytes[4 * KIB];
	int last_byte;
	bool is_at_end; /* the last bytes that were read are an end marker */
	jmp_buf escape;
	struct picture *picture;
	struct scaler scaler;
};

static void on_error(j_common_ptr jpeg)
{
	struct decoder *decoder = (struct decoder *)jpeg;
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	if (jpeg->err->msg_code == JERR_NO_SOI)
		picture_unknown(decoder->picture);
	else
		problem_describe(&decoder->picture->problem, -EINVAL,
				 "the picture cannot be decoded (%s); save it again, or as PNG",
				 message);
	longjmp(decoder->escape, 1);
}

/* libjpeg only warns of missing data, and would make up grey for it. */
static void on_message(j_common_ptr jpeg, int level)
{
	if (level < 0 && jpeg->err->msg_code == JWRN_HIT_MARKER)
		on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
	struct decoder *decoder = (struct decoder *)jpeg;

	if (decoder->jpeg.input_scan_number <= MAX_SCANS)
		return;
	problem_describe(&decoder->picture->problem, -E2BIG,
			 "it is past the limit of %d scans; save it again, or as PNG", MAX_SCANS);
	longjmp(decoder->escape, 1);
}

/* Reads no further than an end marker, as the next frame of a stream may not have come yet. */
static size_t read_some(struct decoder *decoder)
{
	size_t size = 0;
	int byte;

	decoder->is_at_end = false;
	while (size < sizeof(decoder->bytes) && !decoder->is_at_end &&
	       (byte = getc_unlocked(decoder->picture->file)) != EOF) {
		decoder->bytes[size++] = (JOCTET)byte;
		decoder->is_at_end = decoder->last_byte == 0xff && byte == JPEG_EOI;
		decoder->last_byte = byte;
	}
	return size;
}

static boolean fill_buffer(j_decompress_ptr jpeg)
{
	struct decoder *decoder = (struct decoder *)jpeg;

	decoder->source.next_input_byte = decoder->bytes;
	decoder->source.bytes_in_buffer = read_some(decoder);
	if (decoder->source.bytes_in_buffer > 0)
		return TRUE;
	picture_cut_short(decoder->picture);
	longjmp(decoder->escape, 1);
}

static void skip_bytes(j_decompress_ptr jpeg, long count)
{
	for (; count > 0; count--) {
		if (jpeg->src->bytes_in_buffer == 0)
			fill_buffer(jpeg);
		jpeg->src->next_input_byte++;
		jpeg->src->bytes_in_buffer--;
	}
}

static void do_nothing(j_decompress_ptr jpeg)
{
	(void)jpeg;
}

/* What follows a phone's photo is its depth or its gain, and no next frame. */
static void go_to_end(struct decoder *decoder)
{
	for (jpeg_saved_marker_ptr marker = decoder->jpeg.marker_list; marker;
	     marker = marker->next) {
		if (marker->data_length == sizeof("MPF") &&
		    memcmp(marker->data, "MPF", sizeof("MPF")) == 0)
			return;
	}
	while (!decoder->is_at_end && read_some(decoder) > 0)
		;
	decoder->picture->next_frame = NEXT_FRAME_JPEG;
}

static int orientation_of(const struct jpeg_decompress_struct *jpeg)
{
	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next) {
		int orientation = exif_orientation(marker->data, marker->data_length);

		if (orientation > 0)
			return orientation;
	}
	return ORIENTATION_UPRIGHT;
}

/* Adobe's programs store how much light each ink leaves, and the others how much it takes. */
static unsigned grey_of_inks(const uint8_t *inks, bool is_adobe)
{
	unsigned flip = is_adobe ? 0 : UINT8_MAX;

	return grey_of(inks[0] ^ flip, inks[1] ^ flip, inks[2] ^ flip) * (inks[3] ^ flip) /
	       UINT8_MAX;
}

/* libjpeg can average blocks for next to nothing, which spares a large photo most of its time. */
static int start(struct decoder *decoder)
{
	struct jpeg_decompress_struct *jpeg = &decoder->jpeg;
	int orientation = orientation_of(jpeg);
	int r = scaler_init(&decoder->scaler, decoder->picture, jpeg->image_width,
			    jpeg->image_height, orientation);

	if (r < 0)
		return r;
	while (jpeg->scale_denom < MAX_REDUCTION &&
	       (int)jpeg->scale_denom * 2 <= scaler_spare_factor(&decoder->scaler))
		jpeg->scale_denom *= 2;
	if (jpeg->out_color_space != JCS_CMYK)
		jpeg->out_color_space = JCS_GRAYSCALE;
	libjpeg.jpeg_start_decompress(jpeg);
	scaler_release(&decoder->scaler);
	return scaler_init(&decoder->scaler, decoder->picture, jpeg->output_width,
			   jpeg->output_height, orientation);
}

static int decode(struct decoder *decoder)
{
	struct jpeg_decompress_struct *jpeg = &decoder->jpeg;
	struct scaler *scaler = &decoder->scaler;
	JSAMPARRAY rows;
	int r;

	libjpeg.jpeg_CreateDecompress(jpeg, JPEG_LIB_VERSION, sizeof(*jpeg));
	jpeg->progress = &decoder->progress;
	decoder->source =
		(struct jpeg_source_mgr){ NULL,	       0,	   do_nothing,
					  fill_buffer, skip_bytes, libjpeg.jpeg_resync_to_restart,
					  do_nothing };
	jpeg->src = &decoder->source;
	libjpeg.jpeg_save_markers(jpeg, MULTI_PICTURE_MARKER, sizeof("MPF"));
	libjpeg.jpeg_save_markers(jpeg, EXIF_MARKER, MAX_MARKER);
	libjpeg.jpeg_read_header(jpeg, TRUE);
	r = start(decoder);
	if (r < 0)
		return r;
	rows = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
				       jpeg->output_width * (unsigned)jpeg->output_components, 1);
	while (jpeg->output_scanline < jpeg->output_height) {
		libjpeg.jpeg_read_scanlines(jpeg, rows, 1);
		for (size_t x = 0; x < jpeg->output_width; x++) {
			unsigned grey = rows[0][x];

			if (jpeg->out_color_space == JCS_CMYK)
				grey = grey_of_inks(&rows[0][4 * x], jpeg->saw_Adobe_marker);

			scaler->row[x] = pixel_of(grey, OPAQUE);
		}
		scaler_add_row(scaler, jpeg->output_scanline - 1);
	}
	if (!decoder->picture->first_frame_only)
		go_to_end(decoder);
	return scaler_finish(scaler, 0);
}

/* libjpeg leaves by longjmp(), so nothing below this may own anything. */
static int decode_guarded(struct decoder *decoder)
{
	if (setjmp(decoder->escape))
		return decoder->picture->problem.code;
	return decode(decoder);
}

int jpeg_read(struct picture *picture)
{
	struct decoder decoder = { .picture = picture, .progress.progress_monitor = on_progress };
	int r;

	if (!libjpeg_load())
		return picture_lacks_library(&picture->problem, LIBRARY);
	decoder.jpeg.err = libjpeg.jpeg_std_error(&decoder.errors);
	decoder.errors.error_exit = on_error;
	decoder.errors.emit_message = on_message;
	r = decode_guarded(&decoder);
	libjpeg.jpeg_destroy_decompress(&decoder.jpeg);
	scaler_release(&decoder.scaler);
	return r;
}
