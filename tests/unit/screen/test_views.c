/* Views on a screen: what they cost, how they change, and what is left after a restart. */
#include "screen/state.h"
#include "support/check.h"
#include "support/fixture.h"

#define ask(fixture, ...) assert_true(fixture_ask(fixture, __VA_ARGS__))
#define assert_texts(fixture, expected) assert_string_equal(fixture_texts(fixture), expected)
#define LONG_TEXT "A title that is far too long for any panel that there is"
#define ROWS                                                                   \
	"{'cmd':'rows','title':'t','icon':'home','rows':['CPU: 12','[fan] a: " \
	"b',{'label':'Disk','value':5,'bar':null,'icon':null},"                \
	"{'graph':[1,5,2],'max':9,'style':'bars'},{'text':'Big','large':true,'bar':40}]}"

TEST(a_wrong_view_is_refused_with_its_cause)
{
	static const char *const cases[][3] = {
		{ "'show'", "invalid", "\\\"text\\\" is missing" },
		{ "'show','qr':''", "invalid", "empty" },
		{ "'show','qr':'http://192.0.2.17/'", "invalid", "needs 23 pixels" },
		{ "'show','text':'a','font':'nope'", "not_found", "no font" },
		{ "'notify','text':'a','icon':'warnin'", "not_found", "warning" },
		{ "'rows','rows':'a'", "invalid", "must be a list" },
		{ "'rows','rows':['a',null]", "invalid", "row at index 1" },
		{ "'rows','rows':['a','b',{'lable':'a'}]", "invalid",
		  "row at index 2: unknown field" },
		{ "'rows','rows':[{'id':1}]", "invalid", "unknown field" },
		{ "'rows','rows':[{'bar':101}]", "invalid", "from 0 to 100" },
		{ "'rows','rows':[{'icon':'nope'}]", "not_found", "row at index 0" },
		{ "'rows','rows':[{'bar':1,'max':5}]", "invalid", "graph" },
		{ "'rows','rows':[{'graph':[1,'a']}]", "invalid", "list of numbers" },
	};
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("panel = ssd1306-96x16");

	ask(fixture, "{'cmd':'show','text':'Kept'}");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_false(fixture_ask(fixture, "{'cmd':%s}", cases[i][0]));
		assert_contains(fixture->reply.data, cases[i][1]);
		assert_contains(fixture->reply.data, cases[i][2]);
		assert_texts(fixture, "Kept");
	}
}

static bool ask_for_rows(struct fixture *fixture, int layer, int count, int length)
{
	CLEANUP(buffer_release) struct buffer rows = { 0 };
	char row[600];

	snprintf(row, sizeof(row), ",'%0*d'", length, 0);
	for (int i = 0; i < count; i++)
		buffer_append_text(&rows, row);
	if (fixture_ask(fixture, "{'cmd':'rows','layer':%d,'rows':[%s]}", layer, rows.data + 1))
		return true;
	assert_contains(fixture->reply.data, "\"limit\"");
	return false;
}

TEST(each_limit_is_kept_exactly)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	assert_true(ask_for_rows(fixture, 0, 256, 1) && !ask_for_rows(fixture, 0, 257, 1));
	assert_true(ask_for_rows(fixture, 0, 1, 512) && !ask_for_rows(fixture, 0, 1, 513));
	assert_false(ask_for_rows(fixture, 0, 200, 512));
	for (int layer = 0; layer < 5; layer++)
		assert_int_equal(ask_for_rows(fixture, layer, 110, 512), layer < 4);
	ask(fixture, "{'cmd':'show','layer':0,'text':'%016384d'}", 0);
	assert_false(fixture_ask(fixture, "{'cmd':'show','layer':0,'text':'%016385d'}", 0));
}

TEST(an_objects_texts_are_all_shown_and_never_cut_up)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	ask(fixture,
	    "{'cmd':'rows','rows':[{'text':'[cpu] a: b'},{'label':'c'},{'label':'d','text':'e'},"
	    "{'label':'f','value':7,'text':'g'}]}");
	assert_texts(fixture, "[cpu] a: b|c|d|e|f|7|g");
}

TEST(null_declines_an_icon_and_a_bar)
{
	static const char *const extras[] = { "", ",'icon':null", ",'bar':null" };
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	CLEANUP(freep) struct bitmap *guessed = NULL;

	ask(fixture, "{'cmd':'rows','rows':['CPU: 50%%']}");
	guessed = bitmap_clone(fixture_frame(fixture));
	for (size_t i = 0; i < ARRAY_SIZE(extras); i++) {
		ask(fixture, "{'cmd':'rows','rows':[{'label':'CPU','value':'50%%'%s}]}", extras[i]);
		assert_int_equal(bitmap_equals(fixture_frame(fixture), guessed), i == 0);
	}
}

