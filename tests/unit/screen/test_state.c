#include "screen/state.h"
#include "support/check.h"
#include "support/stage.h"

#define SCENE                                                                                   \
	"[{'cmd':'set','contrast':9,'rotation':180},{'cmd':'text','text':'Kept'},"              \
	"{'cmd':'layer','name':'box','x':70,'y':5,'w':30,'h':20,'z':3,'opaque':true,'ttl':60}," \
	"{'cmd':'text','layer':'box','text':'A long title','overflow':'marquee'},"              \
	"{'cmd':'layer','name':'page','page':5,'blink':9,'passive':true,'w':8,'h':8}]"

static struct problem problem;

static void assert_same_screen(struct stage *one, struct stage *other)
{
	assert_true(bitmap_equals(stage_frame(one), stage_frame(other)));
	assert_true(stage_ask(one, "{'cmd':'status'}") && stage_ask(other, "{'cmd':'status'}"));
	*strstr(one->reply.data, "counters") = *strstr(other->reply.data, "counters") = '\0';
	assert_string_equal(one->reply.data, other->reply.data);
}

TEST(a_file_of_format_1_opens_whole)
{
	CLEANUP(stage_freep) struct stage *drawn = stage_new("");
	CLEANUP(stage_freep) struct stage *loaded = stage_new("");
	CLEANUP(buffer_release) struct buffer file = { 0 };

	assert_true(stage_ask(drawn, SCENE));
	assert_int_equal(buffer_read_file(&file, SEEDS "/state/format-1", STATE_LARGEST), 0);
	assert_int_equal(state_decode(loaded->screen, 0, file.data, file.size, &problem), 0);
	assert_same_screen(drawn, loaded);
}

TEST(all_but_transient_layers_come_back_and_a_ttl_runs_on)
{
	CLEANUP(stage_freep) struct stage *saved = stage_new("");
	CLEANUP(stage_freep) struct stage *soon = stage_new("");
	CLEANUP(stage_freep) struct stage *late = stage_new("");
	CLEANUP(buffer_release) struct buffer file = { 0 };

	assert_true(stage_ask(saved, SCENE));
	assert_true(stage_ask(saved, "{'cmd':'layer','name':'mine','transient':true}"));
	assert_int_equal(state_encode(saved->screen, &file, &(struct state_digest){ 0 }), 0);
	session_end(&saved->service, &saved->session);
	assert_int_equal(state_decode(soon->screen, 0, file.data, file.size, &problem), 0);
	assert_same_screen(saved, soon);
	virtual_now += 61 * SEC;
	assert_int_equal(state_decode(late->screen, 0, file.data, file.size, &problem), 0);
	stage_frame(late);
	assert_int_equal(late->screen->scene.stack.count, 2);
}

TEST(a_key_that_was_changed_meanwhile_wins)
{
	CLEANUP(stage_freep) struct stage *saved = stage_new("");
	CLEANUP(stage_freep) struct stage *loaded = stage_new("contrast = 77");
	CLEANUP(buffer_release) struct buffer file = { 0 };

	assert_true(stage_ask(saved, SCENE));
	assert_int_equal(state_encode(saved->screen, &file, &(struct state_digest){ 0 }), 0);
	assert_int_equal(state_decode(loaded->screen, 0, file.data, file.size, &problem), 0);
	assert_int_equal(loaded->screen->settings.contrast, 77);
	assert_int_equal(loaded->screen->settings.rotation, 180);
}

TEST(any_cut_or_flipped_byte_is_noticed)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("");
	CLEANUP(buffer_release) struct buffer file = { 0 };

	assert_int_equal(buffer_read_file(&file, SEEDS "/state/format-1", STATE_LARGEST), 0);
	for (size_t i = 0; i < file.size; i++) {
		assert_int_equal(state_decode(stage->screen, 0, file.data, i, &problem), -EBADMSG);
		file.data[i] ^= 1;
		assert_int_equal(state_decode(stage->screen, 0, file.data, file.size, &problem),
				 -EBADMSG);
		file.data[i] ^= 1;
	}
	assert_int_equal(stage->screen->scene.stack.count, 0);
}

#define EFFECTS "[{'cmd':'zoom'},{'cmd':'blink'},{'cmd':'scroll','direction':'left','y':40}]"
#define NO_EFFECTS "\"scroll\":\"stop\",\"fade\":false,\"blink\":false,\"zoom\":false"

static const char *status_of(struct stage *stage)
{
	assert_true(stage_ask(stage, "{'cmd':'status'}"));
	return stage->reply.data;
}

TEST(effects_end_when_the_panel_can_no_longer_do_them)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("");
	CLEANUP(stage_freep) struct stage *loaded = stage_new("panel = sh1106-128x64");
	CLEANUP(buffer_release) struct buffer file = { 0 };

	assert_true(stage_ask(stage, EFFECTS));
	assert_int_equal(state_encode(stage->screen, &file, &(struct state_digest){ 0 }), 0);
	assert_int_equal(state_decode(loaded->screen, 0, file.data, file.size, &problem), 0);
	assert_contains(status_of(loaded), NO_EFFECTS);

	stage_reload(stage, "panel = ssd1306-128x32");
	assert_contains(status_of(stage), "\"stop\",\"fade\":false,\"blink\":true,\"zoom\":false");
	stage_reload(stage, "panel = sh1106-128x64");
	assert_contains(status_of(stage), NO_EFFECTS);
	stage_reload(stage, "");
	assert_true(stage_ask(stage, "{'cmd':'scroll','direction':'left'}"));
	assert_true(stage_ask(stage, "{'cmd':'set','rotation':90}"));
	assert_contains(status_of(stage), NO_EFFECTS);
}

static usec_t time_left_after(usec_t clock_then, usec_t wall_then)
{
	CLEANUP(stage_freep) struct stage *saved = NULL;
	CLEANUP(stage_freep) struct stage *loaded = NULL;
	CLEANUP(buffer_release) struct buffer file = { 0 };

	virtual_now = HOUR;
	saved = stage_new("");
	assert_true(stage_ask(saved, "{'cmd':'layer','name':'a','ttl':100}"));
	virtual_now += 10 * SEC;
	assert_int_equal(state_encode(saved->screen, &file, &(struct state_digest){ 0 }), 0);
	virtual_now = clock_then;
	loaded = stage_new("");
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
	CLEANUP(stage_freep) struct stage *stage = stage_new("");
	const struct settings *settings = &stage->screen->settings;

	stage_reload(stage, "contrast = 7\ninvert = yes\nrotation = 90\nmirror = yes");
	assert_int_equal(settings->contrast, 7);
	assert_int_equal(settings->rotation, 90);
	assert_true(settings->invert && settings->mirror);
}

TEST(what_a_layer_of_format_1_was_given_stays_its_own)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("");
	CLEANUP(buffer_release) struct buffer file = { 0 };
	const struct layer *box;

	assert_int_equal(buffer_read_file(&file, SEEDS "/state/format-1", STATE_LARGEST), 0);
	assert_int_equal(state_decode(stage->screen, 0, file.data, file.size, &problem), 0);
	assert_true(stage_ask(stage, "{'cmd':'notify','layer':'box','text':'a'}"));
	assert_true(stage_ask(stage, "{'cmd':'show','layer':'box','text':'a'}"));
	box = layer_stack_find(&stage->screen->scene.stack, "box");
	assert_true(box->x == 70 && box->z == 3 && box->opaque);
	assert_true(box->ttl == MINUTE && box->page == 0);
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
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
