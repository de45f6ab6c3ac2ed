/* When the state file is written and what it may replace, in a real folder on virtual time. */
#include <ftw.h>
#include <semaphore.h>
#include <sys/stat.h>

#include "daemon/state_file.h"
#include "support/check.h"
#include "support/fixture.h"

#define TTL_PICTURE "[{'cmd':'layer','name':'main','ttl':900},{'cmd':'pixel'}]"

int __real_rename(const char *from, const char *to);
int __wrap_rename(const char *from, const char *to);

static unsigned writes;
static sem_t *slow_disk; /* if set, a write lasts until it is posted */

int __wrap_rename(const char *from, const char *to)
{
	if (slow_disk)
		sem_wait(slow_disk);
	if (strstr(from, "draft"))
		writes++;
	return __real_rename(from, to);
}

struct saver {
	char folder[32];
	sd_event *loop;
	struct fixture *fixture;
	struct state_file *file;
};

/* The tests work in a new folder, where the state file is "state". */
static void saver_init(struct saver *saver)
{
	snprintf(saver->folder, sizeof(saver->folder), "/tmp/state-XXXXXX");
	assert_non_null(mkdtemp(saver->folder));
	assert_int_equal(chdir(saver->folder), 0);
	assert_int_equal(sd_event_new(&saver->loop), 0);
	saver->fixture = fixture_new("");
	saver->file = state_file_new(saver->loop, saver->fixture->screen);
	state_file_load(saver->file, "state");
	writes = 0;
}

static int remove_node(const char *path, const struct stat *node, int kind, struct FTW *place)
{
	(void)node;
	(void)kind;
	(void)place;
	return remove(path);
}

static void saver_release(struct saver *saver)
{
	state_file_free(saver->file);
	fixture_free(saver->fixture);
	sd_event_unref(saver->loop);
	nftw(saver->folder, remove_node, 4, FTW_DEPTH | FTW_PHYS);
}

static void pass_time(struct saver *saver, usec_t duration)
{
	usec_t end = virtual_now + duration;

	while (state_file_deadline(saver->file) <= end) {
		virtual_now = MAX(virtual_now, state_file_deadline(saver->file));
		state_file_update(saver->file);
		while (saver->file->is_writing)
			sd_event_run(saver->loop, NEVER);
	}
	virtual_now = end;
}

static void write_text(const char *path, const char *text)
{
	CLEANUP(fclosep) FILE *file = fopen(path, "we");

	assert_non_null(file);
	fputs(text, file);
}

static bool starts_with(const char *path, const char *text)
{
	CLEANUP(buffer_release) struct buffer content = { 0 };

	return buffer_read_file(&content, path, MIB) == 0 &&
	       strncmp(buffer_text(&content), text, strlen(text)) == 0;
}

TEST(changes_are_saved_once_a_second_at_most)
{
	CLEANUP(saver_release) struct saver saver;

	saver_init(&saver);
	for (int x = 0; x < 95; x++) {
		assert_true(fixture_ask(saver.fixture, "{'cmd':'pixel','x':%d}", x));
		pass_time(&saver, SEC / 10);
	}
	assert_int_equal(writes, 10);
	pass_time(&saver, HOUR);
	assert_int_equal(writes, 11);
}

TEST(a_setting_alone_is_saved_and_a_transient_layer_is_not)
{
	CLEANUP(saver_release) struct saver saver;

	saver_init(&saver);
	assert_true(fixture_ask(saver.fixture, "{'cmd':'set','contrast':9}"));
	pass_time(&saver, MINUTE);
	assert_int_equal(writes, 1);
	assert_true(
		fixture_ask(saver.fixture, "{'cmd':'layer','name':'a','transient':true,'ttl':5}"));
	pass_time(&saver, HOUR);
	assert_int_equal(writes, 1);
}

TEST(a_renewed_ttl_is_saved_after_five_minutes_or_at_the_exit)
{
	CLEANUP(saver_release) struct saver saver;

	saver_init(&saver);
	for (int second = 0; second < 400; second++) {
		assert_true(fixture_ask(saver.fixture, TTL_PICTURE));
		pass_time(&saver, SEC);
		assert_int_equal(writes, second < 300 ? 1 : 2);
	}
	state_file_flush(saver.file);
	assert_int_equal(writes, 3);
}

TEST(requests_are_served_while_the_disk_is_slow)
{
	CLEANUP(saver_release) struct saver saver;
	sem_t gate;

	saver_init(&saver);
	sem_init(&gate, 0, 0);
	slow_disk = &gate;
	assert_true(fixture_ask(saver.fixture, "{'cmd':'pixel'}"));
	state_file_update(saver.file);
	assert_true(fixture_ask(saver.fixture, "{'cmd':'pixel','x':1}"));
	assert_true(state_file_deadline(saver.file) == NEVER);
	sem_post(&gate);
	sem_post(&gate);
	state_file_flush(saver.file);
	slow_disk = NULL;
	assert_int_equal(writes, 2);
}

TEST(a_reload_replaces_no_pipe_and_loses_no_file)
{
	CLEANUP(saver_release) struct saver saver;
	struct stat node;

	saver_init(&saver);
	assert_int_equal(mkfifo("pipe", 0600), 0);
	state_file_move(saver.file, "pipe");
	pass_time(&saver, MINUTE);
	assert_true(stat("pipe", &node) == 0 && S_ISFIFO(node.st_mode));

	write_text("notes", "first");
	write_text("notes.new", "second");
	state_file_move(saver.file, "notes");
	pass_time(&saver, MINUTE);
	write_text("notes", "third");
	assert_true(fixture_ask(saver.fixture, "{'cmd':'pixel'}"));
	pass_time(&saver, MINUTE);
	assert_true(starts_with("notes.damaged", "first") && starts_with("notes.new", "second"));
	assert_true(starts_with("notes.2.damaged", "third") && starts_with("notes", STATE_MAGIC));
}

TEST(a_link_stays_a_link)
{
	CLEANUP(saver_release) struct saver saver;
	char target[64];
	struct stat node;

	saver_init(&saver);
	snprintf(target, sizeof(target), "%s/target", saver.folder);
	assert_int_equal(symlink(target, "state"), 0);
	for (int x = 0; x < 2; x++) {
		assert_true(fixture_ask(saver.fixture, "{'cmd':'pixel','x':%d}", x));
		pass_time(&saver, MINUTE);
	}
	assert_true(lstat("state", &node) == 0 && S_ISLNK(node.st_mode));
	assert_true(starts_with("target", STATE_MAGIC));
	assert_int_equal(writes, 2);
}

TEST(a_failed_write_is_tried_again)
{
	CLEANUP(saver_release) struct saver saver;

	saver_init(&saver);
	state_file_move(saver.file, "later/state");
	pass_time(&saver, MINUTE);
	assert_int_equal(mkdir("later", 0700), 0);
	pass_time(&saver, MINUTE);
	assert_true(starts_with("later/state", STATE_MAGIC));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(changes_are_saved_once_a_second_at_most),
		CASE(a_setting_alone_is_saved_and_a_transient_layer_is_not),
		CASE(a_renewed_ttl_is_saved_after_five_minutes_or_at_the_exit),
		CASE(requests_are_served_while_the_disk_is_slow),
		CASE(a_reload_replaces_no_pipe_and_loses_no_file),
		CASE(a_link_stays_a_link),
		CASE(a_failed_write_is_tried_again),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