TEST(a_view_costs_nothing_while_it_cannot_be_seen)
{
	static const char *const hiders[] = {
		"{'cmd':'power','state':'sleep'}",
		"{'cmd':'show','text':'Over it'}",
		"{'cmd':'layer','name':'cover','z':1,'opaque':true}",
		"{'cmd':'layer','name':'a','visible':false}",
	};

	for (size_t i = 0; i < ARRAY_SIZE(hiders); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture =
			fixture_new("shift_every = off\npanel = ssd1306-96x16");
		uint64_t layouts;

		ask(fixture, "%s", hiders[i]);
		fixture_run(fixture, SEC);
		layouts = fixture->screen->layouts;
		ask(fixture, "{'cmd':'rows','layer':'a','rows':['" LONG_TEXT "',2,3,4]}");
		fixture_run(fixture, SEC);
		assert_int_equal(fixture_run(fixture, HOUR), 0);
		assert_int_equal(fixture->screen->layouts, layouts);
	}
}

TEST(the_same_view_again_is_not_laid_out_and_lets_the_panel_sleep)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("sleep_after = 10s");

	for (int i = 0; i < 11; i++) {
		ask(fixture, "{'cmd':'show','text':'Same'}");
		fixture_run(fixture, SEC);
	}
	assert_int_equal(fixture->screen->layouts, 1);
	ask(fixture, "{'cmd':'show','layer':'hidden','text':'News'}");
	fixture_run(fixture, SEC);
	assert_string_equal(screen_why_dark(fixture->screen), "idle");
	ask(fixture, "{'cmd':'show','text':'Other'}");
	fixture_run(fixture, SEC);
	assert_null(screen_why_dark(fixture->screen));
	assert_true(fixture_shows_frame(fixture));
}

TEST(moving_text_rests_first_and_goes_on_when_another_row_changes)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	const struct layer_stack *stack = &fixture->screen->scene.stack;

	ask(fixture, "{'cmd':'rows','rows':['" LONG_TEXT "','a: 1']}");
	fixture_run(fixture, SEC);
	assert_int_equal(stack->layers[0]->marquees[0]->offset, 0);
	ask(fixture, "{'cmd':'rows','rows':['" LONG_TEXT "','a: 2']}");
	fixture_run(fixture, SEC + 20 * MSEC);
	assert_int_equal(stack->layers[0]->marquees[0]->offset, 25);
	assert_texts(fixture, LONG_TEXT "|a|2");
}

TEST(a_view_is_laid_out_again_for_a_new_size_or_panel)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	ask(fixture, "{'cmd':'show','text':'Hello'}");
	assert_true(lit_box(fixture_frame(fixture)).w > 100);
	ask(fixture, "{'cmd':'layer','name':'main','w':40}");
	assert_in_range(lit_box(fixture_frame(fixture)).w, 30, 40);
	fixture_reload(fixture, "panel = ssd1306-128x32\nband = 8");
	assert_in_range(lit_box(fixture_frame(fixture)).y, 8, 16);
}

TEST(drawing_on_a_view_keeps_its_pixels_even_if_it_was_never_seen)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	CLEANUP(freep) struct bitmap *expected = NULL;

	ask(fixture, "{'cmd':'show','text':'Hello'}");
	expected = bitmap_clone(fixture_frame(fixture));
	bitmap_fill(expected, (struct box){ 0, 0, 1, 1 }, INK_ON);
	ask(fixture, "[{'cmd':'clear'},{'cmd':'pixel','x':1},{'cmd':'show','text':'Hello'},{'cmd':'"
		     "pixel'}]");
	assert_true(bitmap_equals(fixture_frame(fixture), expected));
	assert_texts(fixture, "");
}

TEST(read_leaves_out_what_is_covered_and_marks_what_was_cut)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	ask(fixture, "[{'cmd':'tail','text':'one\\ntwo\\n" LONG_TEXT "','overflow':'ellipsis'},"
		     "{'cmd':'layer','name':'c','y':9,'w':4,'h':4,'opaque':true}]");
	assert_texts(fixture, "one|A title that is far too …");
}

