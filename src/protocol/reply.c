#include "protocol/reply.h"

#include "protocol/wire.h"

#define PLAIN_SUCCESS "{\"ok\":true}\n"
#define OUT_OF_MEMORY \
	"{\"ok\":false,\"error\":\"limit\",\"message\":\"out of memory; try again\"}\n"

int reply_append_success(struct buffer *out, json_t *id, json_t *results)
{
	CLEANUP(json_decrefp) json_t *line = NULL;

	if (!id && !results)
		return buffer_append_text(out, PLAIN_SUCCESS);
	line = json_pack("{s:b, s:O*}", "ok", true, "id", id);
	if (line && results && json_object_update(line, results) < 0)
		return -ENOMEM;
	return wire_append_line(out, line);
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
	case -EPERM:
		return "denied";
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
	if (wire_append_line(out, line) < 0)
		buffer_append_text(out, OUT_OF_MEMORY);
}
