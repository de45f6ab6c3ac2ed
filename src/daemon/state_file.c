#include "daemon/state_file.h"

#include <string.h>
#include <sys/eventfd.h>

#include "util/log.h"
#include "util/memory.h"

#define SAVE_INTERVAL SEC
#define RENEWAL_DELAY (5 * MINUTE)
#define RETRY_INTERVAL (10 * SEC)
#define UNCHECKED UINT64_MAX

static uint64_t version_of(const struct screen *screen)
{
	return screen->scene.version + screen->settings_version;
}

static void forget_content(struct state_file *file)
{
	file->saved = (struct state_digest){ 0 };
	file->checked_version = UNCHECKED;
}

static void note_result(struct state_file *file, const char *path, int r)
{
	if (r == -ENOTSUP && r != file->last_error)
		log_warning("%s is not a regular file, so nothing is saved; set state_file to "
			    "another path",
			    path);
	else if (r < 0 && r != file->last_error)
		log_warning("cannot save %s: %s; the picture will not outlive a restart until that "
			    "is mended",
			    path, strerror(-r));
	file->last_error = r;
}

static void finish_write(struct state_file *file)
{
	struct state_writer *writer = &file->writer;

	if (file->is_writing)
		state_writer_join(writer);
	file->is_writing = false;
	buffer_release(&writer->content);
	if (writer->aside[0])
		log_warning("%s was no state file; it is now %s", writer->path, writer->aside);
	writer->aside[0] = '\0';
	note_result(file, writer->path, writer->result);
	if (writer->result < 0 && strcmp(writer->path, file->path) == 0) {
		forget_content(file);
		file->not_before = file->screen->clock() + RETRY_INTERVAL;
	}
}

static int on_written(sd_event_source *source, int fd, uint32_t revents, void *file)
{
	(void)source;
	(void)fd;
	(void)revents;
	finish_write(file);
	return 0;
}

struct state_file *state_file_new(sd_event *loop, struct screen *screen)
{
	CLEANUP(state_file_freep) struct state_file *file = calloc(1, sizeof(*file));

	if (!file)
		return NULL;
	file->screen = screen;
	file->renewal_due = NEVER;
	file->writer.done_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (file->writer.done_fd < 0 || sd_event_add_io(loop, &file->written, file->writer.done_fd,
							EPOLLIN, on_written, file) < 0)
		return NULL;
	return TAKE(file);
}

void state_file_free(struct state_file *file)
{
	if (file->is_writing)
		finish_write(file);
	sd_event_source_disable_unref(file->written);
	closep(&file->writer.done_fd);
	free(file);
}

void state_file_move(struct state_file *file, const char *path)
{
	if (strcmp(file->path, path) == 0)
		return;
	snprintf(file->path, sizeof(file->path), "%s", path);
	forget_content(file);
	file->last_error = 0;
	file->not_before = 0;
}

static void set_aside(const char *path, const char *reason)
{
	char aside[STATE_SIBLING_SIZE];

	if (state_path_set_aside(path, aside) == 0)
		log_warning("%s: %s; it is now %s, and the screen starts empty", path, reason,
			    aside);
	else
		log_warning("%s: %s; the screen starts empty", path, reason);
}

static void restore(struct state_file *file, const char *path)
{
	CLEANUP(buffer_release) struct buffer content = { 0 };
	struct problem problem;
	int r = buffer_read_file(&content, path, STATE_LARGEST);

	if (r < 0) {
		set_aside(path, strerror(-r));
		return;
	}
	if (state_decode(file->screen, clock_wall(), content.data, content.size, &problem) < 0) {
		set_aside(path, problem.text);
		return;
	}
	buffer_clear(&content);
	if (state_encode(file->screen, &content, &file->saved) < 0)
		forget_content(file);
}

void state_file_load(struct state_file *file, const char *path)
{
	char resolved[PATH_MAX];
	int r = path[0] ? state_path_resolve(path, resolved) : -ENOENT;

	state_file_move(file, path);
	if (r == 0)
		restore(file, resolved);
	else if (r != -ENOENT)
		note_result(file, path, r);
	file->checked_version = version_of(file->screen);
}

usec_t state_file_deadline(const struct state_file *file)
{
	if (!file->path[0] || file->is_writing)
		return NEVER;
	if (file->checked_version != version_of(file->screen))
		return file->not_before;
	return MAX(file->renewal_due, file->not_before);
}

/* Returns whether the writer now holds something that has to be written. */
static bool prepare_write(struct state_file *file, usec_t now)
{
	struct state_writer *writer = &file->writer;
	struct state_digest digest;
	bool is_new, is_renewed;

	/*
	 * Saving a large state needs fresh memory, so first give back what freed layers have left.
	 */
	if (scene_memory(&file->screen->scene) > MIB)
		memory_return_unused();
	file->checked_version = version_of(file->screen);
	file->not_before = now + SAVE_INTERVAL;
	memcpy(writer->path, file->path, sizeof(writer->path));
	writer->result = state_encode(file->screen, &writer->content, &digest);
	if (writer->result < 0) {
		finish_write(file);
		return false;
	}

	is_new = digest.content != file->saved.content;
	is_renewed = digest.expiries != file->saved.expiries;
	if (is_new || (is_renewed && now >= file->renewal_due)) {
		file->saved = digest;
		file->renewal_due = NEVER;
		return true;
	}
	file->renewal_due = is_renewed ? MIN(file->renewal_due, now + RENEWAL_DELAY) : NEVER;
	buffer_release(&writer->content);
	return false;
}

static void write_and_wait(struct state_file *file)
{
	state_writer_run(&file->writer);
	finish_write(file);
}

void state_file_update(struct state_file *file)
{
	if (!prepare_write(file, file->screen->clock()))
		return;
	file->is_writing = state_writer_start(&file->writer) == 0;
	if (!file->is_writing)
		write_and_wait(file);
}

void state_file_flush(struct state_file *file)
{
	if (file->is_writing)
		finish_write(file);
	if (state_file_deadline(file) == NEVER)
		return;
	file->renewal_due = 0;
	if (prepare_write(file, file->screen->clock()))
		write_and_wait(file);
}
