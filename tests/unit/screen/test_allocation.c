/* Fails each allocation in turn. A request is then refused whole, and nothing leaks. */
#include "screen/state.h"
#include "support/check.h"
#include "support/fixture.h"

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *memory, size_t size);

/* Allocations until the one that fails; negative once it has. */
static long countdown = -1;

static bool fails(void)
{
	if (countdown < 0)
		return false;
	countdown--;
	return countdown < 0;
}

void *__wrap_malloc(size_t size)
{
	return fails() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
	return fails() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *memory, size_t size)
{
	return fails() ? NULL : __real_realloc(memory, size);
}

/* Ends the countdown, and tells whether it had run out. */
static bool has_failed(void)
{
	bool failed = countdown < 0;

	countdown = -1;
	return failed;
}

static void fail_each_in(const char *request)
{
	CLEANUP(fixture_freep) struct fixture *whole = fixture_new("sleep_after = 1h");
	bool failed = true;

	assert_true(fixture_ask(whole, "{'cmd':'pixel'}") && fixture_ask(whole, "%s", request));
	for (long n = 0; failed; n++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("sleep_after = 1h");
		bool accepted;

		assert_true(fixture_ask(fixture, "{'cmd':'pixel'}"));
		countdown = n;
		accepted = fixture_ask(fixture, "%s", request);
		failed = has_failed();
		if (accepted) {
			assert_string_equal(fixture->reply.data, whole->reply.data);
			assert_true(bitmap_equals(fixture_frame(fixture), fixture_frame(whole)));
		} else {
			assert_contains(fixture->reply.data, "{\"ok\":false");
			assert_picture(fixture_frame(fixture), "#");
		}
	}
}

TEST(requests_are_whole_or_nothing)
{
	fail_each_in("[{'cmd':'text','text':'A\\u030a title','w':20,'overflow':'marquee','id':7},"
		     "{'cmd':'polygon','points':[[0,0],[9,0],[4,7]],'fill':true,'layer':'a'},"
		     "{'cmd':'graph','values':[1,2],'y':50},{'cmd':'icon','name':'cpu','x':30},"
		     "{'cmd':'bitmap','w':8,'h':1,'data':'/w=='},{'cmd':'qr','text':'x','x':70},"
		     "{'cmd':'layer','name':'a','w':9,'h':9}]");
	fail_each_in("{'cmd':'status','id':1}");
	fail_each_in("{'cmd':'screenshot','source':'sim'}");
	fail_each_in("{'cmd':'measure','text':'a'}");
}

TEST(a_state_file_loads_and_saves_whole_or_not_at_all)
{
	CLEANUP(buffer_release) struct buffer file = { 0 };
	struct problem problem;
	bool failed = true;

	assert_int_equal(buffer_read_file(&file, SEEDS "/state/format-1", STATE_LARGEST), 0);
	for (long n = 0; failed; n++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
		CLEANUP(buffer_release) struct buffer saved = { 0 };
		int loading, saving;

		countdown = n;
		loading = state_decode(fixture->screen, 0, file.data, file.size, &problem);
		saving = state_encode(fixture->screen, &saved, &(struct state_digest){ 0 });
		failed = has_failed();
		assert_int_equal(loading + saving, failed ? -ENOMEM : 0);
		assert_int_equal(fixture->screen->scene.stack.count, loading < 0 ? 0 : 3);
	}
}

TEST(a_screen_is_made_whole_or_not_at_all)
{
	struct config config;
	bool failed = true;

	fixture_configure(&config, "");
	for (long n = 0; failed; n++) {
		CLEANUP(screen_freep) struct screen *screen = NULL;

		countdown = n;
		screen = screen_new(&config.screen, virtual_clock);
		failed = has_failed();
		assert_int_equal(screen == NULL, failed);
	}
}

/* The strings are short, as Jansson drops a byte when it cannot grow the buffer for one. */
TEST(views_are_whole_or_nothing)
{
	fail_each_in("[{'cmd':'layer','name':'main','w':30},"
		     "{'cmd':'rows','title':'t','rows':['a: 1',{'graph':[1,2]},'It must move']},"
		     "{'cmd':'pixel'},{'cmd':'show','layer':'a','text':'a\\tb','qr':'x'},"
		     "{'cmd':'notify','text':'n'}]");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(requests_are_whole_or_nothing),
		CASE(a_state_file_loads_and_saves_whole_or_not_at_all),
		CASE(a_screen_is_made_whole_or_not_at_all),
		CASE(views_are_whole_or_nothing),
	};

	json_set_alloc_funcs(__wrap_malloc, free);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
