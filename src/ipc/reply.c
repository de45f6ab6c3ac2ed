#include "ipc/reply.h"

#include "util/base64.h"

#define PLAIN_SUCCESS "{\"ok\":true}\n"
#define OUT_OF_MEMORY \
	"{\"ok\":false,\"error\":\"limit\",\"message\":\"out of memory; try again\"}\n"

static int append_piece(const char *piece, size_t size, void *out)
{
	return buffer_append(out, piece, size);
}

int reply_append_line(struct buffer *out, const json_t *line)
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

int reply_append_success(struct buffer *out, json_t *id, json_t *results)
{
	CLEANUP(json_decrefp) json_t *line = NULL;

	if (!id && !results)
		return buffer_append_text(out, PLAIN_SUCCESS);
	line = json_pack("{s:b, s:O*}", "ok", true, "id", id);
	if (line && results && json_object_update(line, results) < 0)
		return -ENOMEM;
	return reply_append_line(out, line);
}

static const char *error_kind(int code)
{
	switch (code) {
	case -EBADMSG:
		return "syntax";
	case -ENOSYS:
		return "unknown_command";
	case -ENOENT:
		return "not_found";
	case -E2BIG:
	case -ENOMEM:
		return "limit";
	case -EOPNOTSUPP:
		return "unsupported";
	case -ENODEV:
		return "offline";
	default:
		return "invalid";
	}
}

void reply_append_failure(struct buffer *out, json_t *id, const struct problem *problem, int index)
{
	CLEANUP(json_decrefp) json_t *line =
		json_pack("{s:b, s:O*, s:s, s:s}", "ok", false, "id", id, "error",
			  error_kind(problem->code), "message", problem->text);

	if (line && index != REPLY_NO_INDEX)
		json_object_set_new(line, "index", json_integer(index));
	if (reply_append_line(out, line) < 0)
		buffer_append_text(out, OUT_OF_MEMORY);
}

json_t *reply_picture(const struct bitmap *picture)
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
