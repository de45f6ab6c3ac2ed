/* Files that start as no decoder's do. People download many things that are not quite a picture. */
#include <string.h>

#include "common/picture/picture.h"

#define HEAD_SIZE (4 * KIB)
#define MAX_XBM_SIZE (64 * MIB)
#define WITH_IMAGEMAGICK "convert it with: convert FILE picture.png"

struct unsupported_format {
	int offset; /* of the signature; negative for anywhere near the start, in any letter case */
	const char *signature;
	size_t size;
	const char *what, *remedy;
};

#define SIGNATURE(text) text, sizeof(text) - 1
#define A_WEB_PAGE                     \
	"an HTML page, not a picture", \
		"download the picture that it shows, with curl -LO and that picture's own address"
#define A_VIDEO \
	"a video", "play it with: ffmpeg -re -i FILE -f image2pipe -c:v pgm - | oledctl play -"

/* clang-format off */
static const struct unsupported_format unsupported_formats[] = {
	{ -1, SIGNATURE("<!DOCTYPE html"), A_WEB_PAGE },
	{ -1, SIGNATURE("<html"), A_WEB_PAGE },
	{ -1, SIGNATURE("<svg"), "an SVG drawing",
	  "convert it with: rsvg-convert -h 64 FILE -o picture.png" },
	{ 0, SIGNATURE("\0\0\1\0"), "an ICO icon", "convert it with: convert 'FILE[0]' picture.png" },
	{ 0, SIGNATURE("II*\0"), "a TIFF picture", WITH_IMAGEMAGICK },
	{ 0, SIGNATURE("MM\0*"), "a TIFF picture", WITH_IMAGEMAGICK },
	{ 4, SIGNATURE("ftypavi"), "an AVIF picture", "convert it with: avifdec FILE picture.png" },
	{ 4, SIGNATURE("ftyphei"), "a HEIC picture", "convert it with: heif-convert FILE picture.png" },
	{ 4, SIGNATURE("ftypmif1"), "an AVIF or HEIC picture", WITH_IMAGEMAGICK },
	{ 4, SIGNATURE("ftyp"), A_VIDEO },
	{ 0, SIGNATURE("\x1a\x45\xdf\xa3"), A_VIDEO },
	{ 0, SIGNATURE("%PDF"), "a PDF document", "convert it with: pdftoppm -png -singlefile FILE picture" },
};
/* clang-format on */

static bool has_signature(const struct buffer *head,
			  const struct unsupported_format *unsupported_format)
{
	if (unsupported_format->offset < 0)
		return strcasestr(buffer_text(head), unsupported_format->signature);
	return head->size >= (size_t)unsupported_format->offset + unsupported_format->size &&
	       memcmp(head->data + unsupported_format->offset, unsupported_format->signature,
		      unsupported_format->size) == 0;
}

/* Reads up to that size in all. The end of the file is no error. */
static int read_up_to(struct picture *picture, struct buffer *content, size_t size)
{
	int r = picture_read_bytes(picture, content, size - content->size);

	return r == -ENOMEM ? r : 0;
}

int other_read(struct picture *picture)
{
	CLEANUP(buffer_release) struct buffer content = { 0 };
	int r = read_up_to(picture, &content, HEAD_SIZE);

	for (size_t i = 0; r >= 0 && i < ARRAY_SIZE(unsupported_formats); i++) {
		if (has_signature(&content, &unsupported_formats[i]))
			return problem_set(&picture->problem, -EINVAL, "this is %s; %s",
					   unsupported_formats[i].what,
					   unsupported_formats[i].remedy);
	}
	if (r >= 0 &&
	    !(strstr(buffer_text(&content), "#define") && strstr(buffer_text(&content), "width")))
		return picture_unknown(picture);
	if (r >= 0)
		r = read_up_to(picture, &content, MAX_XBM_SIZE);
	if (r < 0)
		return r;
	return xbm_decode(picture, buffer_text(&content));
}
