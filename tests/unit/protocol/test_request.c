#include "protocol/events.h"
#include "support/check.h"
#include "support/fixture.h"

TEST(each_refusal_has_its_kind_names_its_cause_and_changes_nothing)
{
	static const char *const cases[][3] = {
		{ "{'cmd':'txet'}", "unknown_command", "did you mean \\\"text\\\"?" },
		{ "{'cmd':'text','text':'a','fnt':'4x6'}", "invalid",
		  "did you mean \\\"font\\\"?" },
		{ "{'cmd':'text'}", "invalid", "\\\"text\\\" is missing" },
		{ "{'text':'a'}", "invalid", "cmd" },
		{ "{'cmd':'pixel','x':32768}", "invalid", "\\\"x\\\" must be" },
		{ "{'cmd':'pixel','x':1,}", "syntax", "comma after the last field" },
		{ "{'cmd':'pixel','x':08}", "syntax", "leading zero" },
		{ "{'cmd':'pixel','x':.5}", "syntax", "zero before the point" },
		{ "{'cmd':'text','text':'C:\\Users'}", "syntax", "backslash" },
		{ "{'cmd':'text','text':'a\r'}", "syntax", "carriage returns" },
		{ "\n{'cmd':'pixel',\n'x':}", "syntax", "line 3 of the request" },
		{ "", "syntax", "comma after the last item" },
		{ "{'cmd':'set','contrast':4294967297}", "invalid", "contrast" },
		{ "{'cmd':'polygon','points':[[0,0,1]]}", "invalid", "pairs" },
		{ "{'cmd':'set','contrast':'101%'}", "invalid", "from 0 to 255" },
		{ "{'cmd':'rect','w':'-5%'}", "invalid", "-5%" },
		{ "{'cmd':'fade','frames':'5%'}", "invalid", "frames" },
		{ "{'cmd':'set','rotation':45}", "invalid", "0, 90, 180 or 270" },
		{ "{'cmd':'bitmap','w':8,'h':2,'data':'AA=='}", "invalid", "takes 2" },
		{ "{'cmd':'bar','value':1,'min':5,'max':5}", "invalid", "min" },
		{ "{'cmd':'qr','text':'a','size':9}", "invalid", "size" },
		{ "{'cmd':'icon','name':'dsk'}", "not_found", "disk" },
		{ "{'cmd':'remove','layer':'gone'}", "not_found", "gone" },
		{ "{'cmd':'layer','name':'a','w':513,'h':512}", "limit", "262144" },
		{ "{'cmd':'scroll','direction':'left'}", "unsupported", "SH1106" },
		{ "{'cmd':'zoom'}", "unsupported", "SH1106" },
		{ "{'cmd':'status'}", "invalid", "batch" },
	};
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("panel = sh1106-128x64");

	assert_true(
		fixture_ask(fixture, "[{'cmd':'pixel','x':2},{'cmd':'pixel','x':4,'layer':'a'}]"));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_false(fixture_ask(
			fixture,
			"[{'cmd':'pixel'},{'cmd':'set','invert':true},{'cmd':'remove','layer':'a'},"
			"{'cmd':'pixel','layer':'new'},%s]",
			cases[i][0]));
		assert_contains(fixture->reply.data, cases[i][1]);
		assert_contains(fixture->reply.data, cases[i][2]);
		assert_contains(fixture->reply.data, "\"index\":4}\n");
		assert_int_equal(fixture->screen->scene.stack.count, 2);
		assert_picture(fixture_frame(fixture), "..#.#");
		assert_false(fixture->screen->settings.invert);
	}
}

TEST(an_id_comes_back_as_it_was)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	fixture_ask(fixture, "{'cmd':'clear','id':9007199254740993}");
	assert_string_equal(fixture->reply.data, "{\"ok\":true,\"id\":9007199254740993}\n");
	fixture_ask(fixture, "{'cmd':'nope','id':'x'}");
	assert_contains(fixture->reply.data, "{\"ok\":false,\"id\":\"x\"");
}

TEST(a_shell_scripts_quoting_is_forgiven)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(fixture_ask(fixture,
				"{'cmd':'RECT','x':'1','y':0.4,'w':2.6,'h':' 1 ','fill':'true'}"));
	assert_picture(fixture_frame(fixture), ".###");
}

TEST(the_sixty_fifth_layer_is_refused)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	for (int i = 1; i <= 65; i++)
		assert_int_equal(fixture_ask(fixture, "{'cmd':'pixel','layer':%d}", i), i <= 64);
	assert_contains(fixture->reply.data, "limit");
}

static bool ask_repeated(struct fixture *fixture, const char *command, int count)
{
	CLEANUP(buffer_release) struct buffer batch = { 0 };

	for (int i = 0; i < count; i++) {
		buffer_append_text(&batch, i > 0 ? "," : "");
		buffer_append_text(&batch, command);
	}
	return fixture_ask(fixture, "[%s]", batch.data);
}

TEST(a_full_batch_passes_unless_its_work_is_unbounded)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(ask_repeated(fixture, "{'cmd':'circle','r':32767,'fill':true}", 4096));
	assert_true(ask_repeated(fixture, "{'cmd':'text','text':'A line of twenty-one.'}", 4096));
	assert_true(fixture_ask(fixture, "{'cmd':'layer','name':'main','w':8,'h':32767}"));
	assert_false(ask_repeated(fixture, "{'cmd':'circle','r':32767,'fill':true}", 4096));
	assert_contains(fixture->reply.data, "too much drawing");
}

