#include "screen/state.h"
#include "support/check.h"
#include "support/fixture.h"

#define SCENE                                                                                   \
	"[{'cmd':'set','contrast':9,'rotation':180},{'cmd':'text','text':'Kept'},"              \
	"{'cmd':'layer','name':'box','x':70,'y':5,'w':30,'h':20,'z':3,'opaque':true,'ttl':60}," \
	"{'cmd':'text','layer':'box','text':'A long title','overflow':'marquee'},"              \
	"{'cmd':'layer','name':'page','page':5,'blink':9,'passive':true,'w':8,'h':8}]"

static struct problem problem;

static void assert_same_screen(struct fixture *one, struct fixture *other)
{
	assert_true(bitmap_equals(fixture_frame(one), fixture_frame(other)));
	assert_true(fixture_ask(one, "{'cmd':'status'}") && fixture_ask(other, "{'cmd':'status'}"));
	*strstr(one->reply.data, "counters") = *strstr(other->reply.data, "counters") = '\0';
	assert_string_equal(one->reply.data, other->reply.data);
}

TEST(a_file_of_format_1_opens_whole)
{
	CLEANUP(fixture_freep) struct fixture *drawn = fixture_new("");
	CLEANUP(fixture_freep) struct fixture *loaded = fixture_new("");
	CLEANUP(buffer_release) struct buffer file = { 0 };

	assert_true(fixture_ask(drawn, SCENE));
	assert_int_equal(buffer_read_file(&file, SEEDS "/state/format-1", STATE_LARGEST), 0);
	assert_int_equal(state_decode(loaded->screen, 0, file.data, file.size, &problem), 0);
	assert_same_screen(drawn, loaded);
}

TEST(all_but_transient_layers_come_back_and_a_ttl_runs_on)
{
	CLEANUP(fixture_freep) struct fixture *saved = fixture_new("");
	CLEANUP(fixture_freep) struct fixture *soon = fixture_new("");
	CLEANUP(fixture_freep) struct fixture *late = fixture_new("");
	CLEANUP(buffer_release) struct buffer file = { 0 };

	assert_true(fixture_ask(saved, SCENE));
	assert_true(fixture_ask(saved, "{'cmd':'layer','name':'mine','transient':true}"));
	assert_int_equal(state_encode(saved->screen, &file, &(struct state_digest){ 0 }), 0);
	session_end(&saved->service, &saved->session);
	assert_int_equal(state_decode(soon->screen, 0, file.data, file.size, &problem), 0);
	assert_same_screen(saved, soon);
	virtual_now += 61 * SEC;
	assert_int_equal(state_decode(late->screen, 0, file.data, file.size, &problem), 0);
	fixture_frame(late);
	assert_int_equal(late->screen->scene.stack.count, 2);
}

TEST(a_key_that_was_changed_meanwhile_wins)
{
	CLEANUP(fixture_freep) struct fixture *saved = fixture_new("");
	CLEANUP(fixture_freep) struct fixture *loaded = fixture_new("contrast = 77");
	CLEANUP(buffer_release) struct buffer file = { 0 };

	assert_true(fixture_ask(saved, SCENE));
	assert_int_equal(state_encode(saved->screen, &file, &(struct state_digest){ 0 }), 0);
	assert_int_equal(state_decode(loaded->screen, 0, file.data, file.size, &problem), 0);
	assert_int_equal(loaded->screen->settings.contrast, 77);
	assert_int_equal(loaded->screen->settings.rotation, 180);
}

TEST(any_cut_or_flipped_byte_is_noticed)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	CLEANUP(buffer_release) struct buffer file = { 0 };

	assert_int_equal(buffer_read_file(&file, SEEDS "/state/format-1", STATE_LARGEST), 0);
	for (size_t i = 0; i < file.size; i++) {
		assert_int_equal(state_decode(fixture->screen, 0, file.data, i, &problem),
				 -EBADMSG);
		file.data[i] ^= 1;
		assert_int_equal(state_decode(fixture->screen, 0, file.data, file.size, &problem),
				 -EBADMSG);
		file.data[i] ^= 1;
	}
	assert_int_equal(fixture->screen->scene.stack.count, 0);
}

#define EFFECTS "[{'cmd':'zoom'},{'cmd':'blink'},{'cmd':'scroll','direction':'left','y':40}]"
#define NO_EFFECTS "\"scroll\":\"stop\",\"fade\":false,\"blink\":false,\"zoom\":false"

static const char *status_of(struct fixture *fixture)
{
	assert_true(fixture_ask(fixture, "{'cmd':'status'}"));
	return fixture->reply.data;
}

