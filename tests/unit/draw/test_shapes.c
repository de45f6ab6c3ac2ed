#include "draw/icons.h"
#include "support/check.h"
#include "support/fixture.h"

#define ROUNDS 1500

static const struct bitmap *drawn(struct fixture *fixture, const char *members)
{
	assert_true(fixture_ask(fixture, "[{'cmd':'clear'},{%s}]", members));
	return fixture_frame(fixture);
}

TEST(shapes_look_as_they_should)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	/* clang-format off */
	assert_picture(drawn(fixture, "'cmd':'line','x1':5,'y1':2,'x2':0,'y2':0"),
		       "##....",
		       "..##..",
		       "....##");
	assert_picture(drawn(fixture, "'cmd':'rect','x':1,'w':4,'h':3"),
		       ".####",
		       ".#..#",
		       ".####");
	assert_picture(drawn(fixture, "'cmd':'circle','x':2,'y':2,'r':2"),
		       ".###.",
		       "#...#",
		       "#...#",
		       "#...#",
		       ".###.");
	assert_picture(drawn(fixture, "'cmd':'polygon','points':[[2,0],[4,2],[0,2]],'fill':true"),
		       "..#..",
		       ".###.",
		       "#####");
	assert_picture(drawn(fixture, "'cmd':'bitmap','x':1,'w':9,'h':2,'data':'wIBBAA=='"),
		       ".##......#",
		       "..#.....#.");
	/* clang-format on */
}

TEST(widgets_look_as_they_should)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	/* clang-format off */
	assert_picture(drawn(fixture, "'cmd':'bar','w':10,'h':3,'value':25"),
		       "##########",
		       "###......#",
		       "##########");
	assert_picture(drawn(fixture, "'cmd':'bar','w':2,'h':4,'value':3,'max':4"),
		       "..",
		       "##",
		       "##",
		       "##");
	assert_picture(drawn(fixture, "'cmd':'graph','w':5,'h':3,'values':[1,3,1]"),
		       "..#..",
		       ".#.#.",
		       "#...#");
	assert_picture(drawn(fixture, "'cmd':'graph','w':3,'h':3,'values':[2,0,1],'style':'bars'"),
		       "#..",
		       "#.#",
		       "###");
	/* clang-format on */
}

TEST(icons_answer_to_the_names_that_people_guess)
{
	static const char *const names[][2] = {
		{ "Temp", "temperature" }, { "wlan", "wifi" },	{ "check", "tick" },
		{ "RAM", "memory" },	   { "IP", "network" }, { "music_note", "music" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		const struct icon *guessed = icon_find(names[i][0]);

		assert_non_null(guessed);
		assert_memory_equal(guessed->large, icon_find(names[i][1])->large,
				    sizeof(guessed->large));
	}
}

TEST(every_icon_fills_much_of_its_square_at_both_sizes)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("");

	for (const struct icon *icon = icons; icon->name[0]; icon++) {
		for (int size = 8; size <= 16; size += 8) {
			struct box lit;

			assert_true(fixture_ask(
				fixture, "[{'cmd':'clear'},{'cmd':'icon','name':'%s','size':%d}]",
				icon->name, size));
			lit = lit_box(fixture_frame(fixture));
			assert_in_range(MAX(lit.w, lit.h), size / 2, size);
		}
	}
}

TEST(clipping_equals_cropping)
{
	CLEANUP(fixture_freep) struct fixture *clipped = fixture_new("");
	CLEANUP(fixture_freep) struct fixture *cropped = fixture_new("");

	assert_true(fixture_ask(cropped,
				"{'cmd':'layer','name':'main','x':-100,'y':-100,'w':400,'h':300}"));
	for (uint64_t seed = 0; seed < ROUNDS; seed++) {
		random_seed(seed);
		drawn(clipped, random_drawing(0, 0));
		random_seed(seed);
		assert_true(bitmap_equals(fixture_frame(clipped),
					  drawn(cropped, random_drawing(100, 100))));
	}
}

TEST(xor_inks_each_pixel_once_and_twice_changes_nothing)
{
	CLEANUP(fixture_freep) struct fixture *plain = fixture_new("");
	CLEANUP(fixture_freep) struct fixture *xored = fixture_new("");

	random_seed(2);
	for (int i = 0; i < ROUNDS; i++) {
		const char *drawing = random_drawing(0, 0);

		assert_true(fixture_ask(xored, "{%s,'color':'xor'}", drawing));
		assert_true(bitmap_equals(fixture_frame(xored), drawn(plain, drawing)));
		assert_true(fixture_ask(xored, "{%s,'color':'xor'}", drawing));
		assert_picture(fixture_frame(xored), "");
	}
}

TEST(a_batch_equals_its_commands)
{
	CLEANUP(fixture_freep) struct fixture *batched = fixture_new("");
	CLEANUP(fixture_freep) struct fixture *single = fixture_new("");

	random_seed(3);
	for (int i = 0; i < ROUNDS / 10; i++) {
		CLEANUP(buffer_release) struct buffer batch = { 0 };

		for (int j = 0; j < 10; j++) {
			char command[512];

			snprintf(command, sizeof(command), "{%s,'layer':%d,'color':'%s'}",
				 random_drawing(0, 0), random_int(0, 2),
				 fields[FIELD_COLOR].choices[random_int(0, 2)]);
			assert_true(fixture_ask(single, "%s", command));
			fixture_frame(single);
			buffer_append_text(&batch, j > 0 ? "," : "");
			buffer_append_text(&batch, command);
		}
		assert_true(fixture_ask(batched, "[%s]", batch.data));
		assert_true(bitmap_equals(fixture_frame(batched), fixture_frame(single)));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(shapes_look_as_they_should),
		CASE(widgets_look_as_they_should),
		CASE(icons_answer_to_the_names_that_people_guess),
		CASE(every_icon_fills_much_of_its_square_at_both_sizes),
		CASE(clipping_equals_cropping),
		CASE(xor_inks_each_pixel_once_and_twice_changes_nothing),
		CASE(a_batch_equals_its_commands),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