TEST(views_come_back_from_the_state_file_as_what_they_mean)
{
	static const char *const requests[] = {
		ROWS,
		"{'cmd':'show','text':'a\\t1\\nbb\\t2','align':'right','size':12,'layer':'p','ttl':"
		"9}",
		"{'cmd':'show','text':'Scan','qr':'x','font':'6x13'}",
		"{'cmd':'tail','text':'" LONG_TEXT "','overflow':'clip'}",
		"[{'cmd':'notify','text':'a'},{'cmd':'notify','text':'Full','urgent':true,'icon':'"
		"warning'},{'cmd':'notify','text':'b','ttl':0.5}]",
	};

	for (size_t i = 0; i < ARRAY_SIZE(requests); i++) {
		CLEANUP(fixture_freep) struct fixture *saved = fixture_new("");
		CLEANUP(fixture_freep) struct fixture *loaded = fixture_new("");
		CLEANUP(buffer_release) struct buffer file = { 0 };
		struct problem problem;

		ask(saved, "%s", requests[i]);
		assert_int_equal(state_encode(saved->screen, &file, &(struct state_digest){ 0 }),
				 0);
		assert_int_equal(state_decode(loaded->screen, 0, file.data, file.size, &problem),
				 0);
		for (int rotation = 0; rotation <= 90; rotation += 90) {
			ask(saved, "{'cmd':'set','rotation':%d}", rotation);
			ask(loaded, "{'cmd':'set','rotation':%d}", rotation);
			assert_false(box_is_empty(lit_box(fixture_frame(saved))));
			assert_true(bitmap_equals(fixture_frame(saved), fixture_frame(loaded)));
			virtual_now += SEC;
		}
	}
}

TEST(taking_turns_is_no_reason_to_save)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("panel = ssd1306-96x16");
	struct state_digest digests[2];

	ask(fixture, ROWS);
	for (size_t i = 0; i < ARRAY_SIZE(digests); i++) {
		CLEANUP(buffer_release) struct buffer file = { 0 };

		assert_int_equal(state_encode(fixture->screen, &file, &digests[i]), 0);
		fixture_run(fixture, 4 * SEC);
	}
	assert_true(digests[0].content == digests[1].content);
}

TEST(a_wide_table_loses_its_padding_and_then_moves_in_step)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");
	const struct layer_stack *stack = &fixture->screen->scene.stack;

	ask(fixture, "{'cmd':'show','text':'%30s%30s\\n%30s%30s'}", "total", "used", "16G", "2G");
	assert_texts(fixture, "total used|  16G   2G");
	ask(fixture, "{'cmd':'show','text':'a  " LONG_TEXT "\\nb  c'}");
	fixture_run(fixture, MINUTE);
	assert_int_equal(stack->layers[0]->marquee_count, 2);
	assert_int_equal(stack->layers[0]->marquees[0]->offset,
			 stack->layers[0]->marquees[1]->offset);
}

TEST(a_code_that_no_longer_fits_keeps_its_secret)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	ask(fixture, "{'cmd':'show','qr':'WIFI:S:home;P:secret;;'}");
	fixture_reload(fixture, "panel = ssd1306-96x16");
	assert_contains(fixture_texts(fixture), "No room");
}

TEST(a_wide_panel_keeps_a_song_in_one_column)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("panel = ssd1322-256x64");
	struct box lit;

	assert_true(fixture_ask(fixture, "{'cmd':'rows','rows':['Largo','Dvorak']}"));
	lit = lit_box(fixture_frame(fixture));
	assert_true(lit.h > 20 && lit.w < 64);
}

TEST(a_square_panel_shows_a_code_and_its_caption_at_once)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("panel = sh1107-128x128");

	assert_true(fixture_ask(fixture, "{'cmd':'show','qr':'http://192.0.2.17/','text':'Scan'}"));
	assert_string_equal(fixture_texts(fixture), "Scan");
}

TEST(a_graph_with_a_caption_has_all_of_a_wide_panel)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("panel = ssd1322-256x64");

	assert_true(fixture_ask(fixture,
				"{'cmd':'rows','rows':[{'label':'a','value':1,'graph':[0,9]}]}"));
	assert_true(bitmap_get(fixture_frame(fixture), 0, 61));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(a_wrong_view_is_refused_with_its_cause),
		CASE(each_limit_is_kept_exactly),
		CASE(an_objects_texts_are_all_shown_and_never_cut_up),
		CASE(null_declines_an_icon_and_a_bar),
		CASE(a_view_costs_nothing_while_it_cannot_be_seen),
		CASE(the_same_view_again_is_not_laid_out_and_lets_the_panel_sleep),
		CASE(moving_text_rests_first_and_goes_on_when_another_row_changes),
		CASE(a_view_is_laid_out_again_for_a_new_size_or_panel),
		CASE(drawing_on_a_view_keeps_its_pixels_even_if_it_was_never_seen),
		CASE(read_leaves_out_what_is_covered_and_marks_what_was_cut),
		CASE(views_come_back_from_the_state_file_as_what_they_mean),
		CASE(taking_turns_is_no_reason_to_save),
		CASE(a_wide_table_loses_its_padding_and_then_moves_in_step),
		CASE(a_code_that_no_longer_fits_keeps_its_secret),
		CASE(a_wide_panel_keeps_a_song_in_one_column),
		CASE(a_square_panel_shows_a_code_and_its_caption_at_once),
		CASE(a_graph_with_a_caption_has_all_of_a_wide_panel),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
