#include "draw/icons.h"
#include "support/check.h"
#include "support/stage.h"

#define ROUNDS 1500

static const struct bitmap *drawn(struct stage *stage, const char *members)
{
	assert_true(stage_ask(stage, "[{'cmd':'clear'},{%s}]", members));
	return stage_frame(stage);
}

TEST(shapes_look_as_they_should)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("");

	/* clang-format off */
	assert_picture(drawn(stage, "'cmd':'line','x1':5,'y1':2,'x2':0,'y2':0"),
		       "##....",
		       "..##..",
		       "....##");
	assert_picture(drawn(stage, "'cmd':'rect','x':1,'w':4,'h':3"),
		       ".####",
		       ".#..#",
		       ".####");
	assert_picture(drawn(stage, "'cmd':'circle','x':2,'y':2,'r':2"),
		       ".###.",
		       "#...#",
		       "#...#",
		       "#...#",
		       ".###.");
	assert_picture(drawn(stage, "'cmd':'polygon','points':[[2,0],[4,2],[0,2]],'fill':true"),
		       "..#..",
		       ".###.",
		       "#####");
	assert_picture(drawn(stage, "'cmd':'bitmap','x':1,'w':9,'h':2,'data':'wIBBAA=='"),
		       ".##......#",
		       "..#.....#.");
	/* clang-format on */
}

TEST(widgets_look_as_they_should)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("");

	/* clang-format off */
	assert_picture(drawn(stage, "'cmd':'bar','w':10,'h':3,'value':25"),
		       "##########",
		       "###......#",
		       "##########");
	assert_picture(drawn(stage, "'cmd':'bar','w':2,'h':4,'value':3,'max':4"),
		       "..",
		       "##",
		       "##",
		       "##");
	assert_picture(drawn(stage, "'cmd':'graph','w':5,'h':3,'values':[1,3,1]"),
		       "..#..",
		       ".#.#.",
		       "#...#");
	assert_picture(drawn(stage, "'cmd':'graph','w':3,'h':3,'values':[2,0,1],'style':'bars'"),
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
	CLEANUP(stage_freep) struct stage *stage = stage_new("");

	for (const struct icon *icon = icons; icon->name[0]; icon++) {
		for (int size = 8; size <= 16; size += 8) {
			struct box lit;

			assert_true(stage_ask(
				stage, "[{'cmd':'clear'},{'cmd':'icon','name':'%s','size':%d}]",
				icon->name, size));
			lit = lit_box(stage_frame(stage));
			assert_in_range(MAX(lit.w, lit.h), size / 2, size);
		}
	}
}

TEST(clipping_equals_cropping)
{
	CLEANUP(stage_freep) struct stage *clipped = stage_new("");
	CLEANUP(stage_freep) struct stage *cropped = stage_new("");

	assert_true(stage_ask(cropped,
			      "{'cmd':'layer','name':'main','x':-100,'y':-100,'w':400,'h':300}"));
	for (uint64_t seed = 0; seed < ROUNDS; seed++) {
		chance_seed(seed);
		drawn(clipped, chance_drawing(0, 0));
		chance_seed(seed);
		assert_true(bitmap_equals(stage_frame(clipped),
					  drawn(cropped, chance_drawing(100, 100))));
	}
}

TEST(xor_inks_each_pixel_once_and_twice_changes_nothing)
{
	CLEANUP(stage_freep) struct stage *plain = stage_new("");
	CLEANUP(stage_freep) struct stage *xored = stage_new("");

	chance_seed(2);
	for (int i = 0; i < ROUNDS; i++) {
		const char *drawing = chance_drawing(0, 0);

		assert_true(stage_ask(xored, "{%s,'color':'xor'}", drawing));
		assert_true(bitmap_equals(stage_frame(xored), drawn(plain, drawing)));
		assert_true(stage_ask(xored, "{%s,'color':'xor'}", drawing));
		assert_picture(stage_frame(xored), "");
	}
}

TEST(a_batch_equals_its_commands)
{
	CLEANUP(stage_freep) struct stage *batched = stage_new("");
	CLEANUP(stage_freep) struct stage *single = stage_new("");

	chance_seed(3);
	for (int i = 0; i < ROUNDS / 10; i++) {
		CLEANUP(buffer_release) struct buffer batch = { 0 };

		for (int j = 0; j < 10; j++) {
			char command[512];

			snprintf(command, sizeof(command), "{%s,'layer':%d,'color':'%s'}",
				 chance_drawing(0, 0), chance(0, 2),
				 fields[FIELD_COLOR].choices[chance(0, 2)]);
			assert_true(stage_ask(single, "%s", command));
			stage_frame(single);
			buffer_append_text(&batch, j > 0 ? "," : "");
			buffer_append_text(&batch, command);
		}
		assert_true(stage_ask(batched, "[%s]", batch.data));
		assert_true(bitmap_equals(stage_frame(batched), stage_frame(single)));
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
