#include <string.h>
#include <webp/demux.h>

#include "common/picture/exif.h"
#include "common/picture/scaler.h"
#include "util/dynamic.h"

#define HEADER_SIZE 12 /* "RIFF", the size of the rest, and "WEBP" */
#define RGBA_SIZE 4
#define MIN_DELAY_MS 11 /* anything less is played as browsers play it */
#define USUAL_DELAY_MS 100

#define LIBRARY "libwebpdemux.so.2"
/* clang-format off */
#define FUNCTIONS(each) \
	each(WebPAnimDecoderDelete) \
	each(WebPAnimDecoderGetDemuxer) \
	each(WebPAnimDecoderGetInfo) \
	each(WebPAnimDecoderGetNext) \
	each(WebPAnimDecoderNewInternal) \
	each(WebPDemuxGetChunk) \
	each(WebPGetInfo)
/* clang-format on */
DYNAMIC_LIBRARY(libwebp, LIBRARY, FUNCTIONS)

struct decoder {
	struct picture *picture;
	struct buffer content;
	WebPAnimDecoder *webp;
	struct scaler scaler;
};

static void decoder_release(struct decoder *decoder)
{
	if (decoder->webp)
		libwebp.WebPAnimDecoderDelete(decoder->webp);
	scaler_release(&decoder->scaler);
	buffer_release(&decoder->content);
}

static int read_file(struct picture *picture, struct buffer *content)
{
	const uint8_t *header;
	size_t size = 0;

	if (picture_read_bytes(picture, content, HEADER_SIZE) < 0 ||
	    memcmp(content->data, "RIFF", 4) != 0 || memcmp(content->data + 8, "WEBP", 4) != 0)
		return picture_unknown(picture);
	header = (const uint8_t *)content->data;
	for (int i = 7; i >= 4; i--)
		size = size << 8 | header[i];
	return picture_read_bytes(picture, content, size - MIN(size, strlen("WEBP")));
}

static int orientation_of(const WebPAnimDecoder *webp)
{
	WebPChunkIterator chunk;

	if (!libwebp.WebPDemuxGetChunk(libwebp.WebPAnimDecoderGetDemuxer(webp), "EXIF", 1, &chunk))
		return ORIENTATION_UPRIGHT;
	return MAX(exif_orientation(chunk.chunk.bytes, chunk.chunk.size), ORIENTATION_UPRIGHT);
}

static int read_frames(struct decoder *decoder, const WebPAnimInfo *info)
{
	struct scaler *scaler = &decoder->scaler;
	uint32_t count = decoder->picture->first_frame_only ? 1 : info->frame_count;
	int r = 0;

	if (count > ANIMATION_MAX_FRAMES)
		return picture_too_many_frames(decoder->picture);
	for (int began = 0, ended; r >= 0 && count > 0; count--, began = ended) {
		int64_t delay;
		uint8_t *pixel;

		if (!libwebp.WebPAnimDecoderGetNext(decoder->webp, &pixel, &ended))
			return picture_damaged(decoder->picture, "a frame is wrong");
		for (int64_t y = 0; y < scaler->y.source; y++) {
			for (int64_t x = 0; x < scaler->x.source; x++, pixel += RGBA_SIZE)
				scaler->row[x] =
					pixel_of(grey_of(pixel[0], pixel[1], pixel[2]), pixel[3]);
			scaler_add_row(scaler, y);
		}
		delay = (int64_t)ended - began;
		r = scaler_finish(scaler,
				  (usec_t)(delay < MIN_DELAY_MS ? USUAL_DELAY_MS : delay) * MSEC);
	}
	return r;
}

int webp_read(struct picture *picture)
{
	CLEANUP(decoder_release) struct decoder decoder = { .picture = picture };
	int w, h, r = read_file(picture, &decoder.content);
	WebPData data = { (const uint8_t *)decoder.content.data, decoder.content.size };
	WebPAnimInfo info;

	if (r < 0)
		return r;
	if (!libwebp_load())
		return picture_lacks_library(&picture->problem, LIBRARY);
	if (!libwebp.WebPGetInfo(data.bytes, data.size, &w, &h))
		return picture_damaged(picture, "its header is wrong");
	if ((int64_t)w * h > ANIMATION_MAX_PIXELS)
		return picture_too_large_to_keep(picture, w, h);
	decoder.webp = libwebp.WebPAnimDecoderNewInternal(&data, NULL, WEBP_DEMUX_ABI_VERSION);
	if (!decoder.webp || !libwebp.WebPAnimDecoderGetInfo(decoder.webp, &info) ||
	    info.frame_count == 0)
		return picture_damaged(picture, "its chunks are wrong");
	picture->plays = (int)info.loop_count;
	r = scaler_init(&decoder.scaler, picture, info.canvas_width, info.canvas_height,
			orientation_of(decoder.webp));
	if (r < 0)
		return r;
	return read_frames(&decoder, &info);
}
