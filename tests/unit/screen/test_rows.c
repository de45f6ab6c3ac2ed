/* The fields of rows, and the command row. */
#include "screen/state.h"
#include "support/check.h"
#include "support/fixture.h"

#define LONG_TEXT "A title that is far too long for one line of any panel"
#define ROWS(rows) "{'cmd':'rows','rows':[" rows ",'z: 1']}"
#define WITH(fields) "{'cmd':'rows','rows':['a: 1']," fields "}"

TEST(every_field_changes_the_picture_and_survives_saving)
{
	static const char *const requests[] = {
		ROWS("'a'"),
		ROWS("{'text':'a','align':'center'}"),
		ROWS("{'text':'a','align':'right'}"),
		ROWS("{'text':'a','bold':true}"),
		ROWS("{'text':'a','size':19}"),
		ROWS("{'text':'a','large':true}"),
		ROWS("{'label':'a','value':'9%'}"),
		ROWS("{'label':'a','value':'9%','bold':false}"),
		ROWS("{'label':'a','value':'9%','bar':null}"),
		ROWS("{'label':'a','value':'9%','bar':50}"),
		ROWS("{'label':'a','value':'9%','tile':true}"),
		ROWS("{'label':'a','value':'9%','icon':'home'}"),
		ROWS("{'label':'a','value':'9%','value_icon':'home'}"),
		ROWS("{'label':'Long','value':'x'},'b: 9%'"),
		ROWS("{'label':'Long','value':'x','bar':null},'b: 9%'"),
		WITH("'title':'t'"),
		WITH("'title':'t','aside':'9%'"),
		WITH("'title':'t','aside':'[wifi] 9%'"),
		WITH("'title':'t','aside':{'text':'9%','icon':'battery'}"),
		WITH("'picture':{'w':2,'h':1,'data':'gA=='}"),
		WITH("'picture':{'w':2,'h':1,'depth':8,'data':'AP8='}"),
		WITH("'picture':{'w':1,'h':2,'depth':8,'data':'AP8='}"),
		WITH("'picture':{'w':3,'h':1,'depth':8,'data':'AID/'}"),
		"{'cmd':'notify','text':'a: 1','ttl':0}",
		"{'cmd':'notify','text':'a: 1','ttl':0,'bar':10}",
		"{'cmd':'notify','text':'a: 1','ttl':0,'bar':90}",
		"{'cmd':'notify','text':'a: 1','ttl':0,'bar':90,'icon':'sun'}",
	};
	struct bitmap *frames[ARRAY_SIZE(requests)];

	for (size_t i = 0; i < ARRAY_SIZE(requests); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new(""),
						      *restored = fixture_new("");
		CLEANUP(buffer_release) struct buffer file = { 0 };
		struct state_digest digest;
		struct problem problem;

		assert_true(fixture_ask(fixture, "%s", requests[i]));
		frames[i] = bitmap_clone(fixture_frame(fixture));
		for (size_t other = 0; other < i; other++)
			assert_false(bitmap_equals(frames[other], frames[i]));
		assert_int_equal(state_encode(fixture->screen, &file, &digest), 0);
		assert_int_equal(state_decode(restored->screen, 0, file.data, file.size, &problem),
				 0);
		assert_true(bitmap_equals(fixture_frame(restored), frames[i]));
	}
	for (size_t i = 0; i < ARRAY_SIZE(frames); i++)
		free(frames[i]);
}

TEST(a_wrong_picture_tile_or_index_is_named_and_changes_nothing)
{
	static const char *const mistakes[][2] = {
		{ WITH("'picture':'logo.png'"), "must be an object" },
		{ WITH("'picture':{'w':129,'h':1,'data':''}"), "from 1 to 128" },
		{ WITH("'picture':{'w':1,'data':'AA=='}"), "is missing" },
		{ WITH("'picture':{'w':2,'h':1,'depth':8,'data':'AA=='}"), "has 1 bytes" },
		{ WITH("'picture':{'w':1,'h':1,'depth':4,'data':'AA=='}"), "1 or 8" },
		{ WITH("'picture':{'w':1,'h':1,'data':'*'}"), "not base64" },
		{ WITH("'aside':{'icon':'wfi'}"), "no icon" },
		{ WITH("'aside':[]"), "a string or an object" },
		{ ROWS("{'tile':true,'graph':[1]}"), "index 0: a \\\"tile" },
		{ ROWS("{'label':'a','value':1,'align':'left'}"), "for plain text" },
		{ "{'cmd':'row','index':1,'row':'x'}", "at most 0" },
		{ "{'cmd':'row'}", "is missing" },
		{ "{'cmd':'row','row':{'label':'a','value':1,'text':'b'}}", "two rows" },
	};
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(fixture_ask(fixture, "{'cmd':'row','row':'Old: 1'}"));
	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++) {
		assert_false(fixture_ask(fixture, "%s", mistakes[i][0]));
		assert_contains(buffer_text(&fixture->reply), mistakes[i][1]);
		assert_string_equal(fixture_texts(fixture), "Old|1");
	}
}