TEST(effects_end_when_the_panel_can_no_longer_do_them)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	CLEANUP(fixture_freep) struct fixture *loaded = fixture_new("panel = sh1106-128x64");
	CLEANUP(buffer_release) struct buffer file = { 0 };

	assert_true(fixture_ask(fixture, EFFECTS));
	assert_int_equal(state_encode(fixture->screen, &file, &(struct state_digest){ 0 }), 0);
	assert_int_equal(state_decode(loaded->screen, 0, file.data, file.size, &problem), 0);
	assert_contains(status_of(loaded), NO_EFFECTS);

	fixture_reload(fixture, "panel = ssd1306-128x32");
	assert_contains(status_of(fixture),
			"\"stop\",\"fade\":false,\"blink\":true,\"zoom\":false");
	fixture_reload(fixture, "panel = sh1106-128x64");
	assert_contains(status_of(fixture), NO_EFFECTS);
	fixture_reload(fixture, "");
	assert_true(fixture_ask(fixture, "{'cmd':'scroll','direction':'left'}"));
	assert_true(fixture_ask(fixture, "{'cmd':'set','rotation':90}"));
	assert_contains(status_of(fixture), NO_EFFECTS);
}

static usec_t time_left_after(usec_t clock_then, usec_t wall_then)
{
	CLEANUP(fixture_freep) struct fixture *saved = NULL;
	CLEANUP(fixture_freep) struct fixture *loaded = NULL;
	CLEANUP(buffer_release) struct buffer file = { 0 };

	virtual_now = HOUR;
	saved = fixture_new("");
	assert_true(fixture_ask(saved, "{'cmd':'layer','name':'a','ttl':100}"));
	virtual_now += 10 * SEC;
	assert_int_equal(state_encode(saved->screen, &file, &(struct state_digest){ 0 }), 0);
	virtual_now = clock_then;
	loaded = fixture_new("");
	assert_int_equal(state_decode(loaded->screen, wall_then, file.data, file.size, &problem),
			 0);
	return loaded->screen->scene.stack.layers[0]->expires - virtual_now;
}

TEST(a_ttl_runs_on_whatever_the_wall_clock_does)
{
	assert_int_equal(time_left_after(HOUR + 30 * SEC, 0), 70 * SEC);
	assert_int_equal(time_left_after(HOUR + 30 * SEC, 500000 * HOUR), 70 * SEC);
	/* After a reboot, only the time since the boot is known to have passed. */
	assert_int_equal(time_left_after(20 * SEC, 500000 * HOUR), 70 * SEC);
}

TEST(a_reload_applies_each_setting_that_the_file_has_changed)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	const struct settings *settings = &fixture->screen->settings;

	fixture_reload(fixture, "contrast = 7\ninvert = yes\nrotation = 90\nmirror = yes");
	assert_int_equal(settings->contrast, 7);
	assert_int_equal(settings->rotation, 90);
	assert_true(settings->invert && settings->mirror);
}

TEST(what_a_layer_of_format_1_was_given_stays_its_own)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	CLEANUP(buffer_release) struct buffer file = { 0 };
	const struct layer *box;

	assert_int_equal(buffer_read_file(&file, SEEDS "/state/format-1", STATE_LARGEST), 0);
	assert_int_equal(state_decode(fixture->screen, 0, file.data, file.size, &problem), 0);
	assert_true(fixture_ask(fixture, "{'cmd':'notify','layer':'box','text':'a'}"));
	assert_true(fixture_ask(fixture, "{'cmd':'show','layer':'box','text':'a'}"));
	box = layer_stack_find(&fixture->screen->scene.stack, "box");
	assert_true(box->x == 70 && box->z == 3 && box->opaque);
	assert_true(box->ttl == MINUTE && box->page == 0);
}

TEST(whether_passive_ends_with_its_view_outlasts_a_restart)
{
	CLEANUP(fixture_freep) struct fixture *saved = fixture_new("");
	CLEANUP(fixture_freep) struct fixture *loaded = fixture_new("");
	CLEANUP(buffer_release) struct buffer file = { 0 };
	const struct layer_stack *stack = &loaded->screen->scene.stack;

	assert_true(fixture_ask(saved, "[{'cmd':'show','layer':'a','text':'a','passive':true},{'"
				       "cmd':'layer','name':'b','passive':true}]"));
	assert_int_equal(state_encode(saved->screen, &file, &(struct state_digest){ 0 }), 0);
	assert_int_equal(state_decode(loaded->screen, 0, file.data, file.size, &problem), 0);
	assert_true(fixture_ask(loaded, "{'cmd':'layer','name':'a'}"));
	assert_true(layer_stack_find(stack, "a")->passive);
	assert_true(fixture_ask(
		loaded,
		"[{'cmd':'show','layer':'a','text':'a'},{'cmd':'show','layer':'b','text':'b'}]"));
	assert_false(layer_stack_find(stack, "a")->passive);
	assert_true(layer_stack_find(stack, "b")->passive);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(a_file_of_format_1_opens_whole),
		CASE(all_but_transient_layers_come_back_and_a_ttl_runs_on),
		CASE(a_key_that_was_changed_meanwhile_wins),
		CASE(any_cut_or_flipped_byte_is_noticed),
		CASE(effects_end_when_the_panel_can_no_longer_do_them),
		CASE(a_ttl_runs_on_whatever_the_wall_clock_does),
		CASE(a_reload_applies_each_setting_that_the_file_has_changed),
		CASE(what_a_layer_of_format_1_was_given_stays_its_own),
		CASE(whether_passive_ends_with_its_view_outlasts_a_restart),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
