#include "oled-player/cover.h"

#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "common/output.h"
#include "common/view_picture.h"

static void decode(const char *path, struct buffer *result)
{
	struct problem problem;
	json_t *picture;

	if (view_picture_from_file(path, false, &picture, &problem) >= 0) {
		buffer_append_text(result, json_dumps(picture, JSON_COMPACT));
		return;
	}
	/* The log has the cover's name already, and this path may be that of a copy. */
	if (strncmp(problem.text, path, strlen(path)) == 0)
		buffer_append_text(result, problem.text + strlen(path) + strlen(": "));
	else
		buffer_append_text(result, problem.text);
}

static void decode_file(const void *path, struct buffer *result)
{
	struct stat status;

	if (stat(path, &status) < 0)
		buffer_printf(result, "%s", strerror(errno));
	else if (!S_ISREG(status.st_mode) || (size_t)status.st_size > COVER_MAX_SIZE)
		buffer_printf(result, "it is no plain file of up to %zu MiB", COVER_MAX_SIZE / MIB);
	else
		decode(path, result);
}

static void decode_bytes(const void *input, struct buffer *result)
{
	const struct buffer *bytes = input;
	int fd = memfd_create("cover", 0);
	char path[32];

	snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	if (fd < 0 || write(fd, bytes->data, bytes->size) < 0)
		buffer_printf(result, "%s", strerror(errno));
	else
		decode(path, result);
}

static void set_picture(struct cover *cover, json_t *picture)
{
	if (cover->picture || picture)
		*cover->has_news = true;
	json_decref(cover->picture);
	cover->picture = picture;
}

/* The child gives the picture as JSON, or else its reason as plain text. */
static void take_result(void *context, const struct buffer *result)
{
	json_t *picture = json_loads(buffer_text(result), 0, NULL);

	if (picture)
		set_picture(context, picture);
	else
		cover_drop(context, result->size > 0 ? buffer_text(result)
						     : "it takes too much time or memory");
}

static void load(struct cover *cover, void (*work)(const void *, struct buffer *),
		 const void *input)
{
	int r;

	cover->task.finish = take_result;
	cover->task.context = cover;
	r = task_start(&cover->task, cover->loop, work, input);
	if (r < 0)
		cover_drop(cover, strerror(-r));
}

bool cover_choose(struct cover *cover, const char *name)
{
	if (cover->name && strcmp(cover->name, name) == 0)
		return false;
	task_cancel(&cover->task);
	free(cover->name);
	cover->name = copy_or_exit(name);
	return true;
}

void cover_load_file(struct cover *cover, const char *path)
{
	load(cover, decode_file, path);
}

void cover_load_bytes(struct cover *cover, const struct buffer *bytes)
{
	load(cover, decode_bytes, bytes);
}

void cover_drop(struct cover *cover, const char *reason)
{
	if (reason)
		output_warning("the cover of %.200s is left out: %s", cover->name, reason);
	task_cancel(&cover->task);
	set_picture(cover, NULL);
}

void cover_release(struct cover *cover)
{
	cover_drop(cover, NULL);
	free(TAKE(cover->name));
}