TEST(a_row_goes_to_its_index_or_its_label_or_the_end_and_renews_the_ttl)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(fixture_ask(
		fixture, "{'cmd':'rows','title':'t','aside':'s','ttl':5,'rows':['a: 1','b: 2']}"));
	fixture_run(fixture, 4 * SEC);
	assert_true(fixture_ask(fixture,
				"[{'cmd':'row','row':'b: 3'},{'cmd':'row','row':'c: '},"
				"{'cmd':'row','row':'c: 4'},{'cmd':'row','index':0,'row':'x'}]"));
	fixture_run(fixture, 4 * SEC);
	assert_string_equal(fixture_texts(fixture), "t|s|x|b|3|c|4");
	fixture_run(fixture, 2 * SEC);
	assert_string_equal(fixture_texts(fixture), "");
	assert_true(
		fixture_ask(fixture, "[{'cmd':'show','text':'Hi'},{'cmd':'row','row':'a: 1'}]"));
	assert_string_equal(fixture_texts(fixture), "a|1");
}

TEST(a_row_leaves_the_subpage_as_it_is)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("panel = ssd1306-96x16");

	assert_true(fixture_ask(fixture, "{'cmd':'rows','rows':['a: 1','b: 2','c: 3']}"));
	fixture_run(fixture, 4 * SEC);
	assert_true(fixture_ask(fixture, "{'cmd':'row','row':'c: 4'}"));
	assert_string_equal(fixture_texts(fixture), "c|4");
}

TEST(moving_text_steps_with_the_frames_of_a_spectrum_and_goes_on_after_them)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	const struct layer_stack *stack = &fixture->screen->scene.stack;
	uint64_t frames;

	assert_true(fixture_ask(fixture, "{'cmd':'rows','rows':['" LONG_TEXT "',{'graph':[]}]}"));
	fixture_run(fixture, SEC);
	frames = fixture->screen->frame_serial;
	for (int i = 0; i < 50; i++) {
		assert_true(fixture_ask(fixture, "{'cmd':'row','index':1,'row':{'graph':[0,%d,9]}}",
					i % 9));
		fixture_run(fixture, 40 * MSEC);
	}
	assert_in_range(fixture->screen->frame_serial - frames, 50, 52);
	assert_in_range(stack->layers[0]->marquees[0]->offset, 48, 50);
	fixture_run(fixture, SEC);
	assert_in_range(stack->layers[0]->marquees[0]->offset, 73, 75);
}

TEST(row_changes_the_header_alone_and_a_graph_replaces_a_graph)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(fixture_ask(fixture, WITH("'title':'t','aside':'s'")));
	assert_true(fixture_ask(fixture, "{'cmd':'row','aside':'new'}"));
	assert_string_equal(fixture_texts(fixture), "t|new|a|1");
	assert_true(fixture_ask(fixture, "{'cmd':'row','title':null,'row':{'graph':[1]}}"));
	assert_true(fixture_ask(fixture, "{'cmd':'row','row':{'graph':[2]}}"));
	assert_string_equal(fixture_texts(fixture), "new|a|1");
	assert_false(fixture_ask(fixture, "{'cmd':'row','index':2,'row':'x'}"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(every_field_changes_the_picture_and_survives_saving),
		CASE(a_wrong_picture_tile_or_index_is_named_and_changes_nothing),
		CASE(a_row_goes_to_its_index_or_its_label_or_the_end_and_renews_the_ttl),
		CASE(a_row_leaves_the_subpage_as_it_is),
		CASE(moving_text_steps_with_the_frames_of_a_spectrum_and_goes_on_after_them),
		CASE(row_changes_the_header_alone_and_a_graph_replaces_a_graph),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
