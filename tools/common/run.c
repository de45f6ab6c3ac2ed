#include <stdarg.h>
#include <string.h>

#include "common/output.h"
#include "common/run.h"
#include "util/base64.h"

#define EXIT_USAGE 2
#define EXIT_NO_DAEMON 3

void run_init(struct run *run)
{
	json_set_alloc_funcs(allocate_or_exit, free);
	/* Only the daemon's replies are hashed, so the seed need not come from the kernel. */
	json_object_seed(1);
	*run = (struct run){ .options = json_object(), .connection.fd = -1 };
}

int run_finish(struct run *run, int result)
{
	json_decref(run->options);
	connection_close(&run->connection);
	if (result >= 0 && (fflush(stdout) != 0 || ferror(stdout)))
		result = problem_set(&run->problem, -EIO,
				     "cannot write the output; check where it goes");
	if (result >= 0)
		return EXIT_SUCCESS;
	if (result != ERROR_QUIET)
		output_warning("%s", run->problem.text);
	if (result == ERROR_USAGE)
		return EXIT_USAGE;
	return result == ERROR_NO_DAEMON ? EXIT_NO_DAEMON : EXIT_FAILURE;
}

int run_ask(struct run *run, json_t *request, json_t **ret)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;
	int r = connection_send(&run->connection, request, &run->problem);

	if (r >= 0)
		r = connection_receive(&run->connection, false, &reply, &run->problem);
	if (r >= 0)
		r = run_check_reply(run, reply);
	if (r >= 0)
		*ret = TAKE(reply);
	return r;
}

int run_check_reply(struct run *run, const json_t *reply)
{
	if (!json_is_true(json_object_get(reply, "ok"))) {
		if (run->json)
			output_json(reply);
		return problem_set(&run->problem, ERROR_REFUSED, "%s",
				   member_text(reply, "message"));
	}
	if (json_object_get(reply, "warning") && !run->has_warned) {
		output_warning("%s", member_text(reply, "warning"));
		run->has_warned = true;
	}
	return 0;
}

int run_do(struct run *run, json_t *request)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;
	int r = run_ask(run, request, &reply);

	if (r >= 0 && run->json)
		output_json(reply);
	return r;
}

static bool warn_if_dark(const json_t *status)
{
	const char *dark = member_text(status, "dark");

	if (json_is_false(json_object_get(status, "online")))
		output_warning(WARNING_OFFLINE, member_text(status, "fault"));
	else if (strcmp(dark, "power") == 0)
		output_warning(WARNING_SWITCHED_OFF);
	else
		return false;
	return true;
}

int run_status(struct run *run, json_t **ret)
{
	int r = run_ask(run, json_pack("{s:s}", "cmd", "status"), ret);

	if (r >= 0 && !run->has_warned)
		run->has_warned = warn_if_dark(*ret);
	return r;
}

int run_room(struct run *run, const char *layer, struct box *room)
{
	CLEANUP(json_decrefp) json_t *status = NULL;
	int r = run_status(run, &status);
	json_t *each;
	size_t i;

	if (r < 0)
		return r;
	*room = (struct box){ 0, 0, member_int(status, "w"), member_int(status, "h") };
	json_array_foreach (json_object_get(status, "layers"), i, each) {
		if (layer && strcmp(member_text(each, "name"), layer) == 0)
			*room = (struct box){ 0, 0, member_int(each, "w"), member_int(each, "h") };
	}
	return 0;
}

json_t *run_command_of_options(const struct run *run, const char *name)
{
	json_t *command = json_pack("{s:s}", "cmd", name);

	json_object_update(command, run->options);
	return command;
}

json_t *batch_add(json_t *batch, const char *layer, const char *format, ...)
{
	va_list arguments;
	json_t *command;

	va_start(arguments, format);
	command = json_vpack_ex(NULL, 0, format, arguments);
	va_end(arguments);
	if (layer)
		json_object_set_new(command, "layer", json_string(layer));
	json_array_append_new(batch, command);
	return command;
}

json_t *command_set_box(json_t *command, struct box box)
{
	json_object_set_new(command, "x", json_integer(box.x));
	json_object_set_new(command, "y", json_integer(box.y));
	json_object_set_new(command, "w", json_integer(box.w));
	json_object_set_new(command, "h", json_integer(box.h));
	return command;
}

json_t *command_set_text(json_t *command, const char *key, const char *text)
{
	json_object_set_new(command, key, json_string(text));
	return command;
}

static struct bitmap *picture_from_json(const json_t *object)
{
	CLEANUP(buffer_release) struct buffer rows = { 0 };
	const char *data = member_text(object, "data");
	int w = member_int(object, "w"), h = member_int(object, "h");

	if (w <= 0 || h <= 0 || w > COORDINATE_LIMIT || h > COORDINATE_LIMIT)
		return NULL;
	if (base64_decode(&rows, data, strlen(data)) < 0 ||
	    rows.size != bitmap_row_bytes(w) * (size_t)h)
		return NULL;
	return bitmap_from_rows(w, h, (const uint8_t *)rows.data, bitmap_row_bytes(w));
}

int run_read_picture(struct run *run, const json_t *object, struct bitmap **ret)
{
	*ret = picture_from_json(object);
	if (*ret)
		return 0;
	return problem_set(
		&run->problem, -EBADMSG,
		"the daemon's picture cannot be read; use the oledctl that came with it");
}
