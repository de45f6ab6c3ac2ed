#include "protocol/wire.h"

#include "util/base64.h"

static int append_piece(const char *piece, size_t size, void *out)
{
	return buffer_append(out, piece, size);
}

int wire_append_line(struct buffer *out, const json_t *line)
{
	/* An id must come back exactly; any other number should come back as it was typed. */
	int digits = json_is_real(json_object_get(line, "id")) ? 17 : 15;
	size_t size = out->size;

	out->failed = false;
	if (line &&
	    json_dump_callback(line, append_piece, out,
			       JSON_COMPACT | JSON_REAL_PRECISION(digits)) == 0 &&
	    buffer_append_text(out, "\n") == 0 && !out->failed)
		return 0;
	buffer_truncate(out, size);
	return -ENOMEM;
}

json_t *wire_picture(const struct bitmap *picture)
{
	CLEANUP(buffer_release) struct buffer data = { 0 };
	size_t size = bitmap_row_bytes(picture->w) * (size_t)picture->h;
	CLEANUP(freep) uint8_t *rows = malloc(size + 1);

	if (!rows)
		return NULL;
	bitmap_to_rows(picture, rows);
	if (base64_encode(&data, rows, size) < 0)
		return NULL;
	return json_pack("{s:i, s:i, s:s}", "w", picture->w, "h", picture->h, "data",
			 buffer_text(&data));
}