TEST(a_sync_waits_for_the_glass_or_says_offline)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	fixture_ask(fixture, "{'cmd':'sync'}");
	assert_false(session_wait_is_over(&fixture->service, &fixture->session));
	fixture_run(fixture, SEC);
	assert_true(session_wait_is_over(&fixture->service, &fixture->session));
	session_finish_wait(&fixture->service, &fixture->session, &fixture->reply);
	assert_string_equal(fixture->reply.data, "{\"ok\":true}\n");

	fixture_sim(fixture)->absent = true;
	fixture_ask(fixture, "{'cmd':'pixel'}");
	fixture_ask(fixture, "{'cmd':'sync'}");
	fixture_run(fixture, SEC);
	session_finish_wait(&fixture->service, &fixture->session, &fixture->reply);
	assert_contains(fixture->reply.data, "\"error\":\"offline\"");
}

TEST(widgets_and_pictures_replace_what_was_in_their_box)
{
	static const char *const widgets[] = {
		"{'cmd':'bar','value':30,'w':32,'h':32}",
		"{'cmd':'graph','values':[1,3,2],'w':32,'h':32}",
		"{'cmd':'icon','name':'disk','size':32}",
		"{'cmd':'qr','text':'a','size':32}",
		"{'cmd':'text','text':'Too long a text','w':32,'h':32,'overflow':'marquee'}",
	};

	for (size_t i = 0; i < ARRAY_SIZE(widgets); i++) {
		CLEANUP(fixture_freep) struct fixture *empty = fixture_new("");
		CLEANUP(fixture_freep) struct fixture *used = fixture_new("");

		assert_true(fixture_ask(used, "{'cmd':'rect','w':32,'h':32,'fill':true}"));
		assert_true(fixture_ask(used, "%s", widgets[i]));
		assert_true(fixture_ask(empty, "%s", widgets[i]));
		assert_true(bitmap_equals(fixture_frame(used), fixture_frame(empty)));
	}
}

static void collect(void *lines, enum event event, const struct buffer *line)
{
	if (event == EVENT_ONLINE)
		buffer_append_text(lines, line->data);
}

TEST(subscribers_hear_once_of_a_loose_wire_and_once_of_its_repair)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("refresh = 1s");
	CLEANUP(buffer_release) struct buffer lines = { 0 };

	fixture->service.broadcast = collect;
	fixture->service.broadcast_context = &lines;
	assert_true(fixture_ask(fixture, "{'cmd':'subscribe','events':['online']}"));
	for (int second = 0; second < 60; second++) {
		fixture_sim(fixture)->absent = second >= 10 && second < 20;
		fixture_run(fixture, SEC);
		events_announce_changes(&fixture->service);
	}
	assert_contains(buffer_text(&lines), "{\"event\":\"online\",\"online\":false,\"fault\":\"");
	assert_string_equal(strchr(lines.data, '\n'),
			    "\n{\"event\":\"online\",\"online\":true,\"fault\":null}\n");
}

TEST(a_percentage_is_a_share_of_the_layer_or_of_the_range)
{
	static const char *const same[][2] = {
		{ "'rect','x':'25%','y':'50%','w':'50%','h':'12.5 %'",
		  "'rect','x':10,'y':8,'w':20,'h':2" },
		{ "'circle','x':'50%','y':'50%','r':'25%'", "'circle','x':20,'y':8,'r':4" },
		{ "'line','x1':'-10%','y1':0,'x2':'100%','y2':'50%'",
		  "'line','x1':-4,'y1':0,'x2':40,'y2':8" },
		{ "'polygon','points':[[0,0],['50%',3],[4,'50%']]",
		  "'polygon','points':[[0,0],[20,3],[4,8]]" },
		{ "'text','text':'a','size':'50%'", "'text','text':'a','size':8" },
		{ "'icon','name':'cpu','size':'10%'", "'icon','name':'cpu','size':8" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(same); i++) {
		CLEANUP(fixture_freep) struct fixture *shares = fixture_new("");
		CLEANUP(fixture_freep) struct fixture *pixels = fixture_new("");

		assert_true(fixture_ask(shares,
					"[{'cmd':'layer','name':'a','x':'50%%','w':40,'h':'25%%'},"
					"{'layer':'a','cmd':%s},{'cmd':'set','contrast':'100%%'}]",
					same[i][0]));
		assert_true(fixture_ask(pixels,
					"[{'cmd':'layer','name':'a','x':64,'w':40,'h':16},"
					"{'layer':'a','cmd':%s}]",
					same[i][1]));
		assert_true(bitmap_equals(fixture_frame(shares), fixture_frame(pixels)));
		assert_int_equal(shares->screen->settings.contrast, 255);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(each_refusal_has_its_kind_names_its_cause_and_changes_nothing),
		CASE(an_id_comes_back_as_it_was),
		CASE(a_shell_scripts_quoting_is_forgiven),
		CASE(the_sixty_fifth_layer_is_refused),
		CASE(a_full_batch_passes_unless_its_work_is_unbounded),
		CASE(a_sync_waits_for_the_glass_or_says_offline),
		CASE(widgets_and_pictures_replace_what_was_in_their_box),
		CASE(subscribers_hear_once_of_a_loose_wire_and_once_of_its_repair),
		CASE(a_percentage_is_a_share_of_the_layer_or_of_the_range),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
